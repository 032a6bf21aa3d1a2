#include "verify/checks/groups.h"
#include "verify/checks/mutation/campaign.h"
#include "verify/cli/output.h"
#include "verify/cli/settings_options.h"

#include <stdlib.h>

static const option_t mutate_options[] = {
    {"mutants", "N", "about how many faults to seed (default 504)"},
    SEED_OPTION,
    JOBS_OPTION,
    JSON_OPTION("the result"),
    {"verbose", NULL, "list the mutants that were caught but not diagnosed"},
    {0},
};

static bool read_setup(campaign_setup_t *setup, const arguments_t *arguments, problem_t *problem) {
    settings_t settings = settings_default();
    long mutants = DEFAULT_MUTANTS;
    int jobs = 1;
    if (arguments->word_count > 1)
        return FAIL(problem, "mutate takes one card at most; run it once for each");
    if (!arguments_integer(&mutants, arguments, "mutants", 1, 1000000, problem) ||
        !settings_from_options(&settings, &jobs, arguments, problem))
        return false;
    *setup = (campaign_setup_t){.seed = settings.seed,
                                .mutants = (size_t)mutants,
                                .jobs = jobs,
                                .progress = reporting_progress};
    return true;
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
    const bool written = output_write_json(json, score, problem);
    const bool displaced = output_is_stdout(json);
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
    formulas_free_all(formulas);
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
