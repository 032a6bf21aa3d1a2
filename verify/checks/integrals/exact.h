/* Exact comparisons of Laurent series of distributions. */
#ifndef VERIFY_CHECKS_INTEGRALS_EXACT_H
#define VERIFY_CHECKS_INTEGRALS_EXACT_H

#include "core/physics/card/catalogue.h"
#include "core/physics/integral/laurent.h"
#include "verify/report/check.h"

/* Whether `text`, in the notation of core/physics/integral/reader.h, equals `series`. A failure's
 * notes hold the difference, text minus series. */
void exact_compare(outcome_t *outcome, const formulas_t *formulas, const char *text,
                   const laurent_t *series, bool two_fractions, const fmpz_mpoly_ctx_t ring);

/* Whether `text` equals the integral of a built-in antenna, with its factor Q2^-eps. */
void exact_compare_integral(outcome_t *outcome, const formulas_t *formulas, const char *text,
                            const antenna_t *antenna);

#endif
