/* Draws mutants of each kind, and tries them all. */
#ifndef VERIFY_CHECKS_MUTATION_CAMPAIGN_H
#define VERIFY_CHECKS_MUTATION_CAMPAIGN_H

#include "verify/checks/mutation/harmless.h"
#include "verify/checks/mutation/trial.h"
#include "verify/report/runner.h"

enum { DEFAULT_MUTANTS = 348 };

typedef struct {
    const suite_t *suite; /* with its groups */
    size_t cards;         /* the first so many of its cards are mutated */
    uint64_t seed;
    size_t mutants; /* about so many, if there are enough */
    int jobs;
    progress_t progress; /* or NULL */
} campaign_setup_t;

typedef struct {
    mutant_t mutant;
    bool compiles;
    harmless_t harmless;
    trial_t trial; /* if it counts */
} seeded_t;

/* All that were drawn, by kind. The result does not depend on the number of jobs. */
typedef struct {
    seeded_t *cases;
    size_t count;
} campaign_t;

campaign_t campaign_run(const campaign_setup_t *setup);
void campaign_clear(campaign_t *campaign);

/* What the checks run with. One point a limit asks the most of them. */
settings_t campaign_settings(uint64_t seed);

static inline bool seeded_counts(const seeded_t *entry) {
    return entry->compiles && entry->harmless == HARMLESS_NOT_SHOWN;
}

#endif
