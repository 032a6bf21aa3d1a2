/* What a limit's sample of points adds to its report: the worst points and the spike histograms. */
#ifndef VERIFY_LIMITS_SAMPLE_H
#define VERIFY_LIMITS_SAMPLE_H

#include "limits/survey.h"
#include "verify/suite/check.h"

void sample_report(outcome_t *outcome, const approach_t *approach, const survey_plan_t *plan,
                   const survey_t *survey, const settings_t *settings);

/* Gives each worst point its command, and a note. `replay` reruns the whole check. */
void sample_add_replays(outcome_t *outcome, const char *replay);

#endif
