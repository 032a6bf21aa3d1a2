#include "verify/checks/poles/generic_point.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/tree_call.h"
#include "core/physics/phase_space/phase_space.h"
#include "core/physics/tree/tree.h"

#include <math.h>
#include <string.h>

/* The third parton's transverse momentum: a square root, so it is a symbol until the end. */
enum { SYMBOL_KT = SYMBOL_UNKNOWN };

static const struct {
    const char *name;
    int symbol;
} symbols[] = {{"N", SYMBOL_N},     {"NF", SYMBOL_NF},   {"eps", SYMBOL_EPS}, {"#01", SYMBOL_S01},
               {"#02", SYMBOL_S02}, {"#12", SYMBOL_S12}, {"#kt", SYMBOL_KT}};

static node_t draw(generic_point_t *point) {
    return node_integer(&point->program, (long)gsl_rng_uniform_int(point->rng, INT32_MAX) + 1);
}

void generic_point_init(generic_point_t *point, const formulas_t *formulas, uint64_t seed,
                        const char *name, problem_t *problem) {
    *point = (generic_point_t){.rng = random_stream(seed, name, 0), .problem = problem};
    point->compiler = compiler_with_inputs(&point->program, formulas, problem);
    couplings_t *couplings = &point->couplings;
    couplings->N = program_input(&point->program, "N");
    couplings->strong = draw(point);
    couplings->photon = couplings->z = couplings->w = couplings->higgs = draw(point);
    couplings->MZ = couplings->MW = draw(point);
    couplings->sin2w = draw(point);
    for (int up = 0; up < CKM_ROWS; up++)
        for (int down = 0; down < CKM_COLUMNS; down++)
            couplings->ckm[up][down] = draw(point);
    point->q2 = draw(point);
}

bool generic_point_use_trees(generic_point_t *point, const card_t *card) {
    point->trees = card->formulas;
    return card_tree_couplings(&point->couplings, &point->program, card->formulas, point->problem);
}

static node_t draw_between(generic_point_t *point, double low, double high) {
    enum { BITS = 24 };
    const double value = low + (high - low) * gsl_rng_uniform_pos(point->rng);
    return node_fraction(&point->program, lround(ldexp(value, BITS)), 1UL << BITS);
}

void generic_point_make_physical(generic_point_t *point, int colours) {
    point->colours = colours;
    point->q2 = draw_between(point, 1e4, 4e4); /* GeV^2: a choice, near the bosons' masses */
}

void generic_point_clear(generic_point_t *point) {
    for (size_t i = 0; i < point->function_count; i++)
        ratfun_vec_clear(point->functions[i], 1, RING);
    for (size_t i = 0; i < point->series_count; i++) {
        laurent_clear(point->series[i]);
        free(point->series[i]);
    }
    free(point->functions);
    free(point->series);
    free(point->integrals);
    free(point->values);
    free(point->memo.trees);
    program_clear(&point->program);
    gsl_rng_free(point->rng);
}

fmpz_mpoly_q_struct *generic_point_function(generic_point_t *point) {
    fmpz_mpoly_q_struct *f = ratfun_vec_init(1, RING);
    ARRAY_PUSH(point->functions, point->function_count, f);
    return f;
}

laurent_t *generic_point_series(generic_point_t *point) {
    laurent_t *series = NEW(laurent_t, 1);
    laurent_init(series);
    ARRAY_PUSH(point->series, point->series_count, series);
    return series;
}

static fourvec_t draw_physical(generic_point_t *point, int beam) {
    program_t *p = &point->program;
    const double q = sqrt(fmpq_get_d(program_constant_value(p, point->q2)));
    const node_t zero = node_integer(p, 0);
    if (beam >= 0)
        return phase_space_massless(p, draw_between(point, q / 2, 4 * q), (direction_t){zero, zero},
                                    beam == 1);
    const node_t u = draw_between(point, -1, 1), v = draw_between(point, -1, 1);
    const bool backward = gsl_rng_uniform_int(point->rng, 2);
    return phase_space_massless(p, draw_between(point, q / 20, q / 3), (direction_t){u, v},
                                backward);
}

