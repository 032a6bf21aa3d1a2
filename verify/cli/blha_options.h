/* The options of `check` that concern a BLHA provider. */
#ifndef VERIFY_CLI_BLHA_OPTIONS_H
#define VERIFY_CLI_BLHA_OPTIONS_H

#include "verify/cli/command.h"
#include "verify/plugin/calls.h"

#include <jansson.h>

/* Reads --scheme. */
bool blha_options_scheme(scheme_t *scheme, const arguments_t *arguments, problem_t *problem);

/* Sets `plugins->blha` if --virtual or --real names a provider. The plug-ins must have their names
 * and their layout already, and the arguments must outlive them. */
bool blha_options_read(plugins_t *plugins, const process_t *process, const settings_t *settings,
                       const assignments_t *parameters, const arguments_t *arguments,
                       problem_t *problem);

/* After the checks: adds what was agreed with the provider to the report's settings, and warns of
 * what was not. */
void blha_options_record(json_t *recorded, const blha_t *blha);

#endif
