/* The checks on compiled code. They run one after the other, and outside a suite. */
#ifndef VERIFY_CHECKS_CODE_CHECKS_H
#define VERIFY_CHECKS_CODE_CHECKS_H

#include "verify/report/check.h"

typedef struct {
    const char *group; /* the first part of its id, or NULL for a limit or a search between them */
    char *name;        /* the last part */
    size_t index;      /* among those that were offered */
    outcome_t outcome;
} code_check_t;

/* Start from {.glob = what selects them by name or group, or NULL for all}. */
typedef struct {
    const char *glob;
    const char *group; /* of those that are offered next */
    bool more_to_come; /* so the glob need not have selected any yet */
    code_check_t *checks;
    size_t count, offered;
    text_t names; /* of all that were offered */
} code_checks_t;

/* Adds a check that has not been run, if the glob selects it. */
void code_checks_offer(code_checks_t *checks, const char *name);

/* Fails if the glob has selected none. */
bool code_checks_any(const code_checks_t *checks, problem_t *problem);

void code_checks_clear(code_checks_t *checks);

#endif