/* A generic one is drawn as if outgoing, with a size that makes its components integers. */
static fourvec_t draw_massless(generic_point_t *point, const process_t *process, int i) {
    program_t *p = &point->program;
    const bool incoming = i < process->incoming;
    if (point->colours)
        return draw_physical(point, incoming ? i : -1);
    const node_t u = draw(point), v = draw(point), w = draw(point), size = node_mul(p, w, w);
    const direction_t direction = {node_div(p, u, w), node_div(p, v, w)};
    return phase_space_massless(p, incoming ? node_neg(p, size) : size, direction, false);
}

/* The absorber has the momentum of all colourless particles, and shares it with `others`. A tree
 * takes a boson at any mass. If the absorber is massless, so are they. */
static void share_momentum(fourvec_t *momenta, generic_point_t *point, const process_t *process,
                           int absorber, particle_set_t others) {
    program_t *p = &point->program;
    for (int i = 0; i < process->count; i++) {
        if (!set_has(others, i))
            continue;
        momenta[i] = draw_massless(point, process, i);
        if (process->particles[i]->mass)
            momenta[i] = fourvec_add(p, momenta[i], draw_massless(point, process, i));
    }
    phase_space_balance(p, momenta, process, absorber,
                        process->particles[absorber]->mass ? -1 : set_first(others),
                        node_integer(p, 0));
}

static void draw_momenta(fourvec_t *momenta, generic_point_t *point, const process_t *process) {
    program_t *p = &point->program;
    const particle_set_t partons = process_partons(process);
    const particle_set_t colourless = ((1U << process->count) - 1) & ~partons;
    int absorber = colourless ? set_first(colourless) : process->count - 1;
    for (int i = 0; i < process->count; i++) {
        momenta[i] = set_has(partons, i) ? draw_massless(point, process, i) : fourvec_zero(p);
        absorber = process->particles[i]->mass ? i : absorber;
    }
    const particle_set_t others = colourless & ~(1U << absorber);
    const bool spacelike = set_size(partons & ~process_final_state(process)) == 1;
    const node_t m2 = others || process->particles[absorber]->mass ? point->q2 : node_integer(p, 0);
    phase_space_balance(p, momenta, process, absorber, set_first(partons),
                        spacelike ? node_neg(p, m2) : m2);
    if (others)
        share_momentum(momenta, point, process, absorber, others);
}

static bool has_positive_energies(const fourvec_t *momenta, const program_t *program,
                                  const process_t *process) {
    for (int i = 0; i < process->count; i++) {
        const fmpq *energy = program_constant_value(program, momenta[i].c[0]);
        if (i != process_exchanged_boson(process) && (!energy || fmpq_sgn(energy) <= 0))
            return false;
    }
    return true;
}

/* Where no draw is physical, as for a Born with no phase space, the last one serves. */
void generic_point_momenta(fourvec_t *momenta, generic_point_t *point, const process_t *process) {
    enum { MAX_DRAWS = 2000 };
    for (int i = 0; i < MAX_DRAWS; i++) {
        draw_momenta(momenta, point, process);
        if (!point->colours || has_positive_energies(momenta, &point->program, process))
            return;
    }
}

/* p2 = (s12 p0 + s02 p1)/s01 + kt, which is massless for kt^2 = s02 s12/s01. */
void generic_point_three_partons(fourvec_t momenta[3], generic_point_t *point) {
    program_t *p = &point->program;
    const node_t zero = node_integer(p, 0), one = node_integer(p, 1);
    const node_t s01 = program_input(p, "#01"), energy = node_div(p, s01, node_integer(p, 4));
    momenta[0] = (fourvec_t){{energy, zero, zero, energy}};
    momenta[1] = (fourvec_t){{one, zero, zero, node_neg(p, one)}};
    const fourvec_t along = fourvec_add(p, fourvec_scale(p, program_input(p, "#12"), momenta[0]),
                                        fourvec_scale(p, program_input(p, "#02"), momenta[1]));
    momenta[2] = fourvec_scale(p, node_div(p, one, s01), along);
    momenta[2].c[1] = program_input(p, "#kt");
}

