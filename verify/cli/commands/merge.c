#include "core/base/input/file.h"
#include "core/base/memory.h"
#include "verify/cli/reporting.h"
#include "verify/report/shard.h"

static json_t *read_report(const char *path, problem_t *problem) {
    char *text = file_read_text(path, problem);
    json_error_t error;
    json_t *report = text ? json_loads(text, JSON_REJECT_DUPLICATES, &error) : NULL;
    if (text && !report)
        (void)FAIL_AT(problem, path, error.line, "not JSON: %s; give a report from 'run --json'",
                      error.text);
    free(text);
    return report;
}

static status_t merge(const arguments_t *arguments, problem_t *problem) {
    const size_t count = arguments->word_count;
    json_t **parts = NEW(json_t *, count);
    bool ok = (count > 0 || FAIL(problem, "name the JSON report of each shard")) &&
              reporting_paths_are_usable(arguments, problem);
    for (size_t i = 0; ok && i < count; i++) {
        parts[i] = read_report(arguments->words[i], problem);
        ok = parts[i] != NULL;
    }
    json_t *report = ok ? shard_merge(parts, arguments->words, count, problem) : NULL;
    const status_t status =
        report ? reporting_finish(report, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(report);
    for (size_t i = 0; i < count; i++)
        json_decref(parts[i]);
    free(parts);
    return status;
}

const command_t command_merge = {
    .name = "merge",
    .summary = "join the reports of shards, or turn a stored report into another format",
    .usage = "merge REPORT.json ... [OPTION ...]",
    .details = "The result, and the exit status, are those of one run without --shard.\n"
               "For plots in --html or --csv, the shards must have run with --plots.",
    .examples = "antverify merge shard-*.json --json report.json\n"
                "antverify merge report.json --junit report.xml",
    .options = {report_options},
    .run = merge,
};
