/* The two things that `antverify check` does with a user's code. */
#ifndef VERIFY_CHECKS_CODE_INSPECTION_H
#define VERIFY_CHECKS_CODE_INSPECTION_H

#include "verify/cli/command.h"
#include "verify/plugin/harness.h"

typedef struct {
    const arguments_t *arguments;
    settings_t settings;
    external_plan_t plan;
    assignments_t parameters;
    plugins_t plugins;
    double norm; /* on a built-in side */
    harness_t *harness;
    json_t *report;
} inspection_t;

/* Each adds its checks to the report, and fails only on bad input. */
bool inspect_limits(inspection_t *inspection, problem_t *problem);
bool inspect_poles(inspection_t *inspection, problem_t *problem);

#endif
