/* Results on external code, as checks of a report. */
#ifndef VERIFY_CHECKS_CODE_ENTRY_H
#define VERIFY_CHECKS_CODE_ENTRY_H

#include "limits/numeric/external.h"
#include "verify/report/report.h"

/* A report whose settings are `effective`, which it takes over. */
json_t *entry_report(const settings_t *settings, json_t *effective);

/* The verdict, its words and its fields. */
void entry_describe(outcome_t *outcome, const external_result_t *result,
                    const settings_t *settings);

/* Adds the outcome as the check GROUP/plugin/PROCESS/`leaf`, and clears it. */
void entry_add(json_t *report, outcome_t *outcome, const char *group, const process_t *process,
               const char *leaf, const char *replay);

#endif
