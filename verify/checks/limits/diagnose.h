/* Explains the failing limits of cards, and looks for a repair; see docs/reports.md. */
#ifndef VERIFY_CHECKS_LIMITS_DIAGNOSE_H
#define VERIFY_CHECKS_LIMITS_DIAGNOSE_H

#include "verify/report/selection.h"

/* Adds notes and the field `diagnosis` to each failed outcome that has a `limit` field and a
 * channel. No verdict changes, and the result does not depend on `jobs`. */
void diagnose_failures(outcome_t *outcomes, const selection_t *selection,
                       const settings_t *settings, int jobs);

#endif
