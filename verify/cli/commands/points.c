#include "verify/cli/code_options.h"
#include "verify/cli/output.h"
#include "verify/cli/overwrite.h"
#include "verify/plugin/point_file.h"

enum { POINTS_IN_A_FILE = 16 };

static const option_t file_options[] = {
    {"output", "FILE", "where to write them (default: standard output)"},
    {0},
};

static bool write_points(const arguments_t *arguments, problem_t *problem) {
    const char *path = arguments_value(arguments, "output");
    process_t process;
    settings_t settings = settings_for_code();
    settings.points = POINTS_IN_A_FILE;
    output_t output;
    if (arguments->word_count > 1)
        return FAIL(problem, "unexpected '%.60s'; quote the process, and name a file with --output",
                    arguments->words[1]);
    if (!overwrite_is_safe(arguments, "output", WRITTEN_POINTS, problem) ||
        !code_options_read_process(&process, &settings, arguments, problem) ||
        !code_has_limits(&process, &settings, problem) ||
        !output_open(&output, path ? path : "-", problem))
        return false;
    if (point_file_write(output.stream, &process, &settings, problem))
        return output_commit(&output, problem);
    output_discard(&output);
    return false;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    return write_points(arguments, problem) ? STATUS_PASS : STATUS_BAD_INPUT;
}

const command_t command_points = {
    .name = "points",
    .summary = "write momenta in every limit, for your own program to evaluate",
    .usage = "points PROCESS [--output FILE] [OPTION ...]",
    .details =
        "After comment lines that start with #, each row is a tag and (E, px, py, pz) of each\n"
        "particle. Write a row 'tag real subtraction' for each, and give both files to judge.",
    .examples = "antverify points \"u u~ > z g\" --output points.txt",
    .options = {file_options, kinematics_options},
    .run = run,
};
