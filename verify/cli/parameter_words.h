/* The parameters on a command line: words name=value, and at most one param_card.dat. */
#ifndef VERIFY_CLI_PARAMETER_WORDS_H
#define VERIFY_CLI_PARAMETER_WORDS_H

#include "verify/cli/command.h"

/* Calls `run`. If the first word is a process, a later one that names a file is first replaced by
 * that card's words, less those that are given by name. Its notes go to standard error. */
status_t parameter_words_run(status_t (*run)(const arguments_t *, problem_t *),
                             const arguments_t *arguments, problem_t *problem);

#endif
