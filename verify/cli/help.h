/* The help texts, made from the commands' own tables. */
#ifndef VERIFY_CLI_HELP_H
#define VERIFY_CLI_HELP_H

#include "verify/cli/command.h"

void help_program(FILE *out);
void help_command(FILE *out, const command_t *command);

#endif
