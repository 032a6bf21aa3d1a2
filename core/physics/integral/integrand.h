/* An antenna on its phase space, and the test of whether it can be integrated.
 *
 * Each phase space is the unit square of (a, b) = (SYMBOL_X1, SYMBOL_X2). Up to a common factor:
 *     final-final       (sij, sjk, sik) = (a b, a (1 - b), 1 - a), or a rotation of the three
 *     initial-final     (s, t, u) = (1 - a, -b, -(1 - b)),  and a is x
 *     initial-initial   (s, t, u) = (a + b, -a (1 - b^2), -b (1 - a^2)),  and (a, b) is (x1, x2) */
#ifndef CORE_PHYSICS_INTEGRAL_INTEGRAND_H
#define CORE_PHYSICS_INTEGRAL_INTEGRAND_H

#include "core/compiler/lang/formulas.h"
#include "core/compiler/program/program.h"
#include "core/physics/card/catalogue.h"
#include "core/physics/integral/ring.h"

/* Compiles an antenna to a program whose inputs are its three invariants, then eps. Fails if the
 * parameters could be misread. `program` must be empty, and must be cleared in either case. */
bool integrand_compile(program_t *program, const formulas_t *formulas, const char *name,
                       configuration_t kind, problem_t *problem);

/* |Q2| X times the four-dimensional Jacobian and the product of the edges at which it may have a
 * simple pole:
 *     final-final       a (1 - a) b (1 - b)    the result is a polynomial in a and b
 *     initial-final     (1 - a) b (1 - b)      a polynomial in b, regular for 0 < a <= 1
 *     initial-initial   (1 - a) (1 - b)        regular for 0 < a, b <= 1
 * It is regular at eps = 0. An antenna for which any of this is not proved is refused. */
bool integrand_regular_part(fmpz_mpoly_q_t result, const program_t *antenna, configuration_t kind,
                            problem_t *problem);

#endif
