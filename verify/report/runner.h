/* Runs checks on several threads. The results do not depend on how many. */
#ifndef VERIFY_REPORT_RUNNER_H
#define VERIFY_REPORT_RUNNER_H

#include "verify/report/selection.h"

/* Called after each check, by one thread at a time. */
typedef void (*progress_t)(size_t done, size_t total);

/* One outcome for each selected check. `progress` may be NULL. */
outcome_t *runner_run(const selection_t *selection, const settings_t *settings, int jobs,
                      progress_t progress);
void runner_free(outcome_t *outcomes, size_t count);

#endif
