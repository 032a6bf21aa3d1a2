#include "core/physics/integral/point.h"

#include "core/compiler/backend/ratfun.h"

enum { LOGARITHMS = SYMBOL_COUNT - SYMBOL_LOG_2 };

/* Guard bits against cancellation. The last is a choice, which bounds the time. */
enum { FIRST_EXTRA_BITS = 64, MAX_EXTRA_BITS = 1 << 21 };

void fractions_init(fractions_t *point) {
    *point = (fractions_t){.x = {{1, 2}, {1, 2}}, .q2 = {1, 1}};
}

void fractions_clear(fractions_t *point) {
    fmpq_clear(point->x);
    fmpq_clear(point->x + 1);
    fmpq_clear(&point->q2);
}

/* The sum at the point: a polynomial in pi and the logarithms, over an integer. `work` is room for
 * two functions. */
static bool exact_value(fmpz_mpoly_q_t sum, fmpz_mpoly_q_struct *work,
                        const distribution_t *distribution, support_t support,
                        const fractions_t *point) {
    fmpz_mpoly_q_struct *term = work, *factor = work + 1;
    for (EACH_PART(a, b)) {
        if ((a == BASIS_DELTA) + 2 * (b == BASIS_DELTA) != (int)support)
            continue;
        basis_function(factor, a, 0);
        fmpz_mpoly_q_mul(term, distribution->part[a][b], factor, RING);
        basis_function(factor, b, 1);
        fmpz_mpoly_q_mul(term, term, factor, RING);
        if (!ring_substitute(term, term, SYMBOL_X1, point->x) ||
            !ring_substitute(term, term, SYMBOL_X2, point->x + 1))
            return false;
        fmpz_mpoly_q_add(sum, sum, term, RING);
    }
    for (symbol_t symbol = 0; symbol < SYMBOL_FIRST_TRANSCENDENTAL; symbol++)
        if (ring_uses(sum, symbol))
            return false;
    return true;
}

/* The argument of each logarithm, from SYMBOL_LOG_2 on. */
static fmpq *arguments_at(const fractions_t *point) {
    fmpq *arguments = _fmpq_vec_init(LOGARITHMS);
    fmpq_set_si(arguments, 2, 1);
    fmpq_set(arguments + (SYMBOL_LOG_Q2 - SYMBOL_LOG_2), &point->q2);
    for (int beam = 0; beam < 2; beam++) {
        fmpq *complement = arguments + (SYMBOL_LOG_1MX1 - SYMBOL_LOG_2) + beam;
        fmpq *mean = arguments + (SYMBOL_LOG_MEAN1 - SYMBOL_LOG_2) + beam;
        fmpq_set(arguments + (SYMBOL_LOG_X1 - SYMBOL_LOG_2) + beam, point->x + beam);
        fmpq_neg(complement, point->x + beam);
        fmpq_add_si(complement, complement, 1);
        fmpq_add_si(mean, point->x + beam, 1);
        fmpq_div_2exp(mean, mean, 1);
    }
    return arguments;
}

static slong multiplicity(const fmpz_t n, const fmpz_t factor) {
    fmpz_t rest;
    fmpz_init(rest);
    const slong count = fmpz_remove(rest, n, factor);
    fmpz_clear(rest);
    return count;
}

/* Logarithms of rationals can cancel, as log(x) and log(1 - x) do at 1/2, and no precision shows
 * that. So each is written in the logarithms of pairwise coprime integers. */
