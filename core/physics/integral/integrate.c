/* No term has a pole above 1/eps^2, so a regular factor is needed only through eps^2. */
#include "core/physics/integral/integrate.h"

#include "core/compiler/backend/ratfun.h"
#include "core/physics/integral/integrand.h"

/* f *= 1 + (numerator/denominator) (eps symbol)^order */
static void times_correction(fmpz_mpoly_q_t f, slong numerator, slong denominator, symbol_t symbol,
                             ulong order) {
    ulong power[SYMBOL_COUNT] = {[SYMBOL_EPS] = order};
    power[symbol] = order;
    fmpz_mpoly_q_t factor;
    fmpz_mpoly_q_init(factor, RING);
    fmpz_mpoly_q_set_si(factor, denominator, RING);
    fmpz_mpoly_set_coeff_si_ui(fmpz_mpoly_q_numref(factor), numerator, power, RING);
    fmpz_mpoly_q_div_si(factor, factor, denominator, RING);
    fmpz_mpoly_q_mul(f, f, factor, RING);
    fmpz_mpoly_q_clear(factor, RING);
}

/* f = int dv v^(-1 - m eps) (1 - v)^(-1 - eps) f, for a polynomial in v. The power v^k gives
 *     B(k - m eps, -eps) = B(-m eps, -eps) (-m eps)_k / (-(m + 1) eps)_k,
 *     B(-m eps, -eps) = -(m + 1)/(m eps) (1 - m pi^2 eps^2/6 + O(eps^3)). */
static void integrate_beta(fmpz_mpoly_q_t f, symbol_t v, slong m) {
    fmpz_mpoly_q_struct *sum = ratfun_vec_init(2, RING), *term = sum + 1;
    for (slong k = fmpz_mpoly_degree_si(fmpz_mpoly_q_numref(f), v, RING); k >= 0; k--) {
        ring_linear(term, k, -m, SYMBOL_EPS);
        fmpz_mpoly_q_mul(sum, sum, term, RING);
        ring_linear(term, k, -m - 1, SYMBOL_EPS);
        fmpz_mpoly_q_div(sum, sum, term, RING);
        ring_coefficient(term, fmpz_mpoly_q_numref(f), v, k);
        fmpz_mpoly_q_add(sum, sum, term, RING);
    }
    ring_linear(term, 0, -m, SYMBOL_EPS);
    fmpz_mpoly_mul(fmpz_mpoly_q_numref(term), fmpz_mpoly_q_numref(term), fmpz_mpoly_q_denref(f),
                   RING);
    fmpz_mpoly_q_div(f, sum, term, RING);
    fmpz_mpoly_q_mul_si(f, f, m + 1, RING);
    times_correction(f, -m, 6, SYMBOL_PI, 2);
    ratfun_vec_clear(sum, 2, RING);
}

/* The power of eps with which a distribution appears in
 *     (1 - x)^(-1 - eps) = -delta(1 - x)/eps + D0(x) - eps D1(x) + O(eps^2). */
static int eps_power(basis_t basis) {
    return basis == BASIS_DELTA ? -1 : basis == BASIS_D1;
}

/* Adds f times (1 - x)^(-1 - eps) for each of the first `beams` fractions. */
static bool add_end_points(laurent_t *result, const fmpz_mpoly_q_t f, int beams) {
    fmpz_mpoly_q_struct *term = ratfun_vec_init(2, RING), *minus_eps = term + 1;
    ring_linear(minus_eps, 0, -1, SYMBOL_EPS);
    bool ok = true;
    for (EACH_PART(a, b)) {
        const int power = eps_power(a) + eps_power(b);
        /* With two fractions f has no pole, and a positive power of eps is beyond the order. */
        if ((a != BASIS_ONE) != (beams > 0) || (b != BASIS_ONE) != (beams > 1) ||
            (beams == 2 && power > 0))
            continue;
        fmpz_mpoly_q_set(term, f, RING);
        for (int i = 0; i < abs(power); i++)
            (power < 0 ? fmpz_mpoly_q_div : fmpz_mpoly_q_mul)(term, term, minus_eps, RING);
        ok = laurent_add_term(result, a, b, term);
        if (!ok)
            break;
    }
    ratfun_vec_clear(term, 2, RING);
    return ok;
}

/* Each logarithm here vanishes at its end point, so its square meets at most a single pole. */
static bool integrate_regular_part(laurent_t *result, fmpz_mpoly_q_t f, configuration_t kind) {
    if (kind != INITIAL_INITIAL)
        integrate_beta(f, SYMBOL_X2, 1);
    if (kind == FINAL_FINAL)
        integrate_beta(f, SYMBOL_X1, 2);
    if (kind == INITIAL_FINAL)
        times_correction(f, 1, 1, SYMBOL_LOG_X1, 1); /* x^eps */
    if (kind == INITIAL_INITIAL) {
        /* ((1 + x1)(1 + x2)/(x1 + x2)^2)^-eps meets a pole only where x1 or x2 is 1, and there it
         * is ((1 + x1)/2)^eps ((1 + x2)/2)^eps. */
        times_correction(f, 1, 1, SYMBOL_LOG_MEAN1, 1);
        times_correction(f, 1, 1, SYMBOL_LOG_MEAN2, 1);
    }
    /* exp(eps gamma)/(2 Gamma(1 - eps)) */
    times_correction(f, -1, 12, SYMBOL_PI, 2);
    fmpz_mpoly_q_div_si(f, f, 2, RING);
    return add_end_points(result, f, (int)kind);
}

static bool integrate_program(laurent_t *result, const program_t *antenna, configuration_t kind,
                              problem_t *problem) {
    fmpz_mpoly_q_t f;
    fmpz_mpoly_q_init(f, RING);
    const bool ok = integrand_regular_part(f, antenna, kind, problem) &&
                    (integrate_regular_part(result, f, kind) ||
                     FAIL(problem, "it is too singular at an end point"));
    fmpz_mpoly_q_clear(f, RING);
    return ok;
}

bool integrate_antenna(laurent_t *result, const formulas_t *formulas, const char *name,
                       configuration_t kind, problem_t *problem) {
    program_t program = {0};
    laurent_zero(result);
    const bool compiled = integrand_compile(&program, formulas, name, kind, problem);
    const bool ok = compiled && integrate_program(result, &program, kind, problem);
    program_clear(&program);
    if (compiled && !ok) {
        const expr_t *body = formulas_find(formulas, name)->body;
        problem_prefix(problem, "%s:%d: cannot integrate '%.80s': ", body->file, body->line, name);
    }
    return ok;
}
