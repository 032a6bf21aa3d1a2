/* The checks that a command's words select: [SELECTOR|CARD ...] and --formulas. */
#ifndef VERIFY_CLI_WORKLOAD_H
#define VERIFY_CLI_WORKLOAD_H

#include "verify/cli/command.h"
#include "verify/report/runner.h"

/* --formulas */
extern const option_t workload_options[];

/* A word is a card if it ends in .card or is a file; otherwise it is a selector. */
bool workload_names_a_card(const char *word);

typedef status_t workload_action_t(const suite_t *suite, selection_t *selection,
                                   const arguments_t *arguments, problem_t *problem);

/* Loads the formulas and the cards, and hands the selected checks to `action`. */
status_t workload_run(workload_action_t *action, const arguments_t *arguments, problem_t *problem);

#endif
