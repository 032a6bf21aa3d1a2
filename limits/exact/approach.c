#include "limits/exact/approach.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"
#include "limits/kinematics/observable.h"

/* The channel's nodes that are needed, in a row: for the real emission and then each term, its
 * value in each structure and then its momenta. */
typedef struct {
    node_t *nodes;
    size_t count;
} wanted_t;

static const event_t *event_of_row(const channel_t *channel, size_t row) {
    return row ? &channel->terms[row - 1].mapped : &channel->event;
}

static bool row_is_zero(const channel_t *channel, size_t row) {
    return row && node_is_zero(&channel->program, channel->terms[row - 1].value);
}

static wanted_t list_wanted(const channel_t *channel) {
    wanted_t wanted = {0};
    for (size_t row = 0; row <= channel->term_count; row++) {
        const event_t *event = event_of_row(channel, row);
        for (size_t s = 0; s < channel->structure_count; s++) {
            const structure_t *structure = channel->structures + s;
            ARRAY_PUSH(wanted.nodes, wanted.count,
                       row ? structure->terms[row - 1] : structure->real);
        }
        for (int i = 0; i < 4 * event->count && !row_is_zero(channel, row); i++)
            ARRAY_PUSH(wanted.nodes, wanted.count, event->legs[i / 4].momentum.c[i % 4]);
    }
    return wanted;
}

static wanted_t import_channel(approach_t *approach, const event_t *real) {
    const channel_t *channel = approach->channel;
    node_t *inputs =
        NEW(node_t, channel->program.input_count); /* no symbol is left in a structure */
    for (size_t i = 0; i < channel->first_symbol; i++)
        inputs[i] = real->legs[i / 4].momentum.c[i % 4];
    const wanted_t wanted = list_wanted(channel);
    program_import(&approach->program, wanted.nodes, &channel->program, wanted.nodes, wanted.count,
                   inputs);
    free(inputs);
    return wanted;
}

/* A quasi-collinear limit raises the energy, and a card may have any dimension. So its values are
 * divided by this: the real emission at the same energy and a wide angle, in its first structure.
 */
static node_t real_at_wide_angle(approach_t *approach) {
    const channel_t *channel = approach->channel;
    const program_t *path = &approach->trajectory.program;
    program_t *program = &approach->program;
    node_t inputs[TRAJECTORY_MAX_INPUTS] = {0};
    for (size_t i = 0; i < path->input_count; i++)
        inputs[i] = program_input(program, path->inputs[i]);
    const node_t widening = node_div(program, node_fraction(program, 1, 64), inputs[INPUT_LAMBDA]);
    inputs[INPUT_AZIMUTHS] = widening;
    inputs[INPUT_AZIMUTHS + 1] = node_integer(program, 0);
    node_t *momenta = NEW(node_t, channel->program.input_count);
    program_import(program, momenta, path, path->outputs, path->output_count, inputs);
    const structure_t *structure = channel->structures;
    while (node_is_zero(&channel->program, structure->real))
        structure++;
    node_t real = NO_NODE;
    program_import(program, &real, &channel->program, &structure->real, 1, momenta);
    free(momenta);
    return real;
}

/* The legs of a mapped channel have the labels of the real process, and not of its own. */
static particle_set_t light_labels(const channel_t *channel) {
    particle_set_t labels = 0;
    for (particle_set_t light = process_light(&channel->process); light; light &= light - 1)
        labels |= channel->event.legs[set_first(light)].origin;
    return labels;
}

/* In a quasi-collinear limit, heavy particles make jets too, and lambda takes the momenta back to
 * the nominal energy. */
static node_t observe(approach_t *approach, event_t *event) {
    const channel_t *channel = approach->channel;
    const process_t *process = &channel->process;
    program_t *program = &approach->program;
    if (!approach->trajectory.limit.quasi)
        return observable_build(program, event, light_labels(channel), channel_jets(channel),
                                APPROACH_SCALE);
    const node_t scale = node_mul(program, program_input(program, "lambda"),
                                  rational_node(program, approach->trajectory.unit));
    for (int i = 0; i < event->count; i++)
        event->legs[i].momentum = fourvec_scale(program, scale, event->legs[i].momentum);
    const particle_set_t all = process_radiators(process);
    const int jets = set_size(all & process_final_state(process)) - channel->card->unresolved;
    return observable_build(program, event, all, jets, APPROACH_SCALE);
}

/* weighted[row * structure_count + structure] */
static node_t *weigh_rows(approach_t *approach, const event_t *real, bool observed) {
    const channel_t *channel = approach->channel;
    program_t *program = &approach->program;
    const size_t structures = channel->structure_count;
    const wanted_t wanted = import_channel(approach, real);
    node_t *weighted = NEW(node_t, (channel->term_count + 1) * structures);
    const node_t unit = approach->trajectory.limit.quasi ? real_at_wide_angle(approach) : NO_NODE;
    const node_t *next = wanted.nodes;
    for (size_t row = 0; next && row <= channel->term_count; row++) {
        const node_t *values = next;
        next += structures;
        node_t weight = node_integer(program, 0);
        if (!row_is_zero(channel, row)) {
            event_t event = *event_of_row(channel, row);
            for (int i = 0; i < 4 * event.count; i++)
                event.legs[i / 4].momentum.c[i % 4] = *next++;
            weight = observed ? observe(approach, &event) : node_integer(program, 1);
            weight = unit == NO_NODE ? weight : node_div(program, weight, unit);
        }
        for (size_t s = 0; s < structures; s++)
            weighted[row * structures + s] = node_mul(program, values[s], weight);
    }
    free(wanted.nodes);
    return weighted;
}

event_t approach_start(approach_t *approach, const process_t *process, const limit_t *limit) {
    *approach = (approach_t){.threshold = limit_threshold(limit)};
    const kinematics_t kinematics = kinematics_default(process);
    trajectory_init(&approach->trajectory, process, limit, &kinematics);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    trajectory_import(&approach->program, momenta, &approach->trajectory);
    return event_of(process, momenta);
}

static void build(approach_t *approach, const channel_t *channel, const limit_t *limit,
                  bool with_terms, bool observed) {
    const size_t structures = channel->structure_count;
    const event_t real = approach_start(approach, &channel->process, limit);
    approach->channel = channel;
    approach->structure_count = structures;
    approach->parts = PART_TERMS + (with_terms ? channel->term_count : 0);
    program_t *program = &approach->program;
    node_t *weighted = weigh_rows(approach, &real, observed);
    for (size_t s = 0; s < structures; s++) {
        node_t remainder = weighted[s];
        for (size_t row = 1; row <= channel->term_count; row++)
            remainder = node_sub(program, remainder, weighted[row * structures + s]);
        program_output(program, weighted[s]);
        program_output(program, remainder);
        for (size_t row = 1; with_terms && row <= channel->term_count; row++)
            program_output(program, weighted[row * structures + s]);
    }
    free(weighted);
    program_prune(program);
}

void approach_init(approach_t *approach, const channel_t *channel, const limit_t *limit,
                   bool with_terms) {
    build(approach, channel, limit, with_terms, true);
}

void approach_init_bare(approach_t *approach, const channel_t *channel, const limit_t *limit) {
    build(approach, channel, limit, false, false);
}

void approach_set_rates(approach_t *approach, const rates_t *rates, bool averaged) {
    approach->rates = *rates;
    approach->threshold = sector_threshold(&approach->trajectory.limit, rates);
    trajectory_average(&approach->trajectory, averaged ? rates : NULL);
}

void approach_clear(approach_t *approach) {
    trajectory_clear(&approach->trajectory);
    program_clear(&approach->program);
}
