#include "core/physics/integral/ring.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"

#include <string.h>

static fmpz_mpoly_ctx_t context;
const fmpz_mpoly_ctx_struct *const RING = context;

/* It holds no memory, and FLINT only reads it. */
__attribute__((constructor)) static void make_ring(void) {
    fmpz_mpoly_ctx_init(context, SYMBOL_COUNT, ORD_DEGLEX);
}

void ring_linear(fmpz_mpoly_q_t result, slong constant, slong slope, symbol_t symbol) {
    fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(result);
    fmpz_mpoly_q_gen(result, symbol, RING);
    fmpz_mpoly_scalar_mul_si(numerator, numerator, slope, RING);
    fmpz_mpoly_add_si(numerator, numerator, constant, RING);
}

bool ring_uses(const fmpz_mpoly_q_t f, symbol_t symbol) {
    return fmpz_mpoly_degree_si(fmpz_mpoly_q_numref(f), symbol, RING) > 0 ||
           fmpz_mpoly_degree_si(fmpz_mpoly_q_denref(f), symbol, RING) > 0;
}

void ring_coefficient(fmpz_mpoly_q_t result, const fmpz_mpoly_t polynomial, symbol_t symbol,
                      slong power) {
    const slong variable = symbol;
    const ulong exponent = (ulong)power;
    fmpz_mpoly_q_zero(result, RING);
    fmpz_mpoly_get_coeff_vars_ui(fmpz_mpoly_q_numref(result), polynomial, &variable, &exponent, 1,
                                 RING);
}

slong ring_remove_factor(fmpz_mpoly_t polynomial, const fmpz_mpoly_t factor) {
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(quotient, RING);
    slong count = 0;
    for (; fmpz_mpoly_divides(quotient, polynomial, factor, RING); count++)
        fmpz_mpoly_swap(polynomial, quotient, RING);
    fmpz_mpoly_clear(quotient, RING);
    return count;
}

static void horner(fmpz_mpoly_q_t result, const fmpz_mpoly_t polynomial, symbol_t symbol,
                   const fmpq_t value) {
    if (fmpz_is_one(fmpq_denref(value)) && fmpz_is_pm1(fmpq_numref(value))) {
        fmpz_mpoly_q_one(result, RING);
        fmpz_mpoly_evaluate_one_fmpz(fmpz_mpoly_q_numref(result), polynomial, symbol,
                                     fmpq_numref(value), RING);
        return;
    }
    fmpz_mpoly_q_t term;
    fmpz_mpoly_q_init(term, RING);
    fmpz_mpoly_q_zero(result, RING);
    for (slong k = fmpz_mpoly_degree_si(polynomial, symbol, RING); k >= 0; k--) {
        ring_coefficient(term, polynomial, symbol, k);
        fmpz_mpoly_q_mul_fmpq(result, result, value, RING);
        fmpz_mpoly_q_add(result, result, term, RING);
    }
    fmpz_mpoly_q_clear(term, RING);
}

bool ring_substitute(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f, symbol_t symbol,
                     const fmpq_t value) {
    if (!ring_uses(f, symbol)) {
        fmpz_mpoly_q_set(result, f, RING);
        return true;
    }
    fmpz_mpoly_q_struct *parts = ratfun_vec_init(2, RING);
    horner(parts, fmpz_mpoly_q_numref(f), symbol, value);
    horner(parts + 1, fmpz_mpoly_q_denref(f), symbol, value);
    const bool finite = !fmpz_mpoly_q_is_zero(parts + 1, RING);
    if (finite)
        fmpz_mpoly_q_div(result, parts, parts + 1, RING);
    ratfun_vec_clear(parts, 2, RING);
    return finite;
}

bool ring_at_one(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f, int beam) {
    const fmpq zero = {0, 1}, one = {1, 1};
    const symbol_t b = (symbol_t)beam;
    return ring_substitute(result, f, SYMBOL_X1 + b, &one) &&
           ring_substitute(result, result, SYMBOL_LOG_X1 + b, &zero) &&
           ring_substitute(result, result, SYMBOL_LOG_MEAN1 + b, &zero) &&
           !ring_uses(result, SYMBOL_LOG_1MX1 + b);
}

