/* Which files an output may replace: earlier outputs of its own kind, and never an input. */
#ifndef VERIFY_CLI_OVERWRITE_H
#define VERIFY_CLI_OVERWRITE_H

#include "verify/cli/command.h"

typedef enum { WRITTEN_REPORT, WRITTEN_POINTS, WRITTEN_SOURCE, WRITTEN_CARD } written_t;

/* Whether the file of this option, if it is given, can be written with no loss. Ask before the
 * work. */
bool overwrite_is_safe(const arguments_t *arguments, const char *option, written_t kind,
                       problem_t *problem);

#endif
