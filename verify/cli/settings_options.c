#include "verify/cli/settings_options.h"

#include "core/compiler/vector/isa.h"

#include <omp.h>

const option_t settings_options[] = {
    SEED_OPTION,
    {"points", "N", "trajectories into each limit (default 64)"},
    {"depth", "N", "go down to lambda = 1e-N (default 30)"},
    {"digits", "N", "work with at least N digits (default: as many as the verdict needs)"},
    {"plots", NULL, "put the data of the plots in the JSON report; --html and --csv imply it"},
    JOBS_OPTION,
    {0},
};

bool settings_from_options(settings_t *settings, int *jobs, const arguments_t *arguments,
                           problem_t *problem) {
    for (setting_t setting = 0; setting < SETTING_COUNT; setting++) {
        const char *text = arguments_value(arguments, setting_name(setting));
        if (text && !settings_read(settings, setting, text, problem))
            return FAIL_OPTION(problem);
    }
    long threads = omp_get_max_threads();
    isa_t isa;
    if (!isa_choose(&isa, problem) ||
        !arguments_integer(&threads, arguments, "jobs", 1, 1024, problem))
        return false;
    settings->spikes = arguments_value(arguments, "plots") || arguments_value(arguments, "html") ||
                       arguments_value(arguments, "csv");
    settings->steps = settings->spikes || arguments_value(arguments, "verbose");
    *jobs = (int)threads;
    return true;
}

void settings_append_options(text_t *command, const settings_t *settings) {
    text_append(command, " --seed %llu", (unsigned long long)settings->seed);
    if (settings->points != DEFAULT_POINTS)
        text_append(command, " --points %ld", settings->points);
    if (settings->depth != DEFAULT_DEPTH)
        text_append(command, " --depth %d", settings->depth);
    if (settings->digits)
        text_append(command, " --digits %ld", settings->digits);
    if (settings->one_point)
        text_append(command, " --point %ld", settings->point);
}
