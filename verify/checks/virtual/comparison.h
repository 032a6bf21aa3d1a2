/* A provider's values beside a prediction, and the verdict that their numbers give. */
#ifndef VERIFY_CHECKS_VIRTUAL_COMPARISON_H
#define VERIFY_CHECKS_VIRTUAL_COMPARISON_H

#include "verify/checks/virtual/prediction.h"

typedef enum { DOUBLE_POLE, SINGLE_POLE, FINITE_PART, SCALE_DEPENDENCE, QUANTITIES } quantity_t;

/* One quantity at one point, in units of alpha_s/(2 pi) times the Born; or of the squared loop. The
 * dependence on the scale is the change of the finite part from mu to other_mu. */
typedef struct {
    double theirs, turned, ours;
    double excused; /* what the provider's own accuracy allows, over `unit`; infinite if unstable */
} loop_reading_t;

/* What a provider may have in the place of alpha_s/(2 pi), as constant * alpha_s^power. */
typedef struct {
    const char *name;
    double constant;
    int power;
} coupling_factor_t;

/* Fill in the first four fields. */
typedef struct {
    const loop_request_t *request;
    const loop_point_t *points;
    const born_t *born;
    const prediction_t *prediction;
    size_t count;
    const coupling_factor_t *factor; /* that of a stripped loop, if a point has shown it */
    double coupling;                 /* what their values were divided by, beside the Born */
    double unit; /* of differences: the double pole, since the others can pass through zero */
    loop_reading_t *readings[QUANTITIES];
} loop_comparison_t;

void comparison_init(loop_comparison_t *comparison);
void comparison_clear(loop_comparison_t *comparison);

/* The dependence on the scale follows from the poles. This takes the provider's own single pole. */
void comparison_trust_single_pole(loop_comparison_t *comparison);

/* Returns the largest difference, over `unit`. */
double comparison_judge(outcome_t *outcome, const loop_comparison_t *comparison,
                        quantity_t quantity);

bool comparison_is_stripped(const loop_comparison_t *comparison);

/* The one that makes a loop `ratio` times the usual one, or NULL. */
const coupling_factor_t *coupling_factor_for(double ratio, double alpha_s, double tolerance);

#endif
