#include "core/physics/integral/integrand.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"

enum { INVARIANTS = 3, EPS = 3, INPUTS = 4 };

/* Choices, far above any antenna in use, that keep factorising quick. 1024 bits are 300 digits. */
enum { MAX_DEGREE = 24, MAX_TERMS = 1000, MAX_BITS = 1024 };

typedef struct {
    const char *inputs[INPUTS];
    const char *invariants[INVARIANTS]; /* on the unit square */
    const char *edges;
    const char *allowed; /* for messages */
} chart_t;

static const chart_t charts[] = {
    [FINAL_FINAL] = {{"sij", "sjk", "sik", "eps"},
                     {"a*b", "a*(1-b)", "1-a"},
                     "a*(1-a)*b*(1-b)",
                     "the three invariants, their sum, and one sum of two of them"},
    [INITIAL_FINAL] = {{"s", "t", "u", "eps"},
                       {"1-a", "-b", "b-1"},
                       "(1-a)*b*(1-b)",
                       "s, t, u, and polynomials in s and t + u of one sign for 0 < x <= 1"},
    [INITIAL_INITIAL] = {{"s", "t", "u", "eps"},
                         {"a+b", "a*(b^2-1)", "b*(a^2-1)"},
                         "(1-a)*(1-b)",
                         "t, u, and polynomials of one sign for 0 < x1, x2 <= 1"},
};

/* ---- Parameters */

static int position_in(configuration_t kind, const char *name) {
    for (int i = 0; i < INPUTS; i++)
        if (text_equal(name, charts[kind].inputs[i]))
            return i;
    return -1;
}

/* Parameters are taken by position, so one whose name says otherwise is refused. */
static bool parameters_fit(const definition_t *definition, configuration_t kind,
                           problem_t *problem) {
    const size_t count = definition->parameter_count;
    bool fit = count == 0 || count == INVARIANTS || count == INPUTS;
    for (size_t i = 0; fit && i < count; i++) {
        const char *name = definition->bindings[i].name;
        const int own = position_in(kind, name);
        if (i == EPS)
            fit = own == EPS || text_equal(name, "ep") || text_equal(name, "epsilon");
        else if (kind == FINAL_FINAL)
            fit = own != EPS;
        else
            fit = own == (int)i || (own < 0 && position_in(FINAL_FINAL, name) < 0);
    }
    const char *const *names = charts[kind].inputs;
    return fit ||
           FAIL_IN(problem, definition->body,
                   "an antenna of this kind must be written as %.80s(%s, %s, %s, eps = 0), with "
                   "its parameters in that order; eps may be left out",
                   definition->name, names[0], names[1], names[2]);
}

bool integrand_compile(program_t *program, const formulas_t *formulas, const char *name,
                       configuration_t kind, problem_t *problem) {
    const definition_t *definition = formulas_require(formulas, name, problem);
    if (!definition || !parameters_fit(definition, kind, problem))
        return false;
    value_t args[INPUTS];
    for (int i = 0; i < INPUTS; i++)
        args[i] = value_scalar(program_input(program, charts[kind].inputs[i]));
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    program_output(program, compile_scalar(&compiler, name, args, definition->parameter_count));
    program_prune(program);
    if (!compiler.failed && program->input_count > INPUTS)
        return FAIL_IN(problem, definition->body,
                       "'%.80s' depends on '%.80s'; an antenna may depend only on its three "
                       "invariants and eps",
                       name, program->inputs[INPUTS]);
    return !compiler.failed;
}

/* ---- The antenna as a rational function of its inputs */

/* Whether every term has this degree in the invariants; a negative one is set by the first. */
static bool is_homogeneous(slong *degree, const fmpz_mpoly_t polynomial,
                           const fmpz_mpoly_ctx_t inputs) {
    for (slong i = 0; i < fmpz_mpoly_length(polynomial, inputs); i++) {
        slong power[INPUTS];
        fmpz_mpoly_get_term_exp_si(power, polynomial, i, inputs);
        if (*degree < 0)
            *degree = power[0] + power[1] + power[2];
        if (power[0] + power[1] + power[2] != *degree)
            return false;
    }
    return true;
}

