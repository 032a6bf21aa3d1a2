/* The factorisation of phase space under a map, by Monte Carlo in four dimensions.
 *
 * One sample is plain phase space, sent through the map of core/formulas/maps.ant. The other is the
 * reduced phase space times the antenna's, with the density of core/formulas/phase_space.ant.
 * Moments of the mapped momenta, the fractions and the antenna's invariants must agree. */
#ifndef VERIFY_INTEGRALS_FACTORISATION_H
#define VERIFY_INTEGRALS_FACTORISATION_H

#include "core/card/catalogue.h"
#include "verify/suite/check.h"

void factorisation_compare(outcome_t *outcome, const formulas_t *formulas, configuration_t kind,
                           const settings_t *settings);

#endif
