/* The parameters on a command line: words name=value, and at most one param_card.dat. */
#ifndef VERIFY_CLI_PARAMETER_WORDS_H
#define VERIFY_CLI_PARAMETER_WORDS_H

#include "core/physics/process/process.h"
#include "verify/cli/command.h"

/* Calls `run`. If the first word is a process, a later one that names a file is first replaced by
 * that card's words, less those that are given by name. Its notes go to standard error. */
status_t parameter_words_run(status_t (*run)(const arguments_t *, problem_t *),
                             const arguments_t *arguments, problem_t *problem);

/* The same where the first word has been read as `process`, and words *.card are left as they are.
 */
status_t parameter_words_run_for(status_t (*run)(const arguments_t *, problem_t *),
                                 const process_t *process, const arguments_t *arguments,
                                 problem_t *problem);

#endif
