/* What was found in a limit, of a card or of compiled code, in words and report fields. */
#ifndef VERIFY_CHECKS_LIMITS_FINDINGS_H
#define VERIFY_CHECKS_LIMITS_FINDINGS_H

#include "limits/exact/routes.h"
#include "limits/exact/survey.h"
#include "limits/kinematics/spike.h"
#include "limits/numeric/code.h"
#include "limits/repair/repair.h"
#include "limits/repair/shares.h"
#include "verify/report/check.h"
#include "verify/report/runner.h"

void findings_report(outcome_t *outcome, const approach_t *approach, const routes_t *routes,
                     const settings_t *settings);

void code_findings_report(outcome_t *outcome, const code_result_t *result, const process_t *process,
                          const settings_t *settings);

/* What a sample of points adds: the worst of them, and the spike histograms. */
void worst_points_report(outcome_t *outcome, const approach_t *approach, const char *stream,
                         const survey_t *survey, const settings_t *settings);

/* Gives each worst point its command, and a note. `replay` reruns the whole check. */
void worst_points_add_replays(outcome_t *outcome, const char *replay);

/* Adds one step to the field "approach". Each number is a decimal logarithm. */
void plots_add_step(json_t *approach, double lambda, double real, double remainder);

/* Adds the field "spikes". */
void plots_add_spikes(outcome_t *outcome, const spike_t spikes[SPIKE_COUNT]);

/* A diagnosis as notes, and as members of the outcome's field `diagnosis`, which must exist. */
void wording_shares(outcome_t *outcome, const channel_t *channel, const shares_t *shares);

void wording_repairs(outcome_t *outcome, const card_t *card, const repairs_t *repairs);

/* Explains the failing limits of cards, and looks for a repair; see docs/reports.md. Adds notes and
 * the field `diagnosis` to each failed outcome that has a channel, and a `limit` or suspects. No
 * verdict changes, and the result does not depend on `jobs`. */
void diagnose_failures(outcome_t *outcomes, const selection_t *selection,
                       const settings_t *settings, int jobs);

#endif
