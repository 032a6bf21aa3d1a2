/* The checks that a command's words select: [SELECTOR|CARD ...] and --formulas. */
#ifndef VERIFY_CLI_WORKLOAD_H
#define VERIFY_CLI_WORKLOAD_H

#include "verify/cli/command.h"
#include "verify/report/selection.h"

typedef struct {
    formulas_t *formulas;
    suite_t suite;
    selection_t selection;
} workload_t;

/* --formulas */
extern const option_t workload_options[];

/* A word is a card if it ends in .card or is a file; otherwise it is a selector. */
bool workload_names_a_card(const char *word);

/* Clear it in any case, and do not move it. */
bool workload_load(workload_t *workload, const arguments_t *arguments, problem_t *problem);
void workload_clear(workload_t *workload);

#endif
