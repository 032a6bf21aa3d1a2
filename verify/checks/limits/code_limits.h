/* limits/plugin/ and nnlo/plugin/: every limit of compiled code. Each fails only on bad input. */
#ifndef VERIFY_CHECKS_LIMITS_CODE_LIMITS_H
#define VERIFY_CHECKS_LIMITS_CODE_LIMITS_H

#include "verify/checks/code_checks.h"
#include "verify/plugin/harness.h"
#include "verify/plugin/point_file.h"
#include "verify/report/runner.h"

/* Calls the code, and looks for a repair if a limit fails. */
bool code_limits_run(code_checks_t *checks, harness_t *harness, const plugins_t *plugins,
                     const process_t *process, const settings_t *settings, progress_t progress,
                     problem_t *problem);

/* From the values that it gave for a file of points. */
bool code_limits_judge(code_checks_t *checks, const point_file_t *points,
                       const value_file_t *values, problem_t *problem);

#endif
