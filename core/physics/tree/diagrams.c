#include "core/physics/tree/diagrams.h"

#include "core/base/memory.h"

typedef struct {
    diagrams_t *diagrams;
    const rules_t *rules;
    const program_t *program;
    bool fewest;
    int longest; /* the most particles on a branch */
    line_t *target;
    junction_t junction;
} diagram_search_t;

const line_t *diagrams_line(const diagrams_t *diagrams, particle_set_t set, int field) {
    return &diagrams->lines[set][PDG_HIGGS + field];
}

static int antifield(int field) {
    return particle_anti(particle_from_pdg(field))->pdg;
}

/* Orders add up, so the highest one of a diagram needs the highest one of each line. */
static void offer(const diagram_search_t *search) {
    const junction_t *junction = &search->junction;
    const rule_t *rule = junction->rule;
    int order = rule ? rule->order : 0;
    bool chiral = rule && rule->left != rule->right;
    for (int slot = 0; slot < junction->count; slot++) {
        if (slot == junction->open)
            continue;
        const int field = junction->fields[slot];
        const line_t *line = diagrams_line(search->diagrams, junction->sets[slot], field);
        const node_t width = search->rules->propagators[abs(field)].mass_width;
        order += line->order;
        chiral |= line->chiral || (line->count > 0 && !node_is_zero(search->program, width));
    }
    line_t *target = search->target;
    if (!target->exists || (search->fewest ? order < target->order : order > target->order))
        *target = (line_t){.exists = true, .order = order, .junctions = target->junctions};
    if (order == target->order) {
        target->chiral |= chiral;
        ARRAY_PUSH(target->junctions, target->count, *junction);
    }
}

/* Of the rotations of a cyclic rule, this keeps the one that starts with the first particle. */
static bool is_rotated(const junction_t *junction, int slot, particle_set_t part) {
    return junction->open == NO_SLOT && rule_is_cyclic(junction->rule) && slot > 0 &&
           slot < junction->rule->shaped && set_first(part) < set_first(junction->sets[0]);
}

/* Deals the particles of `rest` to the slots from this one on, in every way. */
static void deal(diagram_search_t *search, int slot, particle_set_t rest) {
    junction_t *junction = &search->junction;
    slot += slot == junction->open;
    if (slot == junction->count) {
        if (rest == 0)
            offer(search);
        return;
    }
    for (particle_set_t part = rest; part; part = (part - 1) & rest) {
        if (!diagrams_line(search->diagrams, part, junction->fields[slot])->exists ||
            set_size(part) > search->longest || is_rotated(junction, slot, part))
            continue;
        junction->sets[slot] = part;
        deal(search, slot + 1, rest & ~part);
    }
}

static junction_t junction_of(const rule_t *rule, int open) {
    junction_t junction = {.rule = rule, .count = rule->count, .open = open};
    for (int slot = 0; slot < rule->count; slot++)
        junction.fields[slot] = rule->fields[slot];
    return junction;
}

/* A cyclic rule opens at its first gluon alone: a heavy-top Higgs boson is always external. */
static void find_lines(diagram_search_t *search, particle_set_t set, particle_set_t all) {
    search->longest = set_size(set) - 1;
    for (size_t i = 0; i < search->rules->count; i++) {
        const rule_t *rule = search->rules->rules + i;
        for (int open = 0; open < (rule_is_cyclic(rule) ? 1 : rule->count); open++) {
            search->junction = junction_of(rule, open);
            search->junction.sets[open] = all & ~set;
            search->target =
                &search->diagrams->lines[set][PDG_HIGGS + antifield(rule->fields[open])];
            deal(search, 0, set);
        }
    }
}

/* A fermion comes before its antifermion, and a boson's first side has the first particle. */
static void find_central_propagators(diagram_search_t *search, particle_set_t set,
                                     particle_set_t all) {
    for (int field = -PDG_HIGGS; field <= PDG_HIGGS; field++) {
        if (!diagrams_line(search->diagrams, set, field)->exists ||
            !diagrams_line(search->diagrams, all & ~set, antifield(field))->exists ||
            (abs(field) < PDG_GLUON ? field < 0 : !set_has(set, 0)))
            continue;
        search->junction = (junction_t){.fields = {field, antifield(field)},
                                        .count = 2,
                                        .sets = {set, all & ~set},
                                        .open = NO_SLOT};
        offer(search);
    }
}

diagrams_t *diagrams_new(const process_t *process, const rules_t *rules, const program_t *program,
                         bool fewest) {
    diagrams_t *diagrams = NEW(diagrams_t, 1);
    diagram_search_t search = {
        .diagrams = diagrams, .rules = rules, .program = program, .fewest = fewest};
    const particle_set_t all = (1U << process->count) - 1;
    for (int i = 0; i < process->count; i++)
        diagrams->lines[1U << i][PDG_HIGGS + process_outgoing(process, i)->pdg].exists = true;
    for (particle_set_t set = 1; set < all; set++)
        if (set_size(set) > 1 && 2 * set_size(set) <= process->count)
            find_lines(&search, set, all);
    search.target = &diagrams->centres;
    search.longest = (process->count - 1) / 2;
    for (size_t i = 0; i < rules->count; i++) {
        search.junction = junction_of(rules->rules + i, NO_SLOT);
        deal(&search, 0, all);
    }
    for (particle_set_t set = 1; set < all; set++)
        if (2 * set_size(set) == process->count)
            find_central_propagators(&search, set, all);
    return diagrams;
}

void diagrams_free(diagrams_t *diagrams) {
    if (!diagrams)
        return;
    for (size_t set = 0; set < TREE_SETS; set++)
        for (size_t field = 0; field < COUNT_OF(diagrams->lines[set]); field++)
            free(diagrams->lines[set][field].junctions);
    free(diagrams->centres.junctions);
    free(diagrams);
}
