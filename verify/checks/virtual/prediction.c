#include "verify/checks/virtual/prediction.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/compose.h"
#include "core/physics/loop/loop.h"
#include "core/physics/process/qcd.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

static const double MANY_COLOURS = 1e15;

enum { IN_N, IN_NF, IN_SHIFT, IN_MU2, IN_MOMENTA };

/* A program whose outputs go into the terms of each point and variant. Trees are large, so each has
 * a program of its own. */
typedef struct {
    prediction_t *prediction;
    const born_t *born;
    const loop_point_t *points;
    const loop_request_t *request;
    problem_t *problem;

    program_t program;
    compiler_t compiler;
    node_t inputs[IN_MOMENTA];
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    size_t *places; /* of each output in loop_terms_t */
    size_t place_count;
} sheet_t;

#define PLACE(field, index) (offsetof(loop_terms_t, field) + (size_t)(index) * sizeof(double))

static void sheet_begin(sheet_t *sheet) {
    static const char *const names[] = {"N", "NF", "shift", "mu2"};
    sheet->compiler =
        compiler_with_inputs(&sheet->program, sheet->request->formulas, sheet->problem);
    for (int i = 0; i < IN_MOMENTA; i++)
        sheet->inputs[i] = program_input(&sheet->program, names[i]);
    fourvec_inputs(&sheet->program, sheet->momenta, 'p', sheet->request->born->count);
}

static void sheet_output(sheet_t *sheet, size_t place, node_t node) {
    program_output(&sheet->program, node);
    ARRAY_PUSH(sheet->places, sheet->place_count, place);
}

static void run_variant(const sheet_t *sheet, double_run_t *run, long k, loop_variant_t variant) {
    const loop_point_t *point = sheet->points + k;
    const bool leading = variant == VARIANT_LEADING_COLOUR;
    double inputs[IN_MOMENTA + COUNT_OF(point->p)] = {
        [IN_N] = leading ? MANY_COLOURS : CA,
        [IN_NF] = leading ? 0 : sheet->request->nf + (variant == VARIANT_MORE_FLAVOURS),
        [IN_SHIFT] = variant == VARIANT_OTHER_PARAMETERS,
        [IN_MU2] = point->mu * point->mu};
    double outputs[sizeof(loop_terms_t) / sizeof(double)];
    memcpy(inputs + IN_MOMENTA, point->p, sizeof point->p);
    double_run(run, outputs, inputs);
    for (size_t i = 0; i < sheet->place_count; i++)
        memcpy((char *)&sheet->prediction->at[k][variant] + sheet->places[i], outputs + i,
               sizeof(double));
}

static bool sheet_finish(sheet_t *sheet) {
    if (!sheet->compiler.failed) {
        program_prune(&sheet->program);
        double_run_t run;
        double_run_init(&run, &sheet->program);
        for (long k = 0; k < sheet->request->settings->points; k++)
            for (loop_variant_t variant = VARIANT_USUAL; variant < VARIANTS; variant++)
                run_variant(sheet, &run, k, variant);
        double_run_clear(&run);
    }
    program_clear(&sheet->program);
    free(sheet->places);
    sheet->program = (program_t){0};
    sheet->places = NULL;
    sheet->place_count = 0;
    return !sheet->compiler.failed;
}

/* Times 1 + percent/100 in VARIANT_OTHER_PARAMETERS. */
static void shift(sheet_t *sheet, node_t *node, long percent) {
    program_t *program = &sheet->program;
    const node_t by =
        node_mul(program, node_fraction(program, percent, 100), sheet->inputs[IN_SHIFT]);
    *node = node_add(program, *node, node_mul(program, by, *node));
}

/* The shifts are choices: a few times the spread between electroweak schemes. */
static void shift_parameters(sheet_t *sheet, couplings_t *c) {
    shift(sheet, &c->sin2w, 10);
    shift(sheet, &c->photon, 5);
    shift(sheet, &c->MZ2, 1);
    shift(sheet, &c->MW2, -2);
    shift(sheet, &c->MH, 1);
    node_t *const widths[] = {&c->WT, &c->WZ, &c->WW, &c->WH};
    for (size_t i = 0; i < COUNT_OF(widths); i++)
        shift(sheet, widths[i], -50);
}

