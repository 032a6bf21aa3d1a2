/* Puts the routes on a limit into words and report fields. */
#ifndef VERIFY_CHECKS_LIMITS_FINDINGS_H
#define VERIFY_CHECKS_LIMITS_FINDINGS_H

#include "limits/exact/routes.h"
#include "verify/report/check.h"

void findings_report(outcome_t *outcome, const approach_t *approach, const routes_t *routes,
                     const settings_t *settings);

#endif
