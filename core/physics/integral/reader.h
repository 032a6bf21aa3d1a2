/* Laurent series of distributions, written in the formula language:
 *
 *     Q2^(-eps)*(-(3/2*delta(1 - x) + (1 + x^2)*D0(x))/eps + log(1 - x) + pi^2*delta(1 - x))
 *
 * The open names are x (the same as x1), x1, x2, eps, N, NF and Q2. The functions are
 * delta(1 - x), D0(x), D1(x); log of a product of powers of 2, Q2, x, 1 - x and 1 + x; and exp, or
 * a power, whose exponent vanishes at eps = 0. Named formulas may use all of these. */
#ifndef CORE_PHYSICS_INTEGRAL_READER_H
#define CORE_PHYSICS_INTEGRAL_READER_H

#include "core/compiler/lang/formulas.h"
#include "core/physics/integral/laurent.h"

/* The expansion of an expression, or of a formula's name, through eps^0. */
bool laurent_read(laurent_t *result, const formulas_t *formulas, const char *text,
                  problem_t *problem);

/* An expression without distributions, not expanded: a factor for laurent_mul. */
bool ring_read(fmpz_mpoly_q_t result, const formulas_t *formulas, const char *text,
               problem_t *problem);

#endif
