/* The second route to an integrated antenna: quadrature of the integrand at finite negative eps. */
#ifndef VERIFY_CHECKS_INTEGRALS_QUADRATURE_H
#define VERIFY_CHECKS_INTEGRALS_QUADRATURE_H

#include "core/physics/card/catalogue.h"
#include "core/physics/integral/laurent.h"
#include "verify/report/check.h"

/* Whether `series`, given at Q2 = 1, is the integral of the named antenna. False if that cannot be
 * worked out. */
bool quadrature_compare(outcome_t *outcome, const laurent_t *series, const formulas_t *formulas,
                        const char *name, configuration_t kind, problem_t *problem);

#endif