static bool cancels(const fmpz_mpoly_t p, const fmpq *arguments) {
    fmpz_factor_t integers, base;
    fmpz_factor_init(integers);
    fmpz_factor_init(base);
    integers->sign = 1;
    for (int i = 0; i < LOGARITHMS; i++) {
        _fmpz_factor_append(integers, fmpq_numref(arguments + i), 1);
        _fmpz_factor_append(integers, fmpq_denref(arguments + i), 1);
    }
    fmpz_factor_refine(base, integers);
    fmpz_mpoly_ctx_t coprime;
    fmpz_mpoly_ctx_init(coprime, base->num + 1, ORD_LEX);
    fmpz_mpoly_q_struct *storage = ratfun_vec_init(SYMBOL_COUNT + 1, coprime);
    fmpz_mpoly_struct *images[SYMBOL_COUNT], *term = fmpz_mpoly_q_numref(storage + SYMBOL_COUNT);
    for (int i = 0; i < SYMBOL_COUNT; i++)
        images[i] = fmpz_mpoly_q_numref(storage + i);
    fmpz_mpoly_gen(images[SYMBOL_PI], base->num, coprime);
    for (int i = 0; i < LOGARITHMS; i++)
        for (slong k = 0; k < base->num; k++) {
            const slong power = multiplicity(fmpq_numref(arguments + i), base->p + k) -
                                multiplicity(fmpq_denref(arguments + i), base->p + k);
            fmpz_mpoly_gen(term, k, coprime);
            fmpz_mpoly_scalar_mul_si(term, term, power, coprime);
            fmpz_mpoly_add(images[SYMBOL_LOG_2 + i], images[SYMBOL_LOG_2 + i], term, coprime);
        }
    const bool zero = fmpz_mpoly_compose_fmpz_mpoly(term, p, images, RING, coprime) &&
                      fmpz_mpoly_is_zero(term, coprime);
    ratfun_vec_clear(storage, SYMBOL_COUNT + 1, coprime);
    fmpz_mpoly_ctx_clear(coprime);
    fmpz_factor_clear(integers);
    fmpz_factor_clear(base);
    return zero;
}

static void ball_value(arb_t value, const fmpz_mpoly_q_t f, const fmpq *arguments, slong bits) {
    const fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(f);
    arb_ptr symbols = _arb_vec_init(SYMBOL_COUNT + 1), term = symbols + SYMBOL_COUNT;
    arb_const_pi(symbols + SYMBOL_PI, bits);
    for (symbol_t symbol = SYMBOL_LOG_2; symbol < SYMBOL_COUNT; symbol++)
        if (ring_uses(f, symbol)) {
            arb_set_fmpq(term, arguments + (symbol - SYMBOL_LOG_2), bits);
            arb_log(symbols + symbol, term, bits);
        }
    arb_zero(value);
    for (slong i = 0; i < numerator->length; i++) {
        ulong power[SYMBOL_COUNT];
        fmpz_mpoly_get_term_exp_ui(power, numerator, i, RING);
        arb_set_fmpz(term, numerator->coeffs + i);
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            for (ulong k = 0; k < power[symbol]; k++)
                arb_mul(term, term, symbols + symbol, bits);
        arb_add(value, value, term, bits);
    }
    arb_div_fmpz(value, value, fmpz_mpoly_q_denref(f)->coeffs, bits);
    _arb_vec_clear(symbols, SYMBOL_COUNT + 1);
}

static bool accurate_value(arb_t value, const fmpz_mpoly_q_t f, const fmpq *arguments, slong bits,
                           problem_t *problem) {
    if (cancels(fmpz_mpoly_q_numref(f), arguments))
        return true;
    for (slong extra = FIRST_EXTRA_BITS; extra <= MAX_EXTRA_BITS; extra *= 4) {
        ball_value(value, f, arguments, bits + extra);
        if (arb_rel_accuracy_bits(value) >= bits)
            return true;
    }
    return FAIL(problem, "too many digits cancel at this point; move it");
}

bool distribution_value(arb_t value, const distribution_t *distribution, support_t support,
                        const fractions_t *point, slong bits, problem_t *problem) {
    fmpz_mpoly_q_struct *sum = ratfun_vec_init(3, RING);
    fmpq *arguments = arguments_at(point);
    arb_zero(value);
    const bool ok = (exact_value(sum, sum + 1, distribution, support, point) ||
                     FAIL(problem, "the integral has no finite numerical value at this point")) &&
                    accurate_value(value, sum, arguments, bits, problem);
    _fmpq_vec_clear(arguments, LOGARITHMS);
    ratfun_vec_clear(sum, 3, RING);
    return ok;
}
