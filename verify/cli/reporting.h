/* What the commands that reach verdicts share: the writing of reports. */
#ifndef VERIFY_CLI_REPORTING_H
#define VERIFY_CLI_REPORTING_H

#include "verify/cli/command.h"
#include "verify/report/report.h"

/* --json and the other formats, --summary, --verbose, --quiet */
extern const option_t report_options[];

/* Tries each report's path. main asks before any command starts its work. */
bool reporting_paths_are_usable(const arguments_t *arguments, problem_t *problem);

/* One that understands escape codes. */
bool reporting_is_terminal(FILE *stream);

/* A progress line on a terminal; nothing in a log. */
void reporting_progress(size_t done, size_t total);

/* Writes the table and every report that was asked for, and gives the exit status. */
status_t reporting_finish(json_t *report, const arguments_t *arguments, problem_t *problem);

#endif
