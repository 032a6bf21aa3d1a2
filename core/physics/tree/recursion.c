#include "core/physics/tree/recursion.h"

#include "core/base/memory.h"

/* The choices of states on a line, which has at most half of the particles. */
enum { LINE_STATES = MAX_STATES * MAX_STATES * MAX_STATES * MAX_STATES };

/* One junction being added to a sum, for each colour flow of each of its lines. */
typedef struct {
    recursion_t *recursion;
    const junction_t *junction;
    offshell_t *sum;
    bool negative;
    const offshell_t *lines[RULE_MAX_FIELDS]; /* NULL on the open slot */
    wave_t waves[RULE_MAX_FIELDS];
} fusion_t;

static void accumulate(const fusion_t *fusion, colour_flow_t flow, wave_t wave) {
    program_t *program = fusion->recursion->program;
    offshell_t *sum = fusion->sum;
    size_t i = 0;
    while (i < sum->count && !colour_flow_equal(sum->partials[i].flow, flow))
        i++;
    if (i == sum->count)
        ARRAY_PUSH(sum->partials, sum->count,
                   (partial_t){.flow = flow, .amputated = wave_zero(program)});
    wave_t *total = &sum->partials[i].amputated;
    *total = (fusion->negative ? wave_sub : wave_add)(program, *total, wave);
}

/* A gluon from a quark pair is one of U(N), less 1/N times the unit matrix. */
static void add_vertex(const fusion_t *fusion, colour_flow_t flow) {
    recursion_t *recursion = fusion->recursion;
    program_t *program = recursion->program;
    const junction_t *junction = fusion->junction;
    const int field = junction->open == NO_SLOT ? PDG_HIGGS : abs(junction->fields[junction->open]);
    const bool coloured = field == PDG_GLUON || field <= PDG_TOP;
    if (!coloured && !colour_flow_trace(&flow, &recursion->colours))
        return;
    const wave_t wave = shapes_vertex(&recursion->shapes, junction, fusion->waves);
    accumulate(fusion, flow, wave);
    if (field == PDG_GLUON && junction->rule->shape == SHAPE_GAUGE &&
        colour_flow_trace(&flow, &recursion->colours)) {
        const node_t factor = node_div(program, node_integer(program, -1), recursion->N);
        accumulate(fusion, flow, wave_scale(program, factor, wave));
    }
}

/* Whether a gluon's unit matrix drops out here: in a commutator, or in a trace with one other
 * gluon, which is traceless. */
static bool drops_unit_matrix(const junction_t *junction, int slot) {
    if (junction->fields[slot] != PDG_GLUON || junction->fields[0] != PDG_GLUON)
        return false;
    return (junction->rule && junction->rule->shaped > 2) ||
           (junction->open == NO_SLOT && slot == 0);
}

/* Multiplies the colours in cyclic order, from the slot after the open one. */
static void choose_flows(fusion_t *fusion, int step, colour_flow_t product) {
    const junction_t *junction = fusion->junction;
    const int slot = (junction->open + 1 + step) % junction->count;
    const offshell_t *line = fusion->lines[slot];
    if (step == junction->count || !line) {
        add_vertex(fusion, product);
        return;
    }
    for (size_t i = 0; i < line->count; i++) {
        const partial_t *partial = line->partials + i;
        colour_flow_t flow = product;
        if ((colour_flow_is_closed(partial->flow) && drops_unit_matrix(junction, slot)) ||
            !colour_flow_multiply(&flow, partial->flow, &fusion->recursion->colours))
            continue;
        fusion->waves[slot] = !junction->rule && slot == 0 ? partial->amputated : partial->wave;
        choose_flows(fusion, step + 1, flow);
    }
}

/* Whether sorting the fermions of `first`, followed by those of `second`, is an odd permutation. */
static bool is_odd(particle_set_t first, particle_set_t second) {
    int swaps = 0;
    for (; second; second &= second - 1)
        swaps += set_size(first >> set_first(second));
    return swaps % 2;
}

static const offshell_t *offshell_line(recursion_t *recursion, particle_set_t set, int field);

static void add_junction(recursion_t *recursion, offshell_t *sum, const junction_t *junction) {
    fusion_t fusion = {.recursion = recursion, .junction = junction, .sum = sum};
    particle_set_t before = 0;
    for (int slot = 0; slot < junction->count; slot++) {
        if (slot == junction->open)
            continue;
        fusion.lines[slot] = offshell_line(recursion, junction->sets[slot], junction->fields[slot]);
        if (fusion.lines[slot]->count == 0)
            return;
        const particle_set_t fermions = junction->sets[slot] & recursion->fermions;
        fusion.negative ^= is_odd(before, fermions);
        before |= fermions;
    }
    choose_flows(&fusion, 0, (colour_flow_t){0});
}

/* Returns whether anything is left. */
static bool drop_vanishing(recursion_t *recursion, wave_t *wave) {
    bool left = false;
    for (complex_t *c = wave->c; c < wave->c + 4; c++) {
        c->re = vanishing_drop(&recursion->vanishing, c->re);
        c->im = vanishing_drop(&recursion->vanishing, c->im);
        left |=
            !node_is_zero(recursion->program, c->re) || !node_is_zero(recursion->program, c->im);
    }
    return left;
}

static offshell_t sum_junctions(recursion_t *recursion, const line_t *line) {
    offshell_t sum = {.built = true};
    for (size_t i = 0; i < line->count; i++)
        add_junction(recursion, &sum, line->junctions + i);
    size_t kept = 0;
    for (size_t i = 0; i < sum.count; i++)
        if (drop_vanishing(recursion, &sum.partials[i].amputated))
            sum.partials[kept++] = sum.partials[i];
    sum.count = kept;
    return sum;
}

static offshell_t build_line(recursion_t *recursion, particle_set_t set, int field) {
    offshell_t sum = sum_junctions(recursion, diagrams_line(recursion->diagrams, set, field));
    for (size_t i = 0; i < sum.count; i++) {
        partial_t *partial = sum.partials + i;
        partial->wave = shapes_propagate(&recursion->shapes, set, field, partial->amputated);
        drop_vanishing(recursion, &partial->wave);
    }
    if (set_size(set) == 1) {
        const int i = set_first(set);
        const wave_t wave = recursion->externals.particles[i].waves[recursion->states[i]];
        ARRAY_PUSH(sum.partials, sum.count,
                   (partial_t){.flow = colour_flow_of(&recursion->colours, i), .wave = wave});
    }
    return sum;
}

static const offshell_t *offshell_line(recursion_t *recursion, particle_set_t set, int field) {
    offshell_t **known = &recursion->known[set][PDG_HIGGS + field];
    if (!*known)
        *known = NEW(offshell_t, LINE_STATES);
    int choice = 0;
    for (particle_set_t rest = set; rest; rest &= rest - 1)
        choice = choice * MAX_STATES + recursion->states[set_first(rest)];
    offshell_t *line = *known + choice;
    if (!line->built)
        *line = build_line(recursion, set, field);
    return line;
}

offshell_t recursion_amplitudes(recursion_t *recursion) {
    return sum_junctions(recursion, &recursion->diagrams->centres);
}

void recursion_clear(recursion_t *recursion) {
    for (size_t set = 0; set < TREE_SETS; set++) {
        for (size_t field = 0; field < COUNT_OF(recursion->known[set]); field++) {
            offshell_t *known = recursion->known[set][field];
            for (size_t i = 0; known && i < LINE_STATES; i++)
                free(known[i].partials);
            free(known);
        }
    }
}
