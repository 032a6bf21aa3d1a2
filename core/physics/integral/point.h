/* The value of a Laurent series of distributions at a rational point, to any accuracy. */
#ifndef CORE_PHYSICS_INTEGRAL_POINT_H
#define CORE_PHYSICS_INTEGRAL_POINT_H

#include "core/base/problem.h"
#include "core/physics/integral/laurent.h"

/* 0 < x < 1 and Q2 > 0. A fraction that the series does not use may have any such value. */
typedef struct {
    fmpq x[2];
    fmpq q2;
} fractions_t;

/* x1 = x2 = 1/2 and Q2 = 1 at first. */
void fractions_init(fractions_t *point);
void fractions_clear(fractions_t *point);

/* Which delta functions a term has. SUPPORT_X1 is also that of a lone delta(1 - x). */
typedef enum { SUPPORT_BULK, SUPPORT_X1, SUPPORT_X2, SUPPORT_CORNER } support_t;

/* The coefficient of those delta functions, with each plus distribution read as an ordinary
 * function. The ball is exactly zero, or has at least `bits` correct bits. Fails at a pole, or if
 * the distribution holds N or NF. */
bool distribution_value(arb_t value, const distribution_t *distribution, support_t support,
                        const fractions_t *point, slong bits, problem_t *problem);

#endif
