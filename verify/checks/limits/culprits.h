/* Which terms make what is left at one point, for checks that have no limit to diagnose. */
#ifndef VERIFY_CHECKS_LIMITS_CULPRITS_H
#define VERIFY_CHECKS_LIMITS_CULPRITS_H

#include "limits/exact/scan.h"
#include "verify/report/check.h"

/* Adds a note, and the field `diagnosis` with the lines of its `suspects`. The approach has its
 * terms, and the remainder of this structure fails at this point and depth. */
void culprits_report(outcome_t *outcome, const approach_t *approach, const point_t *point,
                     int depth, size_t structure);

/* The same, but first for a term that makes it all by jumping between `across` and the point. */
void culprits_report_jump(outcome_t *outcome, const approach_t *approach, const point_t *point,
                          const point_t *across, int depth, size_t structure);

/* The same, where the card has no real value. */
void culprits_report_complex(outcome_t *outcome, const approach_t *approach, const point_t *point);

/* Adds the momenta of this point of the trajectory, at lambda = 0, as notes. */
void culprits_show_point(outcome_t *outcome, const trajectory_t *trajectory, const point_t *point);

#endif
