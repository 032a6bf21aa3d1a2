#include "core/physics/tree/tree.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/tree/square.h"

#include <math.h>
#include <string.h>

/* Choices that keep a tree within some twenty seconds and two gigabytes. The first bounds the
 * estimate of size_of, and the second catches what that misjudges. */
enum { MAX_SIZE = 25000000, MAX_INSTRUCTIONS = 30000000 };

/* A tree is built in a program of its own, whose inputs stand for the caller's nodes. There it can
 * be run at a random point, and what vanishes is left behind. */
typedef struct {
    program_t program;
    node_t *originals; /* of the inputs */
    size_t original_count;
    couplings_t couplings;
    rules_t rules;
    diagrams_t *diagrams;
    tree_kind_t kind;
    bool heavy_top;
} draft_t;

static node_t stand_in(draft_t *draft, node_t original) {
    char *name = text_format("x%zu", draft->original_count);
    const node_t input = program_input(&draft->program, name);
    free(name);
    ARRAY_PUSH(draft->originals, draft->original_count, original);
    return input;
}

static fourvec_t stand_in_vector(draft_t *draft, fourvec_t p) {
    for (int c = 0; c < 4; c++)
        p.c[c] = stand_in(draft, p.c[c]);
    return p;
}

/* Zeros stay zeros. Without `couplings`, there are none. */
static void stand_in_couplings(draft_t *draft, const program_t *program,
                               const couplings_t *couplings) {
    node_t nodes[COUPLINGS_NODES] = {0};
    if (couplings)
        memcpy(nodes, couplings, sizeof nodes);
    for (size_t i = 0; i < COUNT_OF(nodes); i++)
        nodes[i] = couplings && node_is_zero(program, nodes[i]) ? node_integer(&draft->program, 0)
                                                                : stand_in(draft, nodes[i]);
    memcpy(&draft->couplings, nodes, sizeof nodes);
}

/* For the diagrams alone: all that is not zero is a symbol. */
static void stand_in_symbols(draft_t *draft, const process_t *process) {
    stand_in_couplings(draft, NULL, NULL);
    for (size_t pdg = 0; pdg < COUNT_OF(process->masses); pdg++)
        if (pdg != PDG_TOP && process->masses[pdg] == 0)
            draft->couplings.masses[pdg] = node_integer(&draft->program, 0);
}

static bool find_diagrams(draft_t *draft, const process_t *process, bool heavy_top) {
    diagrams_free(draft->diagrams);
    rules_clear(&draft->rules);
    draft->heavy_top = heavy_top;
    rules_init(&draft->rules, &draft->program, &draft->couplings, heavy_top);
    draft->diagrams =
        diagrams_new(process, &draft->rules, &draft->program, draft->kind == TREE_ELECTROWEAK);
    return draft->diagrams->centres.exists;
}

/* The heavy-top coupling has no electroweak order, so it comes first where it applies. */
static bool find_order(draft_t *draft, const process_t *process) {
    return (draft->kind == TREE_LOWEST_ORDER && process_has_lone_higgs(process) &&
            find_diagrams(draft, process, true)) ||
           find_diagrams(draft, process, false);
}

static void draft_clear(draft_t *draft) {
    diagrams_free(draft->diagrams);
    rules_clear(&draft->rules);
    free(draft->originals);
    program_clear(&draft->program);
}

/* A massless fermion's helicity fixes that of the other end of its line. */
static double helicities(const process_t *process, particle_set_t set) {
    double count = 1;
    for (; set; set &= set - 1) {
        const particle_t *particle = process->particles[set_first(set)];
        count *= abs(particle->pdg) < PDG_GLUON && process_mass(process, set_first(set)) == 0
                     ? M_SQRT2
                     : externals_states(particle);
    }
    return count;
}

/* A rough count of the instructions for the colour matrix, the centres and the longest lines. The
 * two costs are fitted to processes of seven and eight particles. */
static double size_of(const process_t *process, const diagrams_t *diagrams) {
    enum { PER_CENTRE = 15, PER_VERTEX = 100 };
    const coloured_t colours = coloured_of(process);
    const line_t *centres = &diagrams->centres;
    double size =
        helicities(process, (1U << process->count) - 1) *
        (pow((double)coloured_flow_count(&colours), 2) + PER_CENTRE * (double)centres->count);
    for (size_t i = 0; i < centres->count; i++) {
        const junction_t *centre = centres->junctions + i;
        for (int side = 0; !centre->rule && side < 2; side++)
            size +=
                PER_VERTEX * helicities(process, centre->sets[side]) *
                (double)diagrams_line(diagrams, centre->sets[side], centre->fields[side])->count;
    }
    return size;
}

static bool refuse(const process_t *process, const char *reason, problem_t *problem) {
    return FAIL(problem, "no built-in matrix element for \"%s\": %s", process_text(process).text,
                reason);
}

static const char TOO_LARGE[] = "it has too many helicities, colour flows and diagrams";

bool tree_kind_available(tree_kind_t kind, const process_t *process, problem_t *problem) {
    if (process->count > TREE_MAX_PARTICLES)
        return refuse(process, "a tree has at most eight particles", problem);
    draft_t draft = {.kind = kind};
    stand_in_symbols(&draft, process);
    const bool exists = find_order(&draft, process);
    const bool fits = size_of(process, draft.diagrams) <= MAX_SIZE;
    draft_clear(&draft);
    if (!exists)
        return refuse(process, "these flavours allow no tree-level diagram", problem);
    return fits || refuse(process, TOO_LARGE, problem);
}

bool tree_available(const process_t *process, problem_t *problem) {
    return tree_kind_available(TREE_LOWEST_ORDER, process, problem);
}