static bool is_small(const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t inputs) {
    return fmpz_mpoly_total_degree_si(polynomial, inputs) <= MAX_DEGREE &&
           fmpz_mpoly_length(polynomial, inputs) <= MAX_TERMS &&
           labs(fmpz_mpoly_max_bits(polynomial)) <= MAX_BITS;
}

static bool run_antenna(fmpz_mpoly_q_t antenna, const program_t *program,
                        const fmpz_mpoly_ctx_t inputs, problem_t *problem) {
    const run_status_t status = ratfun_run(antenna, program, NULL, inputs);
    const fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(antenna);
    const fmpz_mpoly_struct *denominator = fmpz_mpoly_q_denref(antenna);
    if (status == RUN_IRRATIONAL)
        return FAIL(problem, "it is not a rational function of its invariants and eps: it holds a "
                             "root, a logarithm, an exponential or pi");
    if (status == RUN_SINGULAR)
        return FAIL(problem, "it divides by zero");
    if (status != RUN_OK || !is_small(numerator, inputs) || !is_small(denominator, inputs))
        return FAIL(problem,
                    "it is too large: over one denominator it may have degree %d, %d terms and "
                    "300 digits; integrate its terms apart",
                    MAX_DEGREE, MAX_TERMS);
    slong above = -1, below = -1;
    if (!is_homogeneous(&above, numerator, inputs) || !is_homogeneous(&below, denominator, inputs))
        return FAIL(problem, "its terms differ in mass dimension; each must scale as 1/invariant");
    if (above >= 0 && above - below != -1)
        return FAIL(problem, "it has mass dimension %ld; an antenna has -2, like 1/invariant",
                    (long)(2 * (above - below)));
    return true;
}

/* ---- The unit square */

typedef struct {
    configuration_t kind;
    const fmpz_mpoly_ctx_struct *inputs;
    fmpz_mpoly_t image[INPUTS]; /* of each input */
    problem_t *problem;
} square_t;

static void read_polynomial(fmpz_mpoly_t result, const char *text) {
    const char *names[SYMBOL_COUNT];
    for (int i = 0; i < SYMBOL_COUNT; i++)
        names[i] = "unused";
    names[SYMBOL_X1] = "a";
    names[SYMBOL_X2] = "b";
    fmpz_mpoly_set_str_pretty(result, text, names, RING);
}

static void on_square(fmpz_mpoly_t result, const fmpz_mpoly_t polynomial, square_t *square) {
    fmpz_mpoly_struct *images[INPUTS];
    for (int i = 0; i < INPUTS; i++)
        images[i] = square->image[i];
    fmpz_mpoly_compose_fmpz_mpoly(result, polynomial, images, square->inputs, RING);
}

/* A proof that p has no zero for 0 < a, b <= 1: with a = 1/(1 + z) and b = 1/(1 + w), and cleared
 * of denominators, it has a constant term and no term of the other sign. Multiplying by powers of
 * 1 + z and 1 + w (Polya) lets the proof reach more polynomials. */
static bool has_one_sign(const fmpz_mpoly_t p) {
    enum { POLYA = 16 }; /* a choice: the table grows as its square */
    const slong m = fmpz_mpoly_degree_si(p, SYMBOL_X1, RING) + POLYA;
    const slong n = fmpz_mpoly_degree_si(p, SYMBOL_X2, RING) + POLYA;
    const slong size = (m + 1) * (n + 1);
    fmpz *table = _fmpz_vec_init(size + 2), *row = table + size, *column = row + 1;
    for (slong k = 0; k < fmpz_mpoly_length(p, RING); k++) {
        const slong top1 = m - fmpz_mpoly_get_term_var_exp_si(p, k, SYMBOL_X1, RING);
        const slong top2 = n - fmpz_mpoly_get_term_var_exp_si(p, k, SYMBOL_X2, RING);
        for (slong j = 0; j <= top2; j++) {
            fmpz_bin_uiui(column, (ulong)top2, (ulong)j);
            fmpz_mul(row, column, p->coeffs + k);
            for (slong i = 0; i <= top1; i++) {
                fmpz_add(table + i * (n + 1) + j, table + i * (n + 1) + j, row);
                fmpz_mul_si(row, row, top1 - i);
                fmpz_divexact_si(row, row, i + 1);
            }
        }
    }
    bool same = !fmpz_is_zero(table);
    for (slong i = 0; i < size; i++)
        same = same && fmpz_sgn(table + i) != -fmpz_sgn(table);
    _fmpz_vec_clear(table, size + 2);
    return same;
}

