/* poles/plugin/: a one-loop program's poles, its finite part, and how that depends on the scale. */
#ifndef VERIFY_CHECKS_VIRTUAL_CODE_VIRTUAL_H
#define VERIFY_CHECKS_VIRTUAL_CODE_VIRTUAL_H

#include "verify/checks/code_checks.h"
#include "verify/checks/virtual/loop_points.h"

/* Fails only on bad input. */
bool code_virtual_run(code_checks_t *checks, harness_t *harness, const loop_request_t *request,
                      problem_t *problem);

#endif
