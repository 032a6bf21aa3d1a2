/* Takes compiled code down the ladders of one limit. */
#ifndef LIMITS_NUMERIC_DESCENT_H
#define LIMITS_NUMERIC_DESCENT_H

#include "limits/numeric/weighing.h"

/* The verdict on the limit, from many trajectories. */
void descent_judge(code_result_t *result, weighing_t *weighing, const limit_t *limit);

/* The values on the present trajectory; zero where an invariant is below `floor`. */
void descent_fill(ladder_t *ladder, weighing_t *weighing, const ladder_points_t *points,
                  double floor);

/* The smallest invariant, over s, down to which the code can be relied on in this limit: above its
 * technical cut-offs, and above the depth at which its precision is spent. */
double descent_floor(weighing_t *weighing, const limit_t *limit);

#endif