tree_order_t tree_kind_order(tree_kind_t kind, const process_t *process) {
    if (process->count > TREE_MAX_PARTICLES)
        return (tree_order_t){0};
    draft_t draft = {.kind = kind};
    stand_in_symbols(&draft, process);
    const bool exists = find_order(&draft, process);
    const tree_order_t order = {exists, draft.diagrams->centres.order, draft.heavy_top};
    draft_clear(&draft);
    return order;
}

tree_order_t tree_order(const process_t *process) {
    return tree_kind_order(TREE_LOWEST_ORDER, process);
}

process_t tree_with_yukawas(const process_t *process) {
    process_t coupled = *process;
    bool has_higgs = false;
    for (int i = 0; i < process->count; i++) {
        const int pdg = abs(process->particles[i]->pdg);
        has_higgs |= pdg == PDG_HIGGS;
        if ((pdg == PDG_BOTTOM || pdg == PDG_BOTTOM - 1) && coupled.masses[pdg] == 0)
            coupled.masses[pdg] = 1e-12;
    }
    return has_higgs ? coupled : *process;
}

bool tree_is_born_of(const process_t *born, const process_t *real) {
    const tree_order_t lower = tree_order(born);
    if (!lower.exists)
        return false;
    const tree_order_t higher = tree_order(real);
    return higher.exists && higher.strong == lower.strong + 1 &&
           higher.heavy_top == lower.heavy_top;
}

static node_t draft_square(draft_t *draft, const process_t *process, const fourvec_t *momenta,
                           const correlation_t *correlation, size_t longest) {
    program_t *program = &draft->program;
    recursion_t *recursion = NEW(recursion_t, 1);
    recursion->program = program;
    recursion->shapes.program = program;
    recursion->shapes.rules = &draft->rules;
    recursion->shapes.externals = &recursion->externals;
    recursion->diagrams = draft->diagrams;
    recursion->colours = coloured_of(process);
    recursion->N = draft->couplings.N;
    for (int i = 0; i < process->count; i++)
        recursion->fermions |= abs(process->particles[i]->pdg) < PDG_GLUON ? 1U << i : 0;
    vanishing_init(&recursion->vanishing, program, process, momenta, draft->couplings.masses);
    externals_init(&recursion->externals, program, process, &draft->rules, momenta);
    if (correlation->spin)
        externals_polarise(&recursion->externals, program, set_first(correlation->spin),
                           correlation->vector);
    const node_t sum = square_sum(recursion, process->count, correlation->colour, longest);
    const node_t strong = node_add(program, draft->couplings.strong, draft->couplings.strong);
    const node_t factor = node_mul(program, recursion->externals.weight,
                                   node_pow(program, strong, draft->diagrams->centres.order));
    vanishing_clear(&recursion->vanishing);
    recursion_clear(recursion);
    free(recursion);
    return sum == NO_NODE ? NO_NODE : node_mul(program, factor, sum);
}

/* A soft photon leaves an external W on shell, so the pole must lie exactly at that W's mass. */
static void align_w_mass(couplings_t *couplings, program_t *program, const process_t *process,
                         const fourvec_t *momenta) {
    for (int i = 0; process->qed && i < process->count; i++)
        if (abs(process->particles[i]->pdg) == PDG_W && i != process_exchanged_boson(process))
            couplings->MW2 = fourvec_dot(program, momenta[i], momenta[i]);
}

node_t tree_kind_summed(tree_kind_t kind, compiler_t *compiler, const process_t *process,
                        const fourvec_t *momenta, const couplings_t *couplings,
                        const correlation_t *correlation) {
    node_t result = node_integer(compiler->program, 0);
    compiler->failed = compiler->failed || !tree_kind_available(kind, process, compiler->problem);
    if (compiler->failed)
        return result;
    draft_t draft = {.kind = kind};
    couplings_t own = couplings_for_process(compiler, couplings, process);
    align_w_mass(&own, compiler->program, process, momenta);
    stand_in_couplings(&draft, compiler->program, &own);
    fourvec_t p[TREE_MAX_PARTICLES];
    for (int i = 0; i < process->count; i++)
        p[i] = stand_in_vector(&draft, momenta[i]);
    correlation_t between = correlation ? *correlation : (correlation_t){0};
    if (between.spin)
        between.vector = stand_in_vector(&draft, between.vector);
    find_order(&draft, process);
    const size_t used = FLINT_MIN(compiler->program->length, (size_t)MAX_INSTRUCTIONS);
    const node_t square = draft_square(&draft, process, p, &between, MAX_INSTRUCTIONS - used);
    if (square == NO_NODE)
        compiler->failed = !refuse(process, TOO_LARGE, compiler->problem);
    else
        program_import(compiler->program, &result, &draft.program, &square, 1, draft.originals);
    draft_clear(&draft);
    return result;
}

node_t tree_summed(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                   const couplings_t *couplings, const correlation_t *correlation) {
    return tree_kind_summed(TREE_LOWEST_ORDER, compiler, process, momenta, couplings, correlation);
}

node_t tree_square(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                   const couplings_t *couplings) {
    const node_t summed = tree_summed(compiler, process, momenta, couplings, NULL);
    return node_mul(compiler->program, amplitude_average(compiler->program, process, couplings->N),
                    summed);
}

bool tree_compile(program_t *program, const formulas_t *formulas, const process_t *process,
                  const parameters_t *parameters, problem_t *problem) {
    compiler_t compiler = {.program = program, .formulas = formulas, .problem = problem};
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', process->count);
    couplings_t couplings;
    if (!couplings_derive(&couplings, &compiler, parameters))
        return false;
    program_output(program, tree_square(&compiler, process, momenta, &couplings));
    program_prune(program);
    return !compiler.failed;
}
