/* What a limit's sample of points adds to its report: the worst points and the spike histograms. */
#ifndef VERIFY_CHECKS_LIMITS_WORST_POINTS_H
#define VERIFY_CHECKS_LIMITS_WORST_POINTS_H

#include "limits/exact/survey.h"
#include "verify/report/check.h"

void worst_points_report(outcome_t *outcome, const approach_t *approach, const char *stream,
                         const survey_t *survey, const settings_t *settings);

/* Gives each worst point its command, and a note. `replay` reruns the whole check. */
void worst_points_add_replays(outcome_t *outcome, const char *replay);

#endif
