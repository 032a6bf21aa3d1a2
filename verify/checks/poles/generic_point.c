#include "verify/checks/poles/generic_point.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/program/compose.h"

#include <string.h>

/* The third parton's transverse momentum: a square root, so it is a symbol until the end. */
enum { SYMBOL_KT = SYMBOL_UNKNOWN };

static const struct {
    const char *name;
    int symbol;
} symbols[] = {{"N", SYMBOL_N},     {"NF", SYMBOL_NF},   {"eps", SYMBOL_EPS}, {"#01", SYMBOL_S01},
               {"#02", SYMBOL_S02}, {"#12", SYMBOL_S12}, {"#kt", SYMBOL_KT}};

renaming_t renaming_identity(void) {
    return (renaming_t){{0, 1, 2, 3, 4, 5}};
}

static node_t draw(generic_point_t *point) {
    return node_integer(&point->program, (long)gsl_rng_uniform_int(point->rng, INT32_MAX) + 1);
}

void generic_point_init(generic_point_t *point, const formulas_t *formulas, uint64_t seed,
                        const char *name, problem_t *problem) {
    *point = (generic_point_t){
        .host = host_of_inputs(), .rng = random_stream(seed, name, 0), .problem = problem};
    point->compiler = (compiler_t){&point->program, formulas, problem, .host = &point->host};
    ring_init(point->ring);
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

void generic_point_clear(generic_point_t *point) {
    program_clear(&point->program);
    gsl_rng_free(point->rng);
    fmpz_mpoly_ctx_clear(point->ring);
}

/* (w^2 + u^2 + v^2, 2 u w, 2 v w, w^2 - u^2 - v^2) */
static fourvec_t draw_massless(generic_point_t *point) {
    program_t *p = &point->program;
    const node_t u = draw(point), v = draw(point), w = draw(point);
    const node_t plane = node_add(p, node_mul(p, u, u), node_mul(p, v, v));
    const node_t axis = node_mul(p, w, w), twice = node_add(p, w, w);
    return (fourvec_t){{node_add(p, axis, plane), node_mul(p, twice, u), node_mul(p, twice, v),
                        node_sub(p, axis, plane)}};
}

/* With all momenta outgoing, one particle takes the balance, and the length of one parton's
 * momentum puts that particle on its shell. */
void generic_point_momenta(fourvec_t *momenta, generic_point_t *point, const process_t *process) {
    program_t *p = &point->program;
    const particle_set_t partons = process_partons(process);
    const particle_set_t others = ((1U << process->count) - 1) & ~partons;
    const int balance = others ? set_first(others) : process->count - 1;
    const int scaled = set_first(partons);
    node_t shell = others ? point->q2 : node_integer(p, 0);
    if (set_size(partons & ~process_final_state(process)) == 1)
        shell = node_neg(p, shell);
    fourvec_t sum = fourvec_zero(p);
    for (int i = 0; i < process->count; i++) {
        momenta[i] = draw_massless(point);
        if (i != balance && i != scaled)
            sum = fourvec_add(p, sum, momenta[i]);
    }
    const node_t length = node_div(p, node_sub(p, shell, fourvec_dot(p, sum, sum)),
                                   fourvec_invariant(p, sum, momenta[scaled]));
    momenta[scaled] = fourvec_scale(p, length, momenta[scaled]);
    momenta[balance] = fourvec_neg(p, fourvec_add(p, sum, momenta[scaled]));
    for (int i = 0; i < process->incoming; i++)
        momenta[i] = fourvec_neg(p, momenta[i]);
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

/* The polynomial with s02 s12/s01 for kt^2. False if it is not even in kt. */
static bool without_kt(fmpz_mpoly_q_t result, const fmpz_mpoly_t polynomial,
                       const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_q_struct *square = ratfun_vec_init(2, ring), *term = square + 1;
    fmpz_mpoly_q_gen(square, SYMBOL_S02, ring);
    fmpz_mpoly_gen(fmpz_mpoly_q_denref(square), SYMBOL_S01, ring);
    fmpz_mpoly_q_gen(term, SYMBOL_S12, ring);
    fmpz_mpoly_q_mul(square, square, term, ring);
    fmpz_mpoly_q_zero(result, ring);
    bool even = true;
    for (slong k = fmpz_mpoly_degree_si(polynomial, SYMBOL_KT, ring); even && k >= 0; k--) {
        ring_coefficient(term, polynomial, (symbol_t)SYMBOL_KT, k, ring);
        if (k % 2 == 0)
            fmpz_mpoly_q_mul(result, result, square, ring);
        fmpz_mpoly_q_add(result, result, term, ring);
        even = k % 2 == 0 || fmpz_mpoly_q_is_zero(term, ring);
    }
    ratfun_vec_clear(square, 2, ring);
    return even;
}

static bool put_on_shell(fmpz_mpoly_q_t value, generic_point_t *point) {
    if (!ring_uses(value, (symbol_t)SYMBOL_KT, point->ring))
        return true;
    fmpz_mpoly_q_struct *above = ratfun_vec_init(2, point->ring), *below = above + 1;
    const bool ok = without_kt(above, fmpz_mpoly_q_numref(value), point->ring) &&
                    without_kt(below, fmpz_mpoly_q_denref(value), point->ring) &&
                    !fmpz_mpoly_q_is_zero(below, point->ring);
    if (ok)
        fmpz_mpoly_q_div(value, above, below, point->ring);
    ratfun_vec_clear(above, 2, point->ring);
    return ok || FAIL(point->problem, "it is no function of the invariants");
}

/* The name of a coupling, such as vu or Vud, with its flavours renamed. */
static void rename_flavours(char *name, const renaming_t *renaming) {
    static const char letters[] = "?duscb";
    const size_t length = strlen(name);
    if (!(length == 2 && strchr("eva", name[0])) && !(length == 3 && name[0] == 'V'))
        return;
    for (size_t i = 1; i < length; i++) {
        const char *letter = strchr(letters, name[i]);
        if (letter)
            name[i] = letters[renaming->of[letter - letters]];
    }
    if (length == 3 && strchr("uc", name[2])) {
        const char up = name[2];
        name[2] = name[1];
        name[1] = up;
    }
}

static bool input_value(fmpz_mpoly_q_t value, generic_point_t *point, const char *name,
                        const process_t *process, const renaming_t *renaming) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (text_equal(name, symbols[i].name)) {
            fmpz_mpoly_q_gen(value, symbols[i].symbol, point->ring);
            return true;
        }
    }
    char *renamed = text_copy(name);
    rename_flavours(renamed, renaming);
    const node_t node = amplitude_symbol(&point->compiler, process, &point->couplings, renamed);
    free(renamed);
    const fmpq *number = node == NO_NODE ? NULL : program_constant_value(&point->program, node);
    if (number)
        fmpz_mpoly_q_set_fmpq(value, number, point->ring);
    return number || FAIL(point->problem, "it depends on %.80s",
                          strchr(name, '.') ? "the momentum of another particle" : name);
}

