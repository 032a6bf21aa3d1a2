/* The inclusive NLO correction that a card implies, for comparison with the known one. */
#ifndef VERIFY_CHECKS_CLOSURE_CLOSURE_H
#define VERIFY_CHECKS_CLOSURE_CLOSURE_H

#include "verify/checks/poles/edges.h"
#include "verify/checks/poles/source.h"

/* Whether a user's card gets the check, if only as skipped. With more than three partons there are
 * jets, and no inclusive correction to speak of; nor is there one for trees with leptons, photons
 * or several bosons. The eps of the norm then has a check of its own. */
bool closure_is_listed(const channel_t *channel);

/* The whole NLO correction of a channel with three partons, from its card: real minus subtraction
 * in four dimensions, the integrated terms, the virtual form factor and the counterterms.
 *
 * In units of alpha_s/(2 pi) times the Born, at mu = Q, as series in the beams' fractions. They
 * belong to the point. */
typedef struct {
    laurent_t *total;
    laurent_t *subtracted; /* real minus subtraction alone, which must have no pole */
    double error;          /* from quadrature, for which the point must be physical */
    bool refused;          /* it has failed at a term that could not be integrated */
} inclusive_t;

/* `born` and `virtual` are formulas, as in data/checks/inclusive.txt. */
bool inclusive_correction(inclusive_t *correction, generic_point_t *point, const channel_t *channel,
                          const char *born, const char *virtual);

/* With two hadrons, an inclusive cross section sees only z = x1 x2 of a distribution in (x1, x2).
 * So the two are compared by their end points and some moments.
 *
 * The exact coefficients of delta(1 - z), D0(z) and D1(z), as a distribution in x1. */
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