/* The polynomial with s02 s12/s01 for kt^2. NULL if it is not even in kt. */
static const fmpz_mpoly_q_struct *without_kt(generic_point_t *point,
                                             const fmpz_mpoly_t polynomial) {
    fmpz_mpoly_q_struct *result = generic_point_function(point);
    fmpz_mpoly_q_struct *kt2 = generic_point_function(point), *term = generic_point_function(point);
    fmpz_mpoly_q_gen(kt2, SYMBOL_S02, RING);
    fmpz_mpoly_gen(fmpz_mpoly_q_denref(kt2), SYMBOL_S01, RING);
    fmpz_mpoly_q_gen(term, SYMBOL_S12, RING);
    fmpz_mpoly_q_mul(kt2, kt2, term, RING);
    for (slong k = fmpz_mpoly_degree_si(polynomial, SYMBOL_KT, RING); k >= 0; k--) {
        ring_coefficient(term, polynomial, (symbol_t)SYMBOL_KT, k);
        if (k % 2 == 0) {
            fmpz_mpoly_q_mul(result, result, kt2, RING);
            fmpz_mpoly_q_add(result, result, term, RING);
        } else if (!fmpz_mpoly_q_is_zero(term, RING)) {
            return NULL;
        }
    }
    return result;
}

static bool put_on_shell(fmpz_mpoly_q_t value, generic_point_t *point) {
    if (!ring_uses(value, (symbol_t)SYMBOL_KT))
        return true;
    const fmpz_mpoly_q_struct *above = without_kt(point, fmpz_mpoly_q_numref(value));
    const fmpz_mpoly_q_struct *below = without_kt(point, fmpz_mpoly_q_denref(value));
    if (!above || !below || fmpz_mpoly_q_is_zero(below, RING))
        return FAIL(point->problem, "it is no function of the invariants");
    fmpz_mpoly_q_div(value, above, below, RING);
    return true;
}

/* NULL on failure. */
static const fmpq *coupling_value(generic_point_t *point, const char *name,
                                  const process_t *process, const renaming_t *renaming) {
    const node_t node =
        amplitude_renamed_symbol(&point->compiler, process, &point->couplings, name, renaming);
    const fmpq *number = node == NO_NODE ? NULL : program_constant_value(&point->program, node);
    if (!number)
        problem_set(point->problem, "it depends on %.80s",
                    strchr(name, '.') ? "the momentum of another particle" : name);
    return number;
}

static bool input_value(fmpz_mpoly_q_t value, generic_point_t *point, const char *name,
                        const process_t *process, const renaming_t *renaming) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (text_equal(name, symbols[i].name)) {
            fmpz_mpoly_q_gen(value, symbols[i].symbol, RING);
            return true;
        }
    }
    const fmpq *number = coupling_value(point, name, process, renaming);
    if (number)
        fmpz_mpoly_q_set_fmpq(value, number, RING);
    return number != NULL;
}

/* `inputs` is room for those of the program. */
static bool run_exactly(fmpz_mpoly_q_t value, fmpz_mpoly_q_struct *inputs, generic_point_t *point,
                        const program_t *program, const process_t *process,
                        const renaming_t *renaming) {
    for (size_t i = 0; i < program->input_count; i++)
        if (program_uses_input(program, program->outputs[0], i) &&
            !input_value(inputs + i, point, program->inputs[i], process, renaming))
            return false;
    const run_status_t status = ratfun_run(value, program, inputs, RING);
    if (status != RUN_OK)
        return FAIL(point->problem, "it has no exact value: %s", run_status_message(status));
    return put_on_shell(value, point);
}

static bool depends_on_colours_alone(const program_t *program) {
    for (size_t i = 0; i < program->input_count; i++)
        if (!text_equal(program->inputs[i], "N") &&
            program_uses_input(program, program->outputs[0], i))
            return false;
    return true;
}

