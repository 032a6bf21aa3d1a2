/* Draws mutants of each kind, tries them all, and scores the result. */
#ifndef VERIFY_CHECKS_MUTATION_CAMPAIGN_H
#define VERIFY_CHECKS_MUTATION_CAMPAIGN_H

#include "verify/checks/mutation/harmless.h"
#include "verify/checks/mutation/mutant.h"
#include "verify/report/runner.h"

typedef struct {
    char *check;    /* one that fails with the fault and passes without it; NULL for a survivor */
    char *proposal; /* the first confirmed repair in words, or NULL */
    bool diagnosed; /* it changes the mutated lines alone, or the check itself names the line */
} trial_t;

/* Puts one mutant before the checks, and then before the diagnosis. */
trial_t trial_of(const mutant_t *mutant, const suite_t *original, const settings_t *settings);
void trial_clear(trial_t *trial);

verdict_t trial_verdict(const check_t *check, const settings_t *settings);

/* Whether it is a check of the limits of a card. */
bool trial_is_limit(const check_t *check);

enum { DEFAULT_MUTANTS = 504 };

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

/* As JSON, which docs/suite.md describes. */
json_t *score_of(const campaign_t *campaign, uint64_t seed);

/* A failure if a mutant survived, and inconclusive if there was none. */
verdict_t score_verdict(const json_t *score);

/* `verbose` lists the mutants that were caught but not diagnosed. */
void score_render(text_t *out, const json_t *score, bool verbose);

#endif
