/* The whole NLO correction of a channel with three partons, from its card: real minus subtraction
 * in four dimensions, the integrated terms, the virtual form factor and the counterterms. */
#ifndef VERIFY_CHECKS_CLOSURE_INCLUSIVE_H
#define VERIFY_CHECKS_CLOSURE_INCLUSIVE_H

#include "verify/checks/poles/source.h"

/* In units of alpha_s/(2 pi) times the Born, at mu = Q, as series in the beams' fractions. They
 * belong to the point. */
typedef struct {
    laurent_t *total;
    const laurent_t *subtracted; /* real minus subtraction alone, which must have no pole */
} inclusive_t;

/* `born` and `virtual` are formulas, as in data/checks/inclusive.txt. */
bool inclusive_correction(inclusive_t *correction, generic_point_t *point, const channel_t *channel,
                          const char *born, const char *virtual);

#endif
