#include "verify/checks/limits/findings.h"
#include "verify/cli/card_options.h"
#include "verify/cli/reporting.h"
#include "verify/cli/settings_options.h"
#include "verify/cli/workload.h"
#include "verify/report/runner.h"
#include "verify/report/shard.h"

#include <stdlib.h>

static char *replay_command(const check_t *check, const settings_t *settings,
                            const arguments_t *arguments) {
    text_t command = {0};
    text_append(&command, "antverify run");
    for (size_t i = 0; suite_user_card(check) && i < arguments->word_count; i++)
        if (workload_names_a_card(arguments->words[i])) /* all of them: ids depend on their order */
            arguments_append_word(&command, arguments->words[i]);
    arguments_append_word(&command, check->id);
    for (size_t i = 0; i < arguments->option_count; i++) {
        if (text_equal(arguments->options[i].option->name, "formulas")) {
            text_append(&command, " --formulas");
            arguments_append_word(&command, arguments->options[i].value);
        }
    }
    if (suite_user_card(check))
        card_options_append(&command, arguments);
    settings_append_options(&command, settings);
    return text_take(&command);
}

/* `label` is that of a shard, which the report takes over, or NULL. */
static json_t *run_selection(const selection_t *selection, json_t *label,
                             const settings_t *settings, int jobs, const arguments_t *arguments) {
    outcome_t *outcomes = runner_run(selection, settings, jobs, reporting_progress);
    diagnose_failures(outcomes, selection, settings, jobs);
    json_t *report = report_new(settings);
    if (settings->one_point)
        json_object_set_new(json_object_get(report, "settings"), "point",
                            json_integer(settings->point));
    for (size_t i = 0; i < selection->count; i++) {
        char *replay = replay_command(selection->checks[i], settings, arguments);
        worst_points_add_replays(outcomes + i, replay);
        report_add(report, selection->checks[i]->id, outcomes + i, replay);
        free(replay);
    }
    if (label) {
        shard_note_skipped(label, outcomes, selection->count);
        json_object_set_new(report, "shard", label);
    }
    runner_free(outcomes, selection->count);
    return report;
}

static status_t run_and_report(const suite_t *suite, selection_t *selection,
                               const arguments_t *arguments, problem_t *problem) {
    settings_t settings = settings_default();
    int jobs = 1;
    shard_t shard = {0};
    const char *split = arguments_value(arguments, "shard");
    if (!settings_from_options(&settings, &jobs, arguments, problem) ||
        (split && !shard_parse(&shard, split, problem)))
        return STATUS_BAD_INPUT;
    json_t *label = split ? shard_select(selection, shard, suite) : NULL;
    json_t *report = run_selection(selection, label, &settings, jobs, arguments);
    const status_t status = reporting_finish(report, arguments, problem);
    json_decref(report);
    return status;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    return workload_run(run_and_report, arguments, problem);
}

static const option_t options[] = {
    {"point", "K", "scan only trajectory number K of each limit, counted from 0"},
    {"shard", "I/N", "run part I of N, counted from 1; 'antverify merge' joins the JSON reports"},
    {0},
};

const command_t command_run = {
    .name = "run",
    .summary = "run the suite, a part of it, or your own cards",
    .usage = "run [SELECTOR|CARD ...] [OPTION ...]",
    .details =
        "A selector is a glob on check ids; quote it. With no argument the whole suite runs.\n"
        "A card brings all its checks, unless a selector picks among them.",
    .examples = "antverify run 'limits/vjet/*'\n"
                "antverify run mine.card --verbose\n"
                "antverify run --depth 100 --seed 7 --json report.json",
    .options = {settings_options, workload_options, card_options, options, report_options},
    .run = run,
};
