/* Puts the ruling on a limit into words and report fields. */
#ifndef VERIFY_LIMITS_FINDINGS_H
#define VERIFY_LIMITS_FINDINGS_H

#include "limits/ruling.h"
#include "verify/suite/check.h"

void findings_report(outcome_t *outcome, const approach_t *approach, const ruling_t *ruling,
                     const settings_t *settings);

#endif
