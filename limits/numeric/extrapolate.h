/* The value at lambda = 0 of a noisy sequence f(lambda_k), lambda_k = lambda_0 ratio^k.
 *
 * Richardson's rule removes the powers of lambda one by one. Each estimate is made from several
 * successive starting depths, and its error is their spread: that holds the powers which are left
 * and the round-off alike, so nothing need be known of the code that made the numbers. */
#ifndef LIMITS_NUMERIC_EXTRAPOLATE_H
#define LIMITS_NUMERIC_EXTRAPOLATE_H

#include <stdbool.h>

enum { SEQUENCE_STEPS = 32 };

typedef struct {
    double ratio;
    double values[SEQUENCE_STEPS]; /* NaN where there is none */
    /* Where two rounded numbers are equal, their difference hides the rounding. An estimate that
     * uses a `tied` step is therefore no better than the same estimate of the `guard`. */
    bool tied[SEQUENCE_STEPS];
    double guard[SEQUENCE_STEPS];
} sequence_t;

typedef struct {
    double value, error; /* the error is infinite if there is no estimate */
    int family, order;   /* which powers were removed, and how many */
    int last;            /* the deepest step that it uses */
} estimate_t;

/* For each step, the best estimate that uses it and none deeper. */
void extrapolate(estimate_t best[SEQUENCE_STEPS], const sequence_t *sequence);

/* The same linear rule that gave `estimate`, on other values. */
double extrapolate_like(const estimate_t *estimate, const double values[SEQUENCE_STEPS],
                        double ratio);

#endif
