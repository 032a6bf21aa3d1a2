/* The whole NLO correction of a channel with three partons, from its card: real minus subtraction
 * in four dimensions, the integrated terms, the virtual form factor and the counterterms. */
#ifndef VERIFY_CHECKS_CLOSURE_INCLUSIVE_H
#define VERIFY_CHECKS_CLOSURE_INCLUSIVE_H

#include "verify/checks/poles/source.h"

#define INCLUSIVE_FILE "data/reference/inclusive.ant"

typedef struct {
    const char *beams; /* the incoming partons: 'q' is a quark or an antiquark, and 'g' a gluon */
    bool higgs;
    const char *virtual; /* a formula, or NULL if the Born has other incoming partons */
    const char *known;   /* a formula of INCLUSIVE_FILE */
} inclusive_t;

/* NULL if no result is known for this process. */
const inclusive_t *inclusive_find(const process_t *process);

/* In units of alpha_s/(2 pi) times the Born, at mu = Q, as a series in the beams' fractions.
 * `unsubtracted` gets the integral of real minus subtraction alone, which must have no pole. */
bool inclusive_correction(laurent_t *total, laurent_t *unsubtracted, generic_point_t *point,
                          const channel_t *channel, const inclusive_t *kind);

#endif