static couplings_t couplings_of(sheet_t *sheet) {
    program_t *program = &sheet->program;
    const assignments_t *given = sheet->request->parameters;
    const double *masses = sheet->request->settings->masses;
    parameters_t parameters;
    couplings_t couplings = {0};
    parameters_init(&parameters);
    for (size_t i = 0; i < given->count && !sheet->compiler.failed; i++)
        sheet->compiler.failed =
            !parameters_set(&parameters, given->variables[i].name,
                            program_constant(program, given->values + i), sheet->problem);
    if (!couplings_derive(&couplings, &sheet->compiler, &parameters))
        return couplings;
    couplings = couplings_for_process(&sheet->compiler, &couplings, &sheet->born->process);
    couplings.N = sheet->inputs[IN_N];
    if (masses[PDG_Z] > 0)
        couplings.MZ2 = node_pow(program, mass_node(program, masses[PDG_Z]), 2);
    if (masses[PDG_W] > 0)
        couplings.MW2 = node_pow(program, mass_node(program, masses[PDG_W]), 2);
    for (int i = 0; sheet->prediction->mixes && i < CKM_ROWS * CKM_COLUMNS; i++) {
        node_t *entry = &couplings.ckm[i / CKM_COLUMNS][i % CKM_COLUMNS];
        *entry = node_is_zero(program, *entry) ? node_fraction(program, 1, 5) : *entry;
    }
    shift_parameters(sheet, &couplings);
    return couplings;
}

/* With T_i.T_j, unless the pair is empty. */
static bool run_tree(sheet_t *sheet, size_t place, particle_set_t pair) {
    sheet_begin(sheet);
    const couplings_t couplings = couplings_of(sheet);
    sheet_output(sheet, place,
                 tree_kind_summed(sheet->born->tree, &sheet->compiler, &sheet->born->process,
                                  sheet->momenta, &couplings, &(correlation_t){.colour = pair}));
    return sheet_finish(sheet);
}

bool prediction_init(prediction_t *prediction, const born_t *born, const loop_point_t *points,
                     const loop_request_t *request, problem_t *problem) {
    const size_t count = (size_t)request->settings->points;
    const bool conserved = set_size(coloured_all(request->born)) <= 3;
    *prediction = (prediction_t){.at = memory_zeroed(count, sizeof *prediction->at)};
    problem_set(&prediction->no_correlations, "no built-in tree for \"%s\"",
                process_text(request->born).text);
    const bool has_tree =
        born->kind == BORN_TREE &&
        tree_kind_available(born->tree, &born->process, &prediction->no_correlations);
    prediction->has_correlations =
        has_tree || conserved || born->kind == BORN_SINGLETS || born->kind == BORN_NONE;
    for (size_t k = 0; k < count; k++)
        prediction->at[k]->tree = NAN;
    if (!has_tree || (conserved && !request->scheme))
        return true;
    sheet_t sheet = {prediction, born, points, request, .problem = problem};
    if (!run_tree(&sheet, PLACE(tree, 0), 0))
        return false;
    prediction->mixes = prediction->at[0]->tree == 0;
    return !prediction->mixes || run_tree(&sheet, PLACE(tree, 0), 0);
}

static node_t leg_formula(sheet_t *sheet, const char *stem, int i) {
    const process_t *process = sheet->request->born;
    const char *quark = set_has(process_heavy(process), i) ? "Q" : "q";
    char *name =
        text_format("catani.%s.%s", stem, particle_is_gluon(process->particles[i]) ? "g" : quark);
    const node_t node = compile_scalar(&sheet->compiler, name, NULL, 0);
    free(name);
    return node;
}

static node_t sum_over_legs(sheet_t *sheet, const char *stem, particle_set_t legs) {
    node_t sum = node_integer(&sheet->program, 0);
    for (; legs; legs &= legs - 1)
        sum = node_add(&sheet->program, sum, leg_formula(sheet, stem, set_first(legs)));
    return sum;
}

static node_t logarithm(sheet_t *sheet, int i, int j) {
    static const char *const names[] = {"catani.log.light", "catani.log.mixed", "catani.log.heavy"};
    program_t *program = &sheet->program;
    const process_t *process = sheet->request->born;
    value_t args[] = {
        value_scalar(fourvec_invariant(program, sheet->momenta[i], sheet->momenta[j])),
        value_scalar(sheet->inputs[IN_MU2]), value_scalar(sheet->inputs[IN_MU2])};
    size_t masses = 0;
    for (int end = 0; end < 2; end++)
        if (set_has(process_heavy(process), end ? j : i))
            args[++masses] = value_scalar(
                node_pow(program, mass_node(program, process_mass(process, end ? j : i)), 2));
    return compile_scalar(&sheet->compiler, names[masses], args, masses ? 3 : 2);
}

static void output_finite(sheet_t *sheet) {
    prediction_t *prediction = sheet->prediction;
    const born_t *born = sheet->born;
    problem_set(&prediction->no_finite, "none is built in for this Born");
    prediction->has_finite = sheet->request->scheme && born->kind == BORN_TREE &&
                             born->tree == TREE_LOWEST_ORDER &&
                             loop_available(&born->process, &prediction->no_finite);
    if (!prediction->has_finite)
        return;
    const couplings_t couplings = couplings_of(sheet);
    sheet_output(sheet, PLACE(finite, 0),
                 loop_finite(&sheet->compiler, &born->process, sheet->momenta, &couplings,
                             sheet->inputs[IN_MU2], sheet->inputs[IN_NF]));
}

