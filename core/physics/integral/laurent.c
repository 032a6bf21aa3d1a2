#include "core/physics/integral/laurent.h"

#include "core/compiler/backend/ratfun.h"

void distribution_init(distribution_t *distribution) {
    for (EACH_PART(a, b))
        fmpz_mpoly_q_init(distribution->part[a][b], RING);
}

void distribution_clear(distribution_t *distribution) {
    for (EACH_PART(a, b))
        fmpz_mpoly_q_clear(distribution->part[a][b], RING);
}

void distribution_zero(distribution_t *distribution) {
    for (EACH_PART(a, b))
        fmpz_mpoly_q_zero(distribution->part[a][b], RING);
}

bool distribution_is_zero(const distribution_t *distribution) {
    for (EACH_PART(a, b))
        if (!fmpz_mpoly_q_is_zero(distribution->part[a][b], RING))
            return false;
    return true;
}

const distribution_t *laurent_order(const laurent_t *series, int power) {
    const distribution_t *const orders[] = {&series->pole2, &series->pole1, &series->finite};
    return orders[power + 2];
}

static distribution_t *order(laurent_t *series, int power) {
    return (distribution_t *)laurent_order(series, power);
}

void laurent_init(laurent_t *series) {
    for (int n = -2; n <= 0; n++)
        distribution_init(order(series, n));
}

void laurent_clear(laurent_t *series) {
    for (int n = -2; n <= 0; n++)
        distribution_clear(order(series, n));
}

void laurent_zero(laurent_t *series) {
    laurent_clear(series);
    laurent_init(series);
}

void laurent_set(laurent_t *result, const laurent_t *series) {
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(a, b))
            fmpz_mpoly_q_set(order(result, n)->part[a][b], laurent_order(series, n)->part[a][b],
                             RING);
}

bool laurent_has_poles(const laurent_t *series) {
    return !distribution_is_zero(&series->pole2) || !distribution_is_zero(&series->pole1);
}

bool laurent_equal(const laurent_t *a, const laurent_t *b) {
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(i, j))
            if (!fmpz_mpoly_q_equal(laurent_order(a, n)->part[i][j],
                                    laurent_order(b, n)->part[i][j], RING))
                return false;
    return true;
}

void laurent_add(laurent_t *result, const laurent_t *a, const laurent_t *b) {
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(i, j))
            fmpz_mpoly_q_add(order(result, n)->part[i][j], laurent_order(a, n)->part[i][j],
                             laurent_order(b, n)->part[i][j], RING);
}

void laurent_sub(laurent_t *result, const laurent_t *a, const laurent_t *b) {
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(i, j))
            fmpz_mpoly_q_sub(order(result, n)->part[i][j], laurent_order(a, n)->part[i][j],
                             laurent_order(b, n)->part[i][j], RING);
}

void laurent_swap_beams(laurent_t *result, const laurent_t *series) {
    laurent_t swapped;
    laurent_init(&swapped);
    for (int n = -2; n <= 0; n++)
        for (EACH_PART(a, b))
            ring_swap_beams(order(&swapped, n)->part[b][a], laurent_order(series, n)->part[a][b]);
    laurent_clear(result);
    *result = swapped;
}

void basis_function(fmpz_mpoly_q_t result, basis_t basis, int beam) {
    fmpz_mpoly_q_one(result, RING);
    if (basis < BASIS_D0)
        return;
    ring_linear(result, 1, -1, SYMBOL_X1 + (symbol_t)beam);
    if (basis == BASIS_D1)
        fmpz_mpoly_gen(fmpz_mpoly_q_denref(result), SYMBOL_LOG_1MX1 + beam, RING);
    fmpz_mpoly_q_inv(result, result, RING);
}

