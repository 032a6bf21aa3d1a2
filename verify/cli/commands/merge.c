#include "core/base/input/file.h"
#include "verify/cli/reporting.h"
#include "verify/report/shard.h"

static json_t *read_report(const char *path, problem_t *problem) {
    char *text = file_read_text(path, problem);
    if (!text)
        return NULL;
    json_error_t error;
    json_t *report = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    if (!report)
        problem_set(problem, "%s:%d: not JSON: %s; give a report from 'run --json'", path,
                    error.line, error.text);
    free(text);
    return report;
}

static bool read_parts(json_t *parts, const arguments_t *arguments, problem_t *problem) {
    if (arguments->word_count == 0)
        return FAIL(problem, "name the JSON report of each shard");
    for (size_t i = 0; i < arguments->word_count; i++)
        if (json_array_append_new(parts, read_report(arguments->words[i], problem)) != 0)
            return false;
    return true;
}

static status_t merge(const arguments_t *arguments, problem_t *problem) {
    json_t *parts = json_array(), *report = NULL;
    if (read_parts(parts, arguments, problem))
        report = shard_merge(parts, arguments->words, problem);
    const status_t status =
        report ? reporting_finish(report, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(report);
    json_decref(parts);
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
