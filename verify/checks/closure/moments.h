/* Compares a distribution in (x1, x2) with one in their product z = x1 x2, which is all that an
 * inclusive cross section with two hadrons sees of it. */
#ifndef VERIFY_CHECKS_CLOSURE_MOMENTS_H
#define VERIFY_CHECKS_CLOSURE_MOMENTS_H

#include "verify/checks/poles/generic_point.h"

enum { MOMENT_COUNT = 4 };

/* The exact coefficients of delta(1 - z), D0(z) and D1(z), as a distribution in x1. */
void moments_end_points(distribution_t *result, const distribution_t *distribution);

typedef struct {
    int power;
    double value;
} moment_t;

/* The integrals of the finite part times powers of z, for N = 3 and NF = 5. `fractions` is 2 for a
 * series in (x1, x2), and 1 for one in z. */
bool moments_integrate(moment_t moments[MOMENT_COUNT], const laurent_t *series, int fractions,
                       generic_point_t *point);

#endif
