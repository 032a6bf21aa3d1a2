/* Picks checks, and runs them on several threads. The results do not depend on how many. */
#ifndef VERIFY_REPORT_RUNNER_H
#define VERIFY_REPORT_RUNNER_H

#include "verify/report/suite.h"

/* Release `checks` with free(). */
typedef struct {
    const check_t **checks;
    size_t count;
} selection_t;

/* A selector is a glob on ids, or a folder of them such as limits/vjet; each must match.
 * Users' cards bring all their checks, unless a selector picks among them. With neither selectors
 * nor users' cards, everything is selected. The result is sorted by group. */
bool selection_make(selection_t *selection, const suite_t *suite, const char *const *selectors,
                    size_t count, problem_t *problem);

/* Called after each check, by one thread at a time. */
typedef void (*progress_t)(size_t done, size_t total);

/* One outcome for each selected check. `progress` may be NULL. */
outcome_t *runner_run(const selection_t *selection, const settings_t *settings, int jobs,
                      progress_t progress);
void runner_free(outcome_t *outcomes, size_t count);

#endif
