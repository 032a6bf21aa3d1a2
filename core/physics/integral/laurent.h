/* Laurent series in eps, through eps^0, whose coefficients are distributions in x1 and x2.
 *
 * A distribution is the sum of part[a][b] * a(x1) * b(x2), where a and b run over 1, delta(1 - x),
 * D0(x) and D1(x), with Dn(x) = (log^n(1 - x)/(1 - x))_+. It is held in canonical form: what
 * multiplies a delta function or a plus distribution does not depend on its variable. So two
 * distributions are equal exactly when their parts are.
 *
 * A series in one fraction uses x1, as in `pole1.part[BASIS_DELTA][BASIS_ONE]`; a plain number is
 * `part[BASIS_ONE][BASIS_ONE]`.  */
#ifndef CORE_PHYSICS_INTEGRAL_LAURENT_H
#define CORE_PHYSICS_INTEGRAL_LAURENT_H

#include "core/physics/integral/ring.h"

typedef enum { BASIS_ONE, BASIS_DELTA, BASIS_D0, BASIS_D1, BASIS_COUNT } basis_t;

typedef struct {
    fmpz_mpoly_q_t part[BASIS_COUNT][BASIS_COUNT];
} distribution_t;

typedef struct {
    distribution_t pole2;  /* of 1/eps^2 */
    distribution_t pole1;  /* of 1/eps */
    distribution_t finite; /* of eps^0 */
} laurent_t;

void distribution_init(distribution_t *distribution);
void distribution_clear(distribution_t *distribution);
void distribution_zero(distribution_t *distribution);
bool distribution_is_zero(const distribution_t *distribution);

/* Zero at first. */
void laurent_init(laurent_t *series);
void laurent_clear(laurent_t *series);
void laurent_zero(laurent_t *series);
void laurent_set(laurent_t *result, const laurent_t *series);

/* The coefficient of eps^power, for a power of -2, -1 or 0. */
const distribution_t *laurent_order(const laurent_t *series, int power);

bool laurent_has_poles(const laurent_t *series);
bool laurent_equal(const laurent_t *a, const laurent_t *b);

/* In these, the result may be an operand. */
void laurent_add(laurent_t *result, const laurent_t *a, const laurent_t *b);
void laurent_sub(laurent_t *result, const laurent_t *a, const laurent_t *b);
void laurent_swap_beams(laurent_t *result, const laurent_t *series);

/* Multiplies by a function of any symbols, such as N/(1 - eps). False, with the result unchanged,
 * if the factor has a pole at eps = 0 (the product would need orders that are not known), or is
 * singular at an end point where it meets a distribution. */
bool laurent_mul(laurent_t *result, const laurent_t *series, const fmpz_mpoly_q_t factor);

/* Multiplies by Q2^-eps, which brings in SYMBOL_LOG_Q2. */
void laurent_restore_scale(laurent_t *result, const laurent_t *series);

/* Adds f * a(x1) * b(x2), where f may depend on eps, x1 and x2. False, with the series void, if f
 * has a pole above 1/eps^2 or is singular at an end point where it meets a distribution. */
bool laurent_add_term(laurent_t *series, basis_t a, basis_t b, const fmpz_mpoly_q_t f);

/* The ordinary function that a plus distribution is away from x = 1; 1 for the other two. */
void basis_function(fmpz_mpoly_q_t result, basis_t basis, int beam);

/* for (EACH_PART(a, b)) visits every pair of basis elements. */
#define EACH_PART(a, b)                                                                            \
    basis_t(a) = BASIS_ONE, (b) = BASIS_ONE;                                                       \
    (a) < BASIS_COUNT;                                                                             \
    (b) = ((b) + 1) % BASIS_COUNT, (a) += (b) == BASIS_ONE

#endif
