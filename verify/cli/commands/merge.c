#include "core/base/input/file.h"
#include "verify/cli/reporting.h"
#include "verify/cli/xsec_output.h"
#include "verify/report/shard.h"
#include "verify/report/xsec_report.h"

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

static status_t merge_checks(const json_t *parts, const arguments_t *arguments,
                             problem_t *problem) {
    if (arguments_value(arguments, "yoda")) {
        problem_set(problem, "--yoda is for the results of xsec");
        return STATUS_BAD_INPUT;
    }
    json_t *report = shard_merge(parts, arguments->words, problem);
    const status_t status =
        report ? reporting_finish(report, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(report);
    return status;
}

static status_t merge_cross_sections(const json_t *parts, const arguments_t *arguments,
                                     problem_t *problem) {
    if (arguments_value(arguments, "junit") || arguments_value(arguments, "tap")) {
        problem_set(problem, "--junit and --tap are for reports of checks");
        return STATUS_BAD_INPUT;
    }
    json_t *result = xsec_merge(parts, arguments->words, problem);
    const status_t status =
        result ? xsec_output_finish(result, arguments, problem) : STATUS_BAD_INPUT;
    json_decref(result);
    return status;
}

static status_t merge(const arguments_t *arguments, problem_t *problem) {
    json_t *parts = json_array();
    status_t status = STATUS_BAD_INPUT;
    if (read_parts(parts, arguments, problem))
        status = (xsec_is_result(json_array_get(parts, 0)) ? merge_cross_sections : merge_checks)(
            parts, arguments, problem);
    json_decref(parts);
    return status;
}

static const option_t options[] = {YODA_OPTION, {0}};

const command_t command_merge = {
    .name = "merge",
    .summary = "join the reports of shards, or turn a stored report into another format",
    .usage = "merge REPORT.json ... [OPTION ...]",
    .details = "The result, and the exit status, are those of one run without --shard.\n"
               "For plots in --html or --csv, the shards must have run with --plots.\n"
               "Results of xsec are averaged, and may also differ in --seed.",
    .examples = "antverify merge shard-*.json --json report.json\n"
                "antverify merge report.json --junit report.xml",
    .options = {report_options, options},
    .run = merge,
};