/* Whether a factor of the denominator vanishes only along edges, and can be integrated. */
static bool is_allowed(const fmpz_mpoly_t factor, square_t *square) {
    static const char *const edges[] = {"a", "b", "1-a", "1-b"};
    fmpz_mpoly_t rest, edge;
    fmpz_mpoly_init(rest, RING);
    fmpz_mpoly_init(edge, RING);
    on_square(rest, factor, square);
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        read_polynomial(edge, edges[i]);
        ring_remove_factor(rest, edge);
    }
    const bool allowed =
        fmpz_mpoly_is_fmpz(rest, RING) ||
        (square->kind != FINAL_FINAL &&
         (square->kind == INITIAL_INITIAL || fmpz_mpoly_degree_si(rest, SYMBOL_X2, RING) == 0) &&
         has_one_sign(rest));
    fmpz_mpoly_clear(rest, RING);
    fmpz_mpoly_clear(edge, RING);
    return allowed;
}

static bool check_factor(const fmpz_mpoly_t factor, slong power, square_t *square) {
    const fmpz_mpoly_ctx_struct *inputs = square->inputs;
    const chart_t *chart = charts + square->kind;
    slong degree = -1;
    is_homogeneous(&degree, factor, inputs);
    if (degree == 0)
        return !fmpz_mpoly_is_gen(factor, EPS, inputs) ||
               FAIL(square->problem, "it has a pole in eps before it is integrated");
    char *name = fmpz_mpoly_get_str_pretty(factor, (const char **)chart->inputs, inputs);
    const bool is_collinear =
        fmpz_mpoly_is_gen(factor, -1, inputs) &&
        !(square->kind == INITIAL_INITIAL && fmpz_mpoly_is_gen(factor, 0, inputs));
    bool ok = true;
    if (fmpz_mpoly_degree_si(factor, EPS, inputs) > 0)
        ok = FAIL(square->problem, "its denominator %.80s mixes eps with the invariants", name);
    else if (is_collinear && power > 1)
        ok = FAIL(square->problem,
                  "it has the pole 1/%s^%ld, whose integral diverges at small eps; an antenna has "
                  "simple poles",
                  name, (long)power);
    else if (!is_allowed(factor, square))
        ok = FAIL(square->problem,
                  "its denominator %.80s may vanish inside the phase space or where singularities "
                  "overlap, or gives dilogarithms; the denominators allowed are %s",
                  name, chart->allowed);
    flint_free(name);
    return ok;
}

/* The Jacobian of the chart, in the normalisation of integrate.h, times the scale |Q2|. */
static void measure(fmpz_mpoly_q_t result, const square_t *square) {
    fmpz_mpoly_q_one(result, RING);
    if (square->kind != INITIAL_INITIAL) {
        /* final-final: Q2 = 1 and the Jacobian is a; initial-final: Q2 = a and it is 1 */
        fmpz_mpoly_q_gen(result, SYMBOL_X1, RING);
        return;
    }
    /* With T = t/s and U = u/s, [dk] x1 x2 = Q2 |d(T, U)/d(a, b)| da db, up to constants. */
    fmpz_mpoly_q_struct *d = ratfun_vec_init(5, RING);
    fmpz_mpoly_struct *term = fmpz_mpoly_q_numref(d + 4);
    for (int i = 0; i < 4; i++) {
        const fmpz_mpoly_struct *s = square->image[0], *t = square->image[1 + i / 2];
        fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(d + i);
        fmpz_mpoly_derivative(numerator, t, SYMBOL_X1 + i % 2, RING);
        fmpz_mpoly_mul(numerator, numerator, s, RING);
        fmpz_mpoly_derivative(term, s, SYMBOL_X1 + i % 2, RING);
        fmpz_mpoly_mul(term, term, t, RING);
        fmpz_mpoly_sub(numerator, numerator, term, RING);
        fmpz_mpoly_mul(fmpz_mpoly_q_denref(d + i), s, s, RING);
        fmpz_mpoly_q_canonicalise(d + i, RING);
    }
    fmpz_mpoly_q_mul(d, d, d + 3, RING);
    fmpz_mpoly_q_mul(d + 1, d + 1, d + 2, RING);
    fmpz_mpoly_q_sub(result, d + 1, d, RING);
    fmpz_mpoly_add(term, square->image[0], square->image[1], RING);
    fmpz_mpoly_add(term, term, square->image[2], RING);
    fmpz_mpoly_q_mul(result, result, d + 4, RING);
    ratfun_vec_clear(d, 5, RING);
}

