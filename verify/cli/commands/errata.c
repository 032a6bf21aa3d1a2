#include "verify/checks/paper/listing.h"
#include "verify/checks/paper/printed.h"
#include "verify/cli/output.h"
#include "verify/cli/workload.h"
#include "verify/report/runner.h"

#include <limits.h>
#include <omp.h>
#include <stdlib.h>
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

static bool print_listing(const json_t *listing, const arguments_t *arguments, problem_t *problem) {
    const char *path = arguments_value(arguments, "json");
    if (path && !output_write_json(path, listing, problem))
        return false;
    if (path && (text_equal(path, "-") || text_equal(path, "/dev/stdout")))
        return true;
    text_t text = {0};
    (arguments_value(arguments, "markdown") ? listing_markdown : listing_text)(&text, listing);
    fputs(text.data, stdout);
    free(text.data);
    return true;
}

static status_t errata(const arguments_t *arguments, problem_t *problem) {
    settings_t settings = settings_default();
    long seed = (long)settings.seed, jobs = omp_get_max_threads();
    const char *path = arguments_value(arguments, "json");
    if (!(arguments->word_count == 0 ||
          FAIL(problem, "errata takes only options, not '%.80s'", arguments->words[0])) ||
        !arguments_integer(&seed, arguments, "seed", 0, LONG_MAX, problem) ||
        !arguments_integer(&jobs, arguments, "jobs", 1, 1024, problem) ||
        (path && !output_is_writable(path, problem)))
        return STATUS_BAD_INPUT;
    settings.seed = (uint64_t)seed;
    workload_t workload;
    status_t status = STATUS_BAD_INPUT;
    if (workload_load(&workload, arguments, problem)) {
        json_t *listing = listing_new();
        const verdict_t verdict = run_checks(listing, &workload.selection, &settings, (int)jobs);
        if (print_listing(listing, arguments, problem))
            status = status_of(verdict);
        json_decref(listing);
    }
    workload_clear(&workload);
    return status;
}

static const option_t options[] = {
    {"json", "FILE", "write the errata as JSON; FILE may be - for standard output"},
    {"markdown", NULL, "print them as the tables of docs/errata.md"},
    {"seed", "N", "the seed of every random choice (default 1)"},
    {"jobs", "N", "threads (default: all cores); they change no result"},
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