void ring_swap_beams(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f) {
    static const symbol_t of_beam_1[] = {SYMBOL_X1, SYMBOL_LOG_X1, SYMBOL_LOG_1MX1,
                                         SYMBOL_LOG_MEAN1};
    slong image[SYMBOL_COUNT];
    for (slong i = 0; i < SYMBOL_COUNT; i++)
        image[i] = i;
    for (size_t i = 0; i < COUNT_OF(of_beam_1); i++) {
        image[of_beam_1[i]]++;
        image[of_beam_1[i] + 1]--;
    }
    fmpz_mpoly_q_t swapped;
    fmpz_mpoly_q_init(swapped, RING);
    fmpz_mpoly_compose_fmpz_mpoly_gen(fmpz_mpoly_q_numref(swapped), fmpz_mpoly_q_numref(f), image,
                                      RING, RING);
    fmpz_mpoly_compose_fmpz_mpoly_gen(fmpz_mpoly_q_denref(swapped), fmpz_mpoly_q_denref(f), image,
                                      RING, RING);
    fmpz_mpoly_q_canonicalise(swapped, RING);
    fmpz_mpoly_q_swap(result, swapped, RING);
    fmpz_mpoly_q_clear(swapped, RING);
}

slong ring_pole_order(const fmpz_mpoly_q_t f, symbol_t symbol) {
    const fmpz_mpoly_struct *denominator = fmpz_mpoly_q_denref(f);
    slong lowest = WORD_MAX;
    for (slong i = 0; i < fmpz_mpoly_length(denominator, RING); i++) {
        const slong power = fmpz_mpoly_get_term_var_exp_si(denominator, i, symbol, RING);
        lowest = power < lowest ? power : lowest;
    }
    return lowest;
}

/* Long division of power series: c_k = (n_k - sum_j d_j c_(k-j))/d_0. */
bool ring_expand(fmpz_mpoly_q_struct orders[3], const fmpz_mpoly_q_t f) {
    const fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(f);
    const fmpz_mpoly_struct *denominator = fmpz_mpoly_q_denref(f);
    const slong pole = ring_pole_order(f, SYMBOL_EPS);
    if (pole > 2)
        return false;
    fmpz_mpoly_q_t term;
    fmpz_mpoly_q_init(term, RING);
    for (slong k = 0; k < 2 - pole; k++)
        fmpz_mpoly_q_zero(orders + k, RING);
    fmpz_mpoly_q_struct *c = orders + 2 - pole;
    for (slong k = 0; k <= pole; k++) {
        ring_coefficient(c + k, numerator, SYMBOL_EPS, k);
        for (slong j = 1; j <= k; j++) {
            ring_coefficient(term, denominator, SYMBOL_EPS, pole + j);
            fmpz_mpoly_q_mul(term, term, c + k - j, RING);
            fmpz_mpoly_q_sub(c + k, c + k, term, RING);
        }
        ring_coefficient(term, denominator, SYMBOL_EPS, pole);
        fmpz_mpoly_q_div(c + k, c + k, term, RING);
    }
    fmpz_mpoly_q_clear(term, RING);
    return true;
}

static int compare_terms(const void *a, const void *b) {
    const ring_term_t *left = a, *right = b;
    for (int i = SYMBOL_COUNT - 1; i >= 0; i--)
        if (left->power[i] != right->power[i])
            return left->power[i] < right->power[i] ? -1 : 1;
    return 0;
}

ring_term_t *ring_terms(size_t *count, const fmpz_mpoly_q_t f) {
    const fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(f);
    ring_term_t *terms = NEW(ring_term_t, (size_t)numerator->length);
    const size_t rational_bytes = SYMBOL_FIRST_TRANSCENDENTAL * sizeof(ulong);
    *count = 0;
    for (slong i = 0; i < numerator->length; i++) {
        ring_term_t *fresh = terms + *count, *term = terms;
        ulong rational_power[SYMBOL_COUNT] = {0};
        fmpz_mpoly_get_term_exp_ui(fresh->power, numerator, i, RING);
        memcpy(rational_power, fresh->power, rational_bytes);
        memset(fresh->power, 0, rational_bytes);
        while (compare_terms(term, fresh) != 0)
            term++;
        if (term == fresh) {
            fmpz_mpoly_q_init(term->rational, RING);
            fmpz_mpoly_set(fmpz_mpoly_q_denref(term->rational), fmpz_mpoly_q_denref(f), RING);
            ++*count;
        }
        fmpz_mpoly_set_coeff_fmpz_ui(fmpz_mpoly_q_numref(term->rational), numerator->coeffs + i,
                                     rational_power, RING);
    }
    for (size_t i = 0; i < *count; i++)
        fmpz_mpoly_q_canonicalise(terms[i].rational, RING);
    qsort(terms, *count, sizeof *terms, compare_terms);
    return terms;
}

void ring_terms_free(ring_term_t *terms, size_t count) {
    for (size_t i = 0; i < count; i++)
        fmpz_mpoly_q_clear(terms[i].rational, RING);
    free(terms);
}
