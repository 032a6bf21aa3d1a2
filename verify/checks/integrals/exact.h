/* Exact comparisons of Laurent series of distributions. */
#ifndef VERIFY_CHECKS_INTEGRALS_EXACT_H
#define VERIFY_CHECKS_INTEGRALS_EXACT_H

#include "verify/report/check.h"

/* Whether `given` equals `derived`, both in the notation of core/physics/integral/reader.h. A
 * failure's notes hold the difference. False if either cannot be worked out.
 *
 * `derived` may be the name of a built-in antenna, for its integral with the factor Q2^-eps. Or it
 * may use integral.ff.A, the integral of a final-final antenna at Q2 = 1, with integral.ff.A.pole2
 * and .pole1. */
bool exact_compare(outcome_t *outcome, const formulas_t *formulas, const char *given,
                   const char *derived, problem_t *problem);

#endif
