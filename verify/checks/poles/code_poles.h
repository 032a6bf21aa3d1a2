/* poles/plugin/: the poles of a one-loop program against Catani's formula, each order apart. */
#ifndef VERIFY_CHECKS_POLES_CODE_POLES_H
#define VERIFY_CHECKS_POLES_CODE_POLES_H

#include "verify/checks/code_checks.h"
#include "verify/checks/poles/catani.h"
#include "verify/plugin/harness.h"

typedef struct {
    const process_t *born;
    const settings_t *settings;
    const formulas_t *formulas;
    virtual_setup_t setup; /* but for the scale, which is drawn */
    const blha_t *blha;    /* the harness's */
} loop_request_t;

/* Fails only on bad input. */
bool code_poles_run(code_checks_t *checks, harness_t *harness, const loop_request_t *request,
                    problem_t *problem);

#endif
