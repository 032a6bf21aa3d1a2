/* Puts the result on a limit of compiled code into words and report fields. */
#ifndef VERIFY_CHECKS_LIMITS_CODE_FINDINGS_H
#define VERIFY_CHECKS_LIMITS_CODE_FINDINGS_H

#include "limits/numeric/code.h"
#include "verify/report/check.h"

void code_findings_report(outcome_t *outcome, const code_result_t *result,
                          const settings_t *settings);

#endif
