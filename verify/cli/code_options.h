/* What check, points and judge share: their options, and their report. */
#ifndef VERIFY_CLI_CODE_OPTIONS_H
#define VERIFY_CLI_CODE_OPTIONS_H

#include "verify/checks/code_checks.h"
#include "verify/cli/settings_options.h"

/* --seed --points --order --energy --mass --qed --boost --quad */
extern const option_t kinematics_options[];
/* --tolerance --azimuth --limit */
extern const option_t verdict_options[];

/* Reads those that were given over `settings`. */
bool code_options_read(settings_t *settings, const arguments_t *arguments, problem_t *problem);

/* The same, with the process that is the first word, and its masses. */
bool code_options_read_process(process_t *process, settings_t *settings,
                               const arguments_t *arguments, problem_t *problem);

typedef struct {
    const char *command; /* for the replays */
    const process_t *process;
    const settings_t *settings;
    json_t *recorded; /* the report's settings */

} code_heading_t;

/* Writes the reports of the checks, and gives the exit status. */
status_t code_report(const code_checks_t *checks, const code_heading_t *heading,
                     const arguments_t *arguments, problem_t *problem);

#endif
