/* The checks of a user's integrated terms: each pole, distribution and scale logarithm, and the
 * terms' cuts. */
#ifndef VERIFY_CHECKS_INTEGRATED_CODE_INTEGRATED_H
#define VERIFY_CHECKS_INTEGRATED_CODE_INTEGRATED_H

#include "verify/checks/code_checks.h"
#include "verify/plugin/harness.h"

/* Adds them to the checks of the limits. They are skipped if one of those has failed. */
bool code_integrated_run(code_checks_t *checks, harness_t *harness, const process_t *process,
                         const balance_setup_t *setup, problem_t *problem);

#endif
