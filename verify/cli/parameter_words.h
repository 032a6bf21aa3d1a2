/* The parameters on a command line: words name=value, and at most one param_card.dat. */
#ifndef VERIFY_CLI_PARAMETER_WORDS_H
#define VERIFY_CLI_PARAMETER_WORDS_H

#include "core/physics/amplitude/param_card.h"
#include "verify/cli/command.h"

/* Start from {0}. */
typedef struct {
    const char **words;
    size_t count;
    param_card_t card;
} parameter_words_t;

/* A command's words. If the first is a process, a later one that names a file is replaced by that
 * card's words, less those that are given by name; its notes go to standard error. Clear it in any
 * case. */
bool parameter_words_expand(parameter_words_t *expanded, const arguments_t *arguments,
                            problem_t *problem);
void parameter_words_clear(parameter_words_t *expanded);

#endif
