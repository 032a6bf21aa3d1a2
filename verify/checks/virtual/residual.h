/* Theirs less ours, at the points where round-off does not hide it. */
#ifndef VERIFY_CHECKS_VIRTUAL_RESIDUAL_H
#define VERIFY_CHECKS_VIRTUAL_RESIDUAL_H

#include "verify/checks/virtual/comparison.h"

typedef struct {
    const loop_point_t *point;
    const loop_terms_t *ours; /* by variant */
    double left[QUANTITIES];
} residual_row_t;

typedef struct {
    const loop_comparison_t *comparison;
    residual_row_t *rows;
    size_t count;
    double slack; /* what is below it is nothing */
} residual_t;

/* For the points that are sound in this quantity. Release `rows` with free(). */
residual_t residual_of(const loop_comparison_t *comparison, quantity_t quantity);

/* Whether it is this, to the slack. */
bool residual_is(const residual_t *residual, double left, double value);

/* Each of these adds notes on what is left, with the causes that account for all of it. It returns
 * the number of terms that give it at every point; or UNEXPLAINED if there are none, or if another
 * Born could give them. There must be a row. */
enum { UNEXPLAINED = 100 };
int residual_explain_pole(outcome_t *outcome, const residual_t *residual, quantity_t pole);
int residual_explain_finite(outcome_t *outcome, const residual_t *residual);
int residual_explain_scale(outcome_t *outcome, const residual_t *residual);

#endif
