/* A card is judged for each power of N. One that has numbers in the place of some colour factors
 * fails that, and is right for QCD all the same. */
#ifndef VERIFY_CHECKS_ANY_COLOURS_H
#define VERIFY_CHECKS_ANY_COLOURS_H

#include "verify/report/check.h"

typedef void check_run_t(outcome_t *outcome, const check_t *check, const settings_t *settings);

/* Runs a check of a channel. If it fails, but not with the channel at N = 3, that is the outcome.
 * The summary says so wherever N had a value. */
void any_colours_run(check_run_t *run, outcome_t *outcome, const check_t *check,
                     const settings_t *settings);

#endif
