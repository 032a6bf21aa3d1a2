#include "verify/checks/paper/listing.h"
#include "verify/checks/paper/printed.h"
#include "verify/cli/output.h"
#include "verify/cli/settings_options.h"
#include "verify/cli/workload.h"
#include "verify/report/runner.h"

#include <string.h>

static verdict_t run_checks(json_t *listing, selection_t *selection, const settings_t *settings,
                            int jobs) {
    size_t count = 0;
    for (size_t i = 0; i < selection->count; i++)
        if (strstr(selection->checks[i]->id, PRINTED_ID_PART))
            selection->checks[count++] = selection->checks[i];
    selection->count = count;
    outcome_t *outcomes = runner_run(selection, settings, jobs, NULL);
    verdict_t verdict = count > 0 ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    for (size_t i = 0; i < count; i++) {
        listing_add(listing, selection->checks[i]->id, outcomes + i);
        verdict = verdict_both(verdict, outcomes[i].verdict);
    }
    runner_free(outcomes, count);
    return verdict;
}

static status_t print_errata(const suite_t *suite, selection_t *selection,
                             const arguments_t *arguments, problem_t *problem) {
    (void)suite;
    settings_t settings = settings_default();
    int jobs = 1;
    if (!settings_from_options(&settings, &jobs, arguments, problem))
        return STATUS_BAD_INPUT;
    json_t *listing = listing_new();
    const verdict_t verdict = run_checks(listing, selection, &settings, jobs);
    const char *path = arguments_value(arguments, "json");
    render_t *render = arguments_value(arguments, "markdown") ? listing_markdown : listing_text;
    const bool ok = output_write_json(path, listing, problem) &&
                    (output_is_stdout(path) || output_render("-", render, listing, problem));
    json_decref(listing);
    return ok ? status_of(verdict) : STATUS_BAD_INPUT;
}

static status_t errata(const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0)
        return workload_run(print_errata, arguments, problem);
    problem_set(problem, "errata takes only options, not '%.80s'", arguments->words[0]);
    return STATUS_BAD_INPUT;
}

static const option_t options[] = {
    JSON_OPTION("the errata"),
    {"markdown", NULL, "print them as the tables of docs/errata.md"},
    SEED_OPTION,
    JOBS_OPTION,
    {0},
};

const command_t command_errata = {
    .name = "errata",
    .summary = "compare the paper's formulas with the derived ones, and list its misprints",
    .usage = "errata [OPTION ...]",
    .details =
        "The paper is hep-ph/0612257. Differences of convention or labels are listed apart.\n"
        "The exit status is 0 if every difference is one on record, and none is missing.",
    .examples = "antverify errata\nantverify errata --json -",
    .options = {options, workload_options},
    .run = errata,
};
