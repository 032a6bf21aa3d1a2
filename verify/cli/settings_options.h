/* The settings of a run, as options. */
#ifndef VERIFY_CLI_SETTINGS_OPTIONS_H
#define VERIFY_CLI_SETTINGS_OPTIONS_H

#include "verify/cli/reporting.h"

/* --seed --points --digits --depth --jobs */
extern const option_t settings_options[];

/* Reads every setting that was given as an option over `settings`, and tries the reports' paths. */
bool settings_from_options(settings_t *settings, int *jobs, const arguments_t *arguments,
                           problem_t *problem);

/* Appends the options that a replay needs to reach the same result. */
void settings_append_options(text_t *command, const settings_t *settings);

#endif