bool generic_point_value(fmpz_mpoly_q_t value, generic_point_t *point, node_t node,
                         const process_t *process, const renaming_t *renaming) {
    program_t program = {0};
    program_import(&program, &node, &point->program, &node, 1, NULL);
    program_output(&program, node);
    bool *live = program_live(&program, &node, 1), ok = true;
    fmpz_mpoly_q_struct *inputs = ratfun_vec_init(program.input_count, point->ring);
    for (size_t i = 0; ok && i < program.length; i++) {
        const instruction_t in = program.code[i];
        if (live[i] && in.op == OP_INPUT)
            ok = input_value(inputs + in.a, point, program.inputs[in.a], process, renaming);
    }
    const run_status_t status = ok ? ratfun_run(value, &program, inputs, point->ring) : RUN_OK;
    ratfun_vec_clear(inputs, program.input_count, point->ring);
    free(live);
    program_clear(&program);
    if (status != RUN_OK)
        return FAIL(point->problem, "it has no exact value: %s", run_status_message(status));
    return ok && put_on_shell(value, point);
}

bool generic_point_amplitude(fmpz_mpoly_q_t value, generic_point_t *point, const process_t *process,
                             const fourvec_t *momenta) {
    const node_t node = amplitude_square(&point->compiler, process, momenta, &point->couplings);
    const renaming_t same = renaming_identity();
    return !point->compiler.failed && generic_point_value(value, point, node, process, &same) &&
           (!fmpz_mpoly_q_is_zero(value, point->ring) ||
            FAIL(point->problem, "the built-in matrix element is zero"));
}
