#include "verify/report/runner.h"

#include "core/base/memory.h"

outcome_t *runner_run(const selection_t *selection, const settings_t *settings, int jobs,
                      progress_t progress) {
    outcome_t *outcomes = NEW(outcome_t, selection->count);
    size_t done = 0;
    json_object_seed(1); /* before the threads: Jansson's own seeding is not safe everywhere */
#pragma omp parallel num_threads(jobs)
    {
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < selection->count; i++) {
            const check_t *check = selection->checks[i];
            check->run(outcomes + i, check, settings);
#pragma omp critical(progress)
            if (progress)
                progress(++done, selection->count);
        }
        flint_cleanup(); /* this thread's caches */
    }
    return outcomes;
}

void runner_free(outcome_t *outcomes, size_t count) {
    for (size_t i = 0; i < count; i++)
        outcome_clear(outcomes + i);
    free(outcomes);
}
