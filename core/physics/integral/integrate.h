/* Exact integrals of three-parton antennae over their d-dimensional phase space, through eps^0.
 *
 * The normalisation is that of hep-ph/0612257 (sections 4.1 and 5.1): the integral is divided by
 * C(eps) = (4 pi)^eps exp(-eps gamma)/(8 pi^2). With c = exp(eps gamma)/(2 Gamma(1 - eps)) and
 * Q2 = |s + t + u|, it is Q2^-eps times
 *     final-final       c int dyij dyjk (yij yjk yik)^-eps Q2 X
 *     initial-final     c ((1 - x)/x)^-eps int dy (y (1 - y))^-eps Q2 X,  t = -y Q2/x
 *     initial-initial   c |d(t/s, u/s)/d(x1, x2)| (t u/(s Q2))^-eps Q2 X
 * integrand.h gives the class of antennae. */
#ifndef CORE_PHYSICS_INTEGRAL_INTEGRATE_H
#define CORE_PHYSICS_INTEGRAL_INTEGRATE_H

#include "core/compiler/lang/formulas.h"
#include "core/physics/card/catalogue.h"
#include "core/physics/integral/laurent.h"

/* The integral of the named formula at Q2 = 1; laurent_restore_scale gives the rest. An
 * initial-final antenna's x is x1. An antenna outside the class is refused, with the reason. */
bool integrate_antenna(laurent_t *result, const formulas_t *formulas, const char *name,
                       configuration_t kind, problem_t *problem);

#endif
