#include "verify/checks/limits/code_limits.h"
#include "verify/cli/code_options.h"

static status_t run(const arguments_t *arguments, problem_t *problem) {
    settings_t settings = settings_for_code();
    point_file_t points = {0};
    value_file_t values = {0};
    code_checks_t checks = {.glob = arguments_value(arguments, "limit")};
    status_t status = STATUS_BAD_INPUT;
    if (arguments->word_count != 2) {
        problem_set(problem, "give two files: the points, and your values for them");
    } else if (code_options_read(&settings, arguments, problem) &&
               point_file_read(&points, arguments->words[0], &settings, problem) &&
               value_file_read(&values, arguments->words[1], &points, problem) &&
               code_limits_judge(&checks, &points, &values, problem)) {
        const code_heading_t heading = {"judge", &points.process, &points.settings,
                                        .recorded = json_object_get(points.header, "settings")};
        status = code_report(&checks, &heading, arguments, problem);
    }
    code_checks_clear(&checks);
    value_file_clear(&values);
    point_file_clear(&points);
    return status;
}

const command_t command_judge = {
    .name = "judge",
    .summary = "judge the values that your program gave for a file of points",
    .usage = "judge POINTS VALUES [OPTION ...]",
    .details =
        "POINTS is from 'antverify points'. VALUES has a row 'tag real subtraction' for each\n"
        "point, in any order; it may be - for standard input.",
    .examples = "antverify judge points.txt values.txt\n"
                "python3 mine.py < points.txt | antverify judge points.txt -",
    .options = {verdict_options, report_options},
    .run = run,
};