static bool run_formulas(sheet_t *sheet) {
    sheet_begin(sheet);
    program_t *program = &sheet->program;
    const process_t *process = sheet->request->born;
    const particle_set_t coloured = coloured_all(process), light = process_partons(process);
    sheet_output(sheet, PLACE(pole2, 0), node_neg(program, sum_over_legs(sheet, "casimir", light)));
    sheet_output(sheet, PLACE(constant, 0),
                 node_neg(program, sum_over_legs(sheet, "gamma", coloured)));
    sheet_output(sheet, PLACE(dred_shift, 0), sum_over_legs(sheet, "dred", light));
    sheet_output(sheet, PLACE(beta0, 0), compile_text(&sheet->compiler, "catani.gamma.g"));
    sheet_output(sheet, PLACE(yukawa, 0), compile_text(&sheet->compiler, "2*catani.gamma.q"));
    for (particle_set_t rest = coloured; rest; rest &= rest - 1) {
        const int i = set_first(rest);
        sheet_output(sheet, PLACE(casimirs, i), leg_formula(sheet, "casimir", i));
        for (particle_set_t later = rest & (rest - 1); later; later &= later - 1)
            sheet_output(sheet, PLACE(logs, pair_index(i, set_first(later))),
                         logarithm(sheet, i, set_first(later)));
    }
    output_finite(sheet);
    return sheet_finish(sheet);
}

/* The coloured particles. Colour conservation gives the correlations of the last one, and that of
 * the first two; the others need a tree each. */
typedef struct {
    int count, of[PROCESS_MAX_PARTICLES];
} coloured_list_t;

static bool run_correlations(sheet_t *sheet, const coloured_list_t *legs) {
    for (int b = 2; b < legs->count - 1; b++)
        for (int a = 0; a < b; a++)
            if (!run_tree(sheet, PLACE(correlations, pair_index(legs->of[a], legs->of[b])),
                          1U << legs->of[a] | 1U << legs->of[b]))
                return false;
    return true;
}

static void conserve_colour(loop_terms_t *terms, const coloured_list_t *legs) {
    const int last = legs->count - 1, *of = legs->of;
    double *T = terms->correlations, first = terms->casimirs[of[last]] / 2;
    for (int b = 0; b < last; b++) {
        first -= terms->casimirs[of[b]] / 2;
        for (int a = 0; b >= 2 && a < b; a++) {
            T[pair_index(of[a], of[b])] /= terms->tree;
            first -= T[pair_index(of[a], of[b])];
        }
    }
    T[pair_index(of[0], of[1])] = first;
    for (int a = 0; a < last; a++) {
        double sum = terms->casimirs[of[a]];
        for (int b = 0; b < last; b++)
            sum += a == b ? 0 : T[pair_index(of[a], of[b])];
        T[pair_index(of[a], of[last])] = -sum;
    }
}

static void add_up(loop_terms_t *terms, const born_t *born, const coloured_list_t *legs,
                   double unit) {
    if (born->kind != BORN_SINGLETS && legs->count > 1)
        conserve_colour(terms, legs);
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        if (born->lines[i])
            terms->correlations[pair_index(i, set_first(born->lines[i] & ~(1U << i)))] =
                -terms->casimirs[i];
    terms->pole2 *= unit;
    terms->pole1 = terms->constant *= unit;
    for (int pair = 0; pair < MAX_PAIRS; pair++) {
        terms->correlations[pair] *= unit;
        terms->pole1 += 2 * terms->correlations[pair] * terms->logs[pair];
    }
}

bool prediction_complete(prediction_t *prediction, const born_t *born, const loop_point_t *points,
                         const loop_request_t *request, problem_t *problem) {
    if (born->kind == BORN_NONE) {
        problem_set(&prediction->no_finite, "no squared loop is built in");
        return true;
    }
    coloured_list_t legs = {0};
    for (particle_set_t rest = coloured_all(request->born); rest; rest &= rest - 1)
        legs.of[legs.count++] = set_first(rest);
    sheet_t sheet = {prediction, born, points, request, .problem = problem};
    if (!run_formulas(&sheet) || (born->kind == BORN_TREE && prediction->has_correlations &&
                                  !run_correlations(&sheet, &legs)))
        return false;
    for (long k = 0; k < request->settings->points; k++)
        for (loop_variant_t variant = VARIANT_USUAL; variant < VARIANTS; variant++)
            add_up(&prediction->at[k][variant], born, &legs,
                   variant == VARIANT_LEADING_COLOUR ? CA / MANY_COLOURS : 1);
    return true;
}

void prediction_clear(prediction_t *prediction) {
    free(prediction->at);
}
