/* The built-in matrix elements against the tables of data/reference/. */
#ifndef VERIFY_CHECKS_ANTENNAE_COMPARE_H
#define VERIFY_CHECKS_ANTENNAE_COMPARE_H

#include "verify/checks/reference.h"
#include "verify/report/check.h"

/* The functions in the four-parton table, in the order of its columns. */
enum { COMPARE_FOUR_PARTON_COUNT = 4 };
const char *compare_four_parton_name(size_t function);

void compare_four_parton(outcome_t *outcome, const formulas_t *formulas, const reference_t *table,
                         size_t function);

/* The table's process, with its parameters, against the first column after the momenta. */
void compare_madgraph(outcome_t *outcome, const formulas_t *formulas, const reference_t *table);

/* The same for the tree that the recursion builds, in place of the closed formula. */
void compare_tree(outcome_t *outcome, const formulas_t *formulas, const reference_t *table);

#endif
