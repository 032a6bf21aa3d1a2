#include "verify/checks/mutation/campaign.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <gsl/gsl_randist.h>

/* Each kind of fault in cards gets three times the mutants of each kind in formulas. */
enum {
    CARD_WEIGHT = 3,
    TOTAL_WEIGHT = CARD_WEIGHT * FAULT_FORMULA + FAULT_COUNT - FAULT_FORMULA,
};

settings_t campaign_settings(uint64_t seed) {
    settings_t settings = settings_default();
    settings.seed = seed;
    settings.points = 1;
    return settings;
}

static case_t examine(const site_t *site, const campaign_plan_t *plan) {
    case_t entry = {.mutant = mutant_of(site), .harmless = HARMLESS_NOT_SHOWN};
    infected_t infected;
    entry.compiles = infected_init(&infected, plan->suite, &entry.mutant, false);
    if (entry.compiles)
        entry.harmless = harmless_proof(&entry.mutant, plan->suite, &infected.suite, plan->seed);
    infected_clear(&infected);
    return entry;
}

/* Every site is as likely as any other. Drawing goes on until enough mutants count. */
static campaign_t draw(const campaign_plan_t *plan, fault_t fault) {
    const size_t weight = fault_is_in_card(fault) ? CARD_WEIGHT : 1;
    const size_t quota = (plan->mutants * weight + TOTAL_WEIGHT - 1) / TOTAL_WEIGHT;
    size_t count = 0;
    site_t *sites = sites_of(&count, plan->suite, plan->cards, fault);
    gsl_rng *rng = random_stream(plan->seed, fault_name(fault), 0);
    if (count)
        gsl_ran_shuffle(rng, sites, count, sizeof *sites);
    campaign_t drawn = {0};
    for (size_t i = 0, counted = 0; i < count && counted < quota; i++) {
        const case_t entry = examine(sites + i, plan);
        counted += case_counts(&entry);
        ARRAY_PUSH(drawn.cases, drawn.count, entry);
    }
    gsl_rng_free(rng);
    free(sites);
    return drawn;
}

static campaign_t draw_all(const campaign_plan_t *plan) {
    campaign_t kinds[FAULT_COUNT], all = {0};
#pragma omp parallel num_threads(plan->jobs)
    {
#pragma omp for schedule(dynamic)
        for (int fault = 0; fault < FAULT_COUNT; fault++)
            kinds[fault] = draw(plan, (fault_t)fault);
        flint_cleanup(); /* this thread's caches */
    }
    for (int fault = 0; fault < FAULT_COUNT; fault++) {
        for (size_t i = 0; i < kinds[fault].count; i++)
            ARRAY_PUSH(all.cases, all.count, kinds[fault].cases[i]);
        free(kinds[fault].cases);
    }
    return all;
}

campaign_t campaign_run(const campaign_plan_t *plan) {
    const settings_t settings = campaign_settings(plan->seed);
    const campaign_t campaign = draw_all(plan);
    size_t done = 0;
    json_object_seed(1); /* before the threads, as in the runner */
#pragma omp parallel num_threads(plan->jobs)
    {
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < campaign.count; i++) {
            case_t *entry = campaign.cases + (campaign.count - 1 - i); /* the slow kinds first */
            if (case_counts(entry))
                entry->trial = trial_of(&entry->mutant, plan->suite, &settings);
#pragma omp critical(progress)
            if (plan->progress)
                plan->progress(++done, campaign.count);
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
