/* Runs a user's code in a worker, a whole check at a time, and starts it afresh if it is lost. */
#ifndef VERIFY_PLUGIN_HARNESS_H
#define VERIFY_PLUGIN_HARNESS_H

#include "limits/integrated/balance.h"
#include "verify/plugin/calls.h"
#include "verify/report/check.h"

typedef enum {
    HARNESS_DONE,
    HARNESS_LOST,    /* the code crashed, hung or ended the program: see harness_explain */
    HARNESS_REFUSED, /* bad input: see the problem */
} harness_status_t;

typedef struct harness harness_t;

/* The arguments must outlive the harness. `timeout` is in seconds a call. NULL on failure. */
harness_t *harness_new(const plugins_t *plugins, const process_t *process,
                       const settings_t *settings, double timeout, problem_t *problem);

void harness_free(harness_t *harness);

/* Ends the worker, and gives the start of what the code printed, with a heading, or "". Release it
 * with free(). */
char *harness_finish(harness_t *harness);

/* `factors` are as in code_t; with them, the trajectories are new ones. */
harness_status_t harness_check(code_result_t *result, harness_t *harness, const code_task_t *task,
                               const double *factors, problem_t *problem);
harness_status_t harness_loop(loop_call_t *call, harness_t *harness, problem_t *problem);
harness_status_t harness_balance(balance_t *balance, harness_t *harness,
                                 const balance_setup_t *setup, problem_t *problem);

/* After HARNESS_LOST: an inconclusive outcome that says what happened, and at which momenta. */
void harness_explain(outcome_t *outcome, const harness_t *harness);

/* "term 3" or "term 3 D(14,2)"; release with free(). */
char *harness_term_name(const harness_t *harness, int term);

#endif
