/* The factorisation of phase space under a map, by Monte Carlo in four dimensions.
 *
 * One sample is plain phase space, sent through the map of core/formulas/maps.ant. The other is the
 * reduced phase space times the antenna's, with the density of core/formulas/phase_space.ant.
 * Moments of the mapped momenta, the fractions and the antenna's invariants must agree. */
#ifndef VERIFY_CHECKS_INTEGRALS_FACTORISATION_H
#define VERIFY_CHECKS_INTEGRALS_FACTORISATION_H

#include "core/physics/card/catalogue.h"
#include "verify/report/check.h"

/* The beams p1 and p2 have s = 1. A sample is the momenta k1, k2, ... that fill their phase space,
 * then `more` momenta that fill it again (five at most in all), and uniform numbers a, b and c.
 * From these a side defines a `weight`, the fractions x1 and x2, two invariants t and u of the
 * antenna, and two parent or boosted momenta K and L. */
typedef struct {
    const char *name;
    int particles, more;
    const char *definitions;
} phase_side_t;

/* Any pair of a plain and a factorised side. `stream` numbers its random numbers. */
void factorisation_compare_sides(outcome_t *outcome, const formulas_t *formulas,
                                 const phase_side_t sides[2], size_t stream,
                                 const settings_t *settings);

/* The pair for an NLO map. */
void factorisation_compare(outcome_t *outcome, const formulas_t *formulas, configuration_t kind,
                           const settings_t *settings);

#endif
