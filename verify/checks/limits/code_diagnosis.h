/* Explains the failures of compiled code: a confirmed repair, or else the suspects. */
#ifndef VERIFY_CHECKS_LIMITS_CODE_DIAGNOSIS_H
#define VERIFY_CHECKS_LIMITS_CODE_DIAGNOSIS_H

#include "verify/checks/code_checks.h"
#include "verify/plugin/harness.h"

typedef struct {
    code_checks_t *checks;
    harness_t *harness;
    const plugins_t *plugins;
    const process_t *process;
    const settings_t *settings;
    code_task_t *tasks; /* all of the process's, selected or not */
    size_t task_count;
    code_result_t *results; /* one for each selected check */
} code_run_t;

/* Adds notes and fields to each failed outcome. No verdict changes. */
void code_diagnose(const code_run_t *run);

#endif
