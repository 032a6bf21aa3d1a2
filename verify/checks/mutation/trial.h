/* Puts one mutant before the checks, and then before the diagnosis. */
#ifndef VERIFY_CHECKS_MUTATION_TRIAL_H
#define VERIFY_CHECKS_MUTATION_TRIAL_H

#include "verify/checks/mutation/mutant.h"

typedef struct {
    char *check;    /* one that fails with the fault and passes without it; NULL for a survivor */
    char *proposal; /* the first confirmed repair in words, or NULL */
    bool diagnosed; /* it is one change, in the mutated line */
} trial_t;

trial_t trial_of(const mutant_t *mutant, const suite_t *original, const settings_t *settings);
void trial_clear(trial_t *trial);

verdict_t trial_verdict(const check_t *check, const settings_t *settings);

/* Whether it is the check of one limit of a card. */
bool trial_is_limit(const check_t *check);

#endif