static void remember(generic_point_t *point, node_t node, const fmpz_mpoly_q_t value) {
    fmpz_mpoly_q_struct *copy = generic_point_function(point);
    fmpz_mpoly_q_set(copy, value, RING);
    ARRAY_PUSH(point->values, point->value_count, (known_value_t){node, copy});
}

bool generic_point_value(fmpz_mpoly_q_t value, generic_point_t *point, node_t node,
                         const process_t *process, const renaming_t *renaming) {
    for (size_t i = 0; i < point->value_count; i++) {
        if (point->values[i].node == node) {
            fmpz_mpoly_q_set(value, point->values[i].value, RING);
            return true;
        }
    }
    program_t program = {0};
    node_t imported = NO_NODE;
    program_import(&program, &imported, &point->program, &node, 1, NULL);
    program_output(&program, imported);
    fmpz_mpoly_q_struct *inputs = ratfun_vec_init(program.input_count, RING);
    const bool ok = run_exactly(value, inputs, point, &program, process, renaming);
    if (ok && point->trees && depends_on_colours_alone(&program))
        remember(point, node, value);
    ratfun_vec_clear(inputs, program.input_count, RING);
    program_clear(&program);
    return ok;
}

bool generic_point_export(program_t *program, generic_point_t *point, node_t node,
                          const process_t *process, const renaming_t *renaming) {
    program_t own = {0};
    program_import(&own, &node, &point->program, &node, 1, NULL);
    node_t *inputs = NEW(node_t, own.input_count);
    bool ok = true;
    for (size_t i = 0; ok && i < own.input_count; i++) {
        inputs[i] = NO_NODE;
        if (program_input_index(program, own.inputs[i]) >= 0)
            continue;
        const fmpq colours = {point->colours, 1};
        const fmpq *number = text_equal(own.inputs[i], "N")
                                 ? &colours
                                 : coupling_value(point, own.inputs[i], process, renaming);
        ok = number != NULL;
        inputs[i] = ok ? program_constant(program, number) : NO_NODE;
    }
    if (ok) {
        program_import(program, &node, &own, &node, 1, inputs);
        program_output(program, node);
    }
    free(inputs);
    program_clear(&own);
    return ok;
}

/* NF = 6 is above the number of flavours that any sum leaves out. */
double generic_point_size(generic_point_t *point, const fmpz_mpoly_q_t f) {
    fmpz_mpoly_q_struct *g = generic_point_function(point);
    if (!ring_substitute(g, f, SYMBOL_N, &(fmpq){point->colours, 1}) ||
        !ring_substitute(g, g, SYMBOL_NF, &(fmpq){6, 1}) ||
        !ring_substitute(g, g, SYMBOL_EPS, &(fmpq){0, 1}) || fmpz_mpoly_q_is_zero(g, RING))
        return 1;
    const slong bits = (slong)fmpz_bits(fmpz_mpoly_q_numref(g)->coeffs) -
                       (slong)fmpz_bits(fmpz_mpoly_q_denref(g)->coeffs);
    return ldexp(1, (int)FLINT_MAX(-900, FLINT_MIN(900, bits)));
}

bool generic_point_amplitude(fmpz_mpoly_q_t value, generic_point_t *point, const process_t *process,
                             const fourvec_t *momenta) {
    problem_t ignored;
    const bool closed = !point->trees || amplitude_available(process, &ignored);
    compiler_t of_trees = {
        .program = &point->program, .formulas = point->trees, .problem = point->problem};
    compiler_t *compiler = closed ? &point->compiler : &of_trees;
    const node_t node =
        (closed ? amplitude_square : tree_square)(compiler, process, momenta, &point->couplings);
    return !compiler->failed && generic_point_value(value, point, node, process, NULL) &&
           (!fmpz_mpoly_q_is_zero(value, RING) ||
            FAIL(point->problem, "the built-in matrix element is zero"));
}