/* f(x) Dn(x) = f(1) Dn(x) + (f(x) - f(1)) log^n(1 - x)/(1 - x), for this beam and the later one. */
static bool add_reduced(distribution_t *sum, basis_t a, basis_t b, const fmpz_mpoly_q_t f,
                        int beam) {
    if (beam == 2 || fmpz_mpoly_q_is_zero(f, RING)) {
        fmpz_mpoly_q_add(sum->part[a][b], sum->part[a][b], f, RING);
        return true;
    }
    const basis_t basis = beam == 0 ? a : b;
    if (basis == BASIS_ONE)
        return add_reduced(sum, a, b, f, beam + 1);
    fmpz_mpoly_q_struct *end = ratfun_vec_init(2, RING), *rest = end + 1;
    bool ok = ring_at_one(end, f, beam) && add_reduced(sum, a, b, end, beam + 1);
    if (ok && basis != BASIS_DELTA) {
        fmpz_mpoly_q_sub(rest, f, end, RING);
        basis_function(end, basis, beam);
        fmpz_mpoly_q_mul(rest, rest, end, RING);
        ok = add_reduced(sum, beam == 0 ? BASIS_ONE : a, beam == 0 ? b : BASIS_ONE, rest, beam + 1);
    }
    ratfun_vec_clear(end, 2, RING);
    return ok;
}

bool laurent_add_term(laurent_t *series, basis_t a, basis_t b, const fmpz_mpoly_q_t f) {
    if (fmpz_mpoly_q_is_zero(f, RING))
        return true;
    fmpz_mpoly_q_struct *orders = ratfun_vec_init(4, RING), *g = orders + 3;
    /* Delta functions go first, as they leave less to expand. */
    fmpz_mpoly_q_set(g, f, RING);
    bool ok = (a != BASIS_DELTA || ring_at_one(g, g, 0)) &&
              (b != BASIS_DELTA || ring_at_one(g, g, 1)) && ring_expand(orders, g);
    for (int n = -2; ok && n <= 0; n++)
        ok = add_reduced(order(series, n), a, b, orders + n + 2, 0);
    ratfun_vec_clear(orders, 4, RING);
    return ok;
}

/* `taylor` is room for the factor's first three orders, and `term` for one product. */
static bool add_product(laurent_t *sum, const laurent_t *series, const fmpz_mpoly_q_t factor,
                        fmpz_mpoly_q_struct taylor[3], fmpz_mpoly_q_t term) {
    fmpz_mpoly_q_gen(term, SYMBOL_EPS, RING);
    fmpz_mpoly_q_mul(term, term, term, RING);
    fmpz_mpoly_q_div(term, factor, term, RING);
    if (!ring_expand(taylor, term))
        return false;
    for (int n = -2; n <= 0; n++)
        for (int k = 0; n + k <= 0; k++)
            for (EACH_PART(a, b)) {
                fmpz_mpoly_q_mul(term, laurent_order(series, n)->part[a][b], taylor + k, RING);
                if (!add_reduced(order(sum, n + k), a, b, term, 0))
                    return false;
            }
    return true;
}

bool laurent_mul(laurent_t *result, const laurent_t *series, const fmpz_mpoly_q_t factor) {
    laurent_t product;
    laurent_init(&product);
    fmpz_mpoly_q_struct *work = ratfun_vec_init(4, RING);
    const bool ok = add_product(&product, series, factor, work, work + 3);
    ratfun_vec_clear(work, 4, RING);
    laurent_clear(ok ? result : &product);
    if (ok)
        *result = product;
    return ok;
}

void laurent_restore_scale(laurent_t *result, const laurent_t *series) {
    /* exp(-y) = ((1 - y)^2 + 1)/2 + O(y^3), with y = eps log(Q2) */
    fmpz_mpoly_q_struct *factor = ratfun_vec_init(2, RING), *logarithm = factor + 1;
    ring_linear(factor, 0, -1, SYMBOL_EPS);
    fmpz_mpoly_q_gen(logarithm, SYMBOL_LOG_Q2, RING);
    fmpz_mpoly_q_mul(factor, factor, logarithm, RING);
    fmpz_mpoly_q_add_si(factor, factor, 1, RING);
    fmpz_mpoly_q_mul(factor, factor, factor, RING);
    fmpz_mpoly_q_add_si(factor, factor, 1, RING);
    fmpz_mpoly_q_div_si(factor, factor, 2, RING);
    (void)laurent_mul(result, series, factor); /* regular in eps and free of x: never fails */
    ratfun_vec_clear(factor, 2, RING);
}
