/* Traces a wrong O(eps) to its line: small changes to the eps of a user's formulas are tried, one
 * at a time, until the check holds. */
#ifndef VERIFY_CHECKS_ANTENNAE_EPS_TRACE_H
#define VERIFY_CHECKS_ANTENNAE_EPS_TRACE_H

#include "limits/repair/uses.h"
#include "verify/report/check.h"

enum { EPS_TRACE_BUDGET = 200 }; /* a bound on the time, where a trial is quick */

/* Put it first in a struct that holds the state. */
typedef struct eps_trial {
    bool (*holds)(struct eps_trial *trial, const formulas_t *changed);
    long budget; /* how many changes may be tried */
} eps_trial_t;

/* Notes the first change that holds, and says whether there was one. */
bool eps_trace(outcome_t *outcome, eps_trial_t *trial, const formulas_t *formulas,
               const uses_t *uses);

/* Whether it is the user's, and no mere copy of the built-in formula of its name. */
bool eps_is_suspect(const formulas_t *formulas, const definition_t *definition);

/* The first `eps` in it, or NULL. A parameter that is never used is none. */
const expr_t *eps_in_expr(const expr_t *expr);
const expr_t *eps_in_definition(const definition_t *definition);

#endif
