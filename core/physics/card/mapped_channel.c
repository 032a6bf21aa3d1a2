#include "core/physics/card/mapped_channel.h"

#include "core/base/memory.h"
#include "core/physics/card/labels.h"
#include "core/physics/card/unmap.h"

/* The labels tell: a map that is symmetric in two legs gives the same ones in either order. */
static bool shares_first_map(const channel_t *channel, size_t leader, size_t other) {
    const term_t *a = channel->terms + leader, *b = channel->terms + other;
    const event_t *x = term_after_first_map(a), *y = term_after_first_map(b);
    bool same = !node_is_zero(&channel->program, b->value) && x->count == y->count &&
                text_equal(emission_map_name(a->emissions), emission_map_name(b->emissions));
    for (int i = 0; same && i < x->count; i++) {
        const int leg = event_find(y, x->legs[i].origin);
        same = leg >= 0 && y->legs[leg].mapped == x->legs[i].mapped;
    }
    return same;
}

bool mapped_channel_starts_at(const channel_t *channel, size_t term) {
    bool starts = channel->card->unresolved == 2 &&
                  channel->terms[term].emissions[0].radiators.count == 3 &&
                  shares_first_map(channel, term, term);
    for (size_t t = 0; starts && t < term; t++)
        starts = !shares_first_map(channel, term, t);
    return starts;
}

/* An initial-initial map turns the spectators against the beams; the others turn their outgoing
 * parents against the spectators. */
bool mapped_channel_is_spurious(const channel_t *channel, size_t term, int a, int b) {
    const event_t *event = term_after_first_map(channel->terms + term);
    const leg_t *first = event->legs + a, *second = event->legs + b;
    if (a >= b || b < event->incoming || !first->parton || !second->parton)
        return false;
    if (channel->terms[term].emissions[0].radiators.incoming == 2)
        return a < event->incoming;
    return first->mapped != second->mapped && (second->mapped || a >= event->incoming);
}

/* Massless momenta in no special relation: (1 + |w|^2, 2 wx, 2 wy, 1 - |w|^2), scaled. */
static event_t fixed_event(program_t *program, const process_t *process) {
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (long i = 0; i < process->count; i++) {
        const long size = (i < process->incoming ? 211 : 17) + 6 * i;
        const long x = i * i - 3 * i - 5, y = 7 - i * i * i % 11;
        const long components[] = {1 + x * x + y * y, 2 * x, 2 * y, 1 - x * x - y * y};
        for (int mu = 0; mu < 4; mu++)
            momenta[i].c[mu] = node_integer(program, size * components[mu]);
    }
    return event_of(process, momenta);
}

/* Whether all that the term has before its first map is a built-in antenna on the map's legs. */
static bool starts_with_plain_antenna(const channel_t *channel, const term_t *term) {
    const factor_t *factor = term->factors;
    while (factor->role == FACTOR_COEFFICIENT)
        factor++;
    const emission_t *first = term->emissions;
    const expr_t *call = first->function;
    const formulas_t *formulas = channel->card->formulas;
    if (factor_function(factor) != call || !labels_are_passed(formulas, call) ||
        !antenna_find(call->name))
        return false;
    particle_set_t others = 0;
    for (size_t i = 0; i < call->count; i++)
        others |= label_origin(call->args[i]);
    for (int i = 0; i < first->radiators.count; i++)
        others &= ~(1U << first->radiators.legs[i]);
    return !others;
}

/* Built-in antennae all have one dimension, and see their own three partons alone, so any point
 * will do for them. A fixed one keeps the series rational and short. */
static bool has_plain_antennae(const channel_t *channel, size_t term) {
    for (size_t t = term; t < channel->term_count; t++)
        if (shares_first_map(channel, term, t) &&
            !starts_with_plain_antenna(channel, channel->terms + t))
            return false;
    return true;
}

static void start_channel(channel_t *reduced, const channel_t *channel, const event_t *labels) {
    reduced->process = event_process(labels, &channel->process);
    reduced->event = event_of_inputs(&reduced->program, &reduced->process);
    for (int i = 0; i < labels->count; i++)
        reduced->event.legs[i].origin = labels->legs[i].origin;
    reduced->first_symbol = reduced->program.input_count;
    reduced->real = node_integer(&reduced->program, 0);
    reduced->norm = node_integer(&reduced->program, 1);
    reduced->term_count = channel->term_count;
    reduced->terms = NEW(term_t, channel->term_count);
    for (size_t t = 0; t < channel->term_count; t++)
        reduced->terms[t].value = reduced->real;
}

bool mapped_channel_init(mapped_channel_t *reduction, const channel_t *channel, size_t term,
                         problem_t *problem) {
    channel_t *reduced = NEW(channel_t, 1);
    *reduction = (mapped_channel_t){*channel->card, reduced};
    reduction->card.unresolved = 1;
    reduced->card = &reduction->card;
    start_channel(reduced, channel, term_after_first_map(channel->terms + term));
    program_t *program = &reduced->program;
    const event_t fixed = fixed_event(program, &channel->process);
    card_context_t context;
    card_context_init(&context, program, channel->card, &channel->process, &fixed, problem);
    context.colours = reduced->colours = channel->colours;
    if (!has_plain_antennae(channel, term))
        context.event =
            unmap_event(&context.compiler, channel->terms[term].emissions, &reduced->event);
    context.after_first_map = &reduced->event;
    for (size_t t = term; t < channel->term_count; t++) {
        term_t *part = reduced->terms + t;
        if (!shares_first_map(channel, term, t))
            continue;
        if (!term_compile(part, &context, channel->card->terms[t], 2))
            return false;
        if (part->emission_count == 1)
            reduced->real = node_add(program, reduced->real, part->value);
        part->value =
            part->emission_count == 1 ? node_integer(program, 0) : node_neg(program, part->value);
    }
    if (node_is_zero(program, reduced->real)) /* a finite scale to measure the others against */
        reduced->real = reduced->norm;
    return channel_split_by_structure(reduced, problem);
}

void mapped_channel_clear(mapped_channel_t *reduction) {
    channel_free(reduction->channel);
}