static bool regular_part(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t antenna, square_t *square) {
    fmpz_mpoly_q_struct *factor = ratfun_vec_init(1, RING);
    on_square(fmpz_mpoly_q_numref(result), fmpz_mpoly_q_numref(antenna), square);
    on_square(fmpz_mpoly_q_denref(result), fmpz_mpoly_q_denref(antenna), square);
    read_polynomial(fmpz_mpoly_q_numref(factor), charts[square->kind].edges);
    fmpz_mpoly_mul(fmpz_mpoly_q_numref(result), fmpz_mpoly_q_numref(result),
                   fmpz_mpoly_q_numref(factor), RING);
    fmpz_mpoly_q_canonicalise(result, RING);
    measure(factor, square);
    fmpz_mpoly_q_mul(result, result, factor, RING);
    ratfun_vec_clear(factor, 1, RING);
    /* Each collinear pole is simple by now, which leaves only the final-final edge a = 0. */
    return square->kind != FINAL_FINAL ||
           fmpz_mpoly_degree_si(fmpz_mpoly_q_denref(result), SYMBOL_X1, RING) == 0 ||
           FAIL(square->problem, "it grows faster than an eikonal factor in a soft limit, so its "
                                 "integral diverges at small eps");
}

/* The rotation that makes the first sum of two invariants among the factors the variable a. */
static int rotation_for(const fmpz_mpoly_factor_t factors, const fmpz_mpoly_ctx_t inputs) {
    for (slong i = 0; i < factors->num; i++)
        for (int absent = 0; absent < INVARIANTS; absent++)
            if (fmpz_mpoly_length(factors->poly + i, inputs) == 2 &&
                fmpz_mpoly_degree_si(factors->poly + i, EPS, inputs) == 0 &&
                fmpz_mpoly_degree_si(factors->poly + i, absent, inputs) == 0)
                return INVARIANTS - 1 - absent;
    return 0;
}

/* `factors` are those of the antenna's denominator. */
static bool place_on_square(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t antenna,
                            const fmpz_mpoly_factor_t factors, square_t *square) {
    const int rotation = square->kind == FINAL_FINAL ? rotation_for(factors, square->inputs) : 0;
    for (int i = 0; i < INVARIANTS; i++)
        read_polynomial(square->image[i],
                        charts[square->kind].invariants[(i + rotation) % INVARIANTS]);
    fmpz_mpoly_gen(square->image[EPS], SYMBOL_EPS, RING);
    for (slong i = 0; i < factors->num; i++)
        if (!check_factor(factors->poly + i, fmpz_get_si(factors->exp + i), square))
            return false;
    return regular_part(result, antenna, square);
}

bool integrand_regular_part(fmpz_mpoly_q_t result, const program_t *antenna, configuration_t kind,
                            problem_t *problem) {
    fmpz_mpoly_ctx_t inputs;
    fmpz_mpoly_ctx_init(inputs, INPUTS, ORD_LEX);
    fmpz_mpoly_q_struct *function = ratfun_vec_init(1, inputs);
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, inputs);
    square_t square = {.kind = kind, .inputs = inputs, .problem = problem};
    for (int i = 0; i < INPUTS; i++)
        fmpz_mpoly_init(square.image[i], RING);
    const bool ok = run_antenna(function, antenna, inputs, problem) &&
                    (fmpz_mpoly_factor(factors, fmpz_mpoly_q_denref(function), inputs) ||
                     FAIL(problem, "its denominator cannot be factorised")) &&
                    place_on_square(result, function, factors, &square);
    for (int i = 0; i < INPUTS; i++)
        fmpz_mpoly_clear(square.image[i], RING);
    fmpz_mpoly_factor_clear(factors, inputs);
    ratfun_vec_clear(function, 1, inputs);
    fmpz_mpoly_ctx_clear(inputs);
    return ok;
}
