/* The options of `check` that describe the arguments of a user's functions. */
#ifndef VERIFY_CLI_LAYOUT_OPTIONS_H
#define VERIFY_CLI_LAYOUT_OPTIONS_H

#include "verify/cli/command.h"
#include "verify/plugin/calls.h"

extern const option_t layout_options[];

/* The plug-ins must have their names already. */
bool layout_options_read(plugins_t *plugins, const process_t *process, const arguments_t *arguments,
                         problem_t *problem);

#endif
