/* Two routes to an integrated antenna: exact Laurent series, and quadrature at negative eps. */
#ifndef VERIFY_CHECKS_INTEGRALS_INTEGRALS_H
#define VERIFY_CHECKS_INTEGRALS_INTEGRALS_H

#include "core/physics/card/catalogue.h"
#include "core/physics/integral/laurent.h"
#include "verify/report/check.h"

/* Whether `given` equals `derived`, both in the notation of core/physics/integral/reader.h. A
 * failure's notes hold the difference. False if either cannot be worked out.
 *
 * `derived` may be the name of a built-in antenna, for its integral with the factor Q2^-eps. Or it
 * may use integral.ff.A, the integral of a final-final antenna at Q2 = 1, with integral.ff.A.pole2
 * and .pole1. */
bool exact_compare(outcome_t *outcome, const formulas_t *formulas, const char *given,
                   const char *derived, problem_t *problem);

/* Whether `series`, given at Q2 = 1, is the integral of the named antenna. False if that cannot be
 * worked out. */
bool quadrature_compare(outcome_t *outcome, const laurent_t *series, const formulas_t *formulas,
                        const char *name, configuration_t kind, problem_t *problem);

#endif
