#include "verify/checks/groups.h"
#include "verify/checks/mutation/score.h"
#include "verify/cli/output.h"
#include "verify/cli/reporting.h"

#include <limits.h>
#include <omp.h>
#include <stdlib.h>

static const option_t mutate_options[] = {
    {"mutants", "N", "about how many faults to seed (default 348)"},
    {"seed", "N", "the seed of every random choice (default 1)"},
    {"jobs", "N", "threads (default: all cores); they change no result"},
    {"json", "FILE", "write the result as JSON; FILE may be - for standard output"},
    {"verbose", NULL, "list the mutants that were caught but not diagnosed"},
    {0},
};

static bool read_setup(campaign_setup_t *setup, const arguments_t *arguments, problem_t *problem) {
    long mutants = DEFAULT_MUTANTS, seed = 1, jobs = omp_get_max_threads();
    const char *json = arguments_value(arguments, "json");
    if (arguments->word_count > 1)
        return FAIL(problem, "mutate takes one card at most; run it once for each");
    if (!arguments_integer(&mutants, arguments, "mutants", 1, 1000000, problem) ||
        !arguments_integer(&seed, arguments, "seed", 0, LONG_MAX, problem) ||
        !arguments_integer(&jobs, arguments, "jobs", 1, 1024, problem))
        return false;
    *setup = (campaign_setup_t){.seed = (uint64_t)seed,
                                .mutants = (size_t)mutants,
                                .jobs = (int)jobs,
                                .progress = reporting_progress};
    return !json || output_is_writable(json, problem);
}

/* A fault that is there already would be caught in every mutant. */
static bool card_is_sound(const suite_t *suite, uint64_t seed, problem_t *problem) {
    const settings_t settings = campaign_settings(seed);
    for (size_t i = 0; i < suite->check_count; i++) {
        const check_t *check = suite->checks + i;
        if (trial_is_limit(check) && suite_user_card(check) &&
            trial_verdict(check, &settings) != VERDICT_PASS)
            return FAIL(problem,
                        "%s: %s does not pass as it is; repair the card first, with the help of "
                        "'antverify run'",
                        check->channel->card->path, check->id);
    }
    return true;
}

static bool load(suite_t *suite, campaign_setup_t *setup, const arguments_t *arguments,
                 problem_t *problem) {
    if (arguments->word_count &&
        !suite_add_card(suite, card_read(suite->formulas, arguments->words[0], problem), NULL,
                        problem))
        return false;
    if (!suite_add_builtin_cards(suite, problem) || !groups_add_all(suite, problem))
        return false;
    setup->suite = suite;
    setup->cards = arguments->word_count ? 1 : suite->card_count;
    return card_is_sound(suite, setup->seed, problem);
}

static status_t publish(const json_t *score, const arguments_t *arguments, problem_t *problem) {
    const char *json = arguments_value(arguments, "json");
    const bool written = !json || output_write_json(json, score, problem);
    const bool displaced = json && (text_equal(json, "-") || text_equal(json, "/dev/stdout"));
    text_t table = {0};
    score_render(&table, score, arguments_value(arguments, "verbose") != NULL);
    fputs(table.data, displaced ? stderr : stdout);
    free(table.data);
    return written ? status_of(score_verdict(score)) : STATUS_BAD_INPUT;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    campaign_setup_t setup;
    if (!read_setup(&setup, arguments, problem))
        return STATUS_BAD_INPUT;
    formulas_t *formulas = arguments_formulas(arguments, problem);
    if (!formulas)
        return STATUS_BAD_INPUT;
    suite_t suite = {.formulas = formulas};
    status_t status = STATUS_BAD_INPUT;
    if (load(&suite, &setup, arguments, problem)) {
        campaign_t campaign = campaign_run(&setup);
        json_t *score = score_of(&campaign, setup.seed);
        status = publish(score, arguments, problem);
        json_decref(score);
        campaign_clear(&campaign);
    }
    suite_clear(&suite);
    arguments_free_formulas(formulas);
    return status;
}

const command_t command_mutate = {
    .name = "mutate",
    .summary = "seed faults, and count how many are caught and diagnosed",
    .usage = "mutate [CARD] [OPTION ...]",
    .details = "Seeds one fault at a time into the built-in cards, or into yours, and into the\n"
               "antennae that they use. The exit status is 1 if no check notices one of them.",
    .examples = "antverify mutate\n"
                "antverify mutate mine.card --mutants 60 --verbose",
    .options = {mutate_options},
    .run = run,
};
