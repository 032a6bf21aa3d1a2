#include "verify/checks/mutation/campaign.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <gsl/gsl_randist.h>

/* Each kind of slip in a term gets three times the mutants of any other kind. */
enum {
    SLIP_WEIGHT = 3,
    TOTAL_WEIGHT = SLIP_WEIGHT * FAULT_FORMULA + FAULT_COUNT - FAULT_FORMULA,
};

settings_t campaign_settings(uint64_t seed) {
    settings_t settings = settings_default();
    settings.seed = seed;
    settings.points = 1;
    return settings;
}

static seeded_t examine(const site_t *site, const campaign_setup_t *setup) {
    seeded_t entry = {.mutant = mutant_of(site), .harmless = HARMLESS_NOT_SHOWN};
    mutated_suite_t faulty;
    entry.compiles = mutated_suite_init(&faulty, setup->suite, &entry.mutant, false);
    if (entry.compiles)
        entry.harmless = harmless_proof(&entry.mutant, setup->suite, &faulty.suite, setup->seed);
    mutated_suite_clear(&faulty);
    return entry;
}

/* Every site is as likely as any other. Drawing goes on until enough mutants count. */
static campaign_t draw(const campaign_setup_t *setup, fault_t fault) {
    const size_t weight = fault < FAULT_FORMULA ? SLIP_WEIGHT : 1;
    const size_t quota = (setup->mutants * weight + TOTAL_WEIGHT - 1) / TOTAL_WEIGHT;
    size_t count = 0;
    site_t *sites = sites_of(&count, setup->suite, setup->cards, fault);
    gsl_rng *rng = random_stream(setup->seed, fault_name(fault), 0);
    if (count)
        gsl_ran_shuffle(rng, sites, count, sizeof *sites);
    campaign_t drawn = {0};
    for (size_t i = 0, counted = 0; i < count && counted < quota; i++) {
        const seeded_t entry = examine(sites + i, setup);
        counted += seeded_counts(&entry);
        ARRAY_PUSH(drawn.cases, drawn.count, entry);
    }
    gsl_rng_free(rng);
    free(sites);
    return drawn;
}

static campaign_t draw_all(const campaign_setup_t *setup) {
    campaign_t kinds[FAULT_COUNT], all = {0};
#pragma omp parallel num_threads(setup->jobs)
    {
#pragma omp for schedule(dynamic)
        for (int fault = 0; fault < FAULT_COUNT; fault++)
            kinds[fault] = draw(setup, (fault_t)fault);
        flint_cleanup(); /* this thread's caches */
    }
    for (int fault = 0; fault < FAULT_COUNT; fault++) {
        for (size_t i = 0; i < kinds[fault].count; i++)
            ARRAY_PUSH(all.cases, all.count, kinds[fault].cases[i]);
        free(kinds[fault].cases);
    }
    return all;
}

campaign_t campaign_run(const campaign_setup_t *setup) {
    const settings_t settings = campaign_settings(setup->seed);
    const campaign_t campaign = draw_all(setup);
    size_t done = 0;
    json_object_seed(1); /* before the threads, as in the runner */
#pragma omp parallel num_threads(setup->jobs)
    {
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < campaign.count; i++) {
            seeded_t *entry = campaign.cases + (campaign.count - 1 - i); /* the slow kinds first */
            if (seeded_counts(entry))
                entry->trial = trial_of(&entry->mutant, setup->suite, &settings);
#pragma omp critical(progress)
            if (setup->progress)
                setup->progress(++done, campaign.count);
        }
        flint_cleanup();
    }
    return campaign;
}

void campaign_clear(campaign_t *campaign) {
    for (size_t i = 0; i < campaign->count; i++) {
        mutant_clear(&campaign->cases[i].mutant);
        trial_clear(&campaign->cases[i].trial);
    }
    free(campaign->cases);
}
