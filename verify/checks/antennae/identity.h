/* Exact identities between rational functions, written in the formula language. */
#ifndef VERIFY_CHECKS_ANTENNAE_IDENTITY_H
#define VERIFY_CHECKS_ANTENNAE_IDENTITY_H

#include "verify/report/check.h"

/* Whether `left` equals `right` for all values of the names in them. If `left` holds the name
 * `lambda`, it is taken in the limit lambda -> 0. Anything but a pass adds a note. */
verdict_t identity_holds(outcome_t *outcome, const formulas_t *formulas, const char *left,
                         const char *right);

#endif
