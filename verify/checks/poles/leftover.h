/* What should have vanished, in words: one note for each order in eps, colour structure and
 * distribution. */
#ifndef VERIFY_CHECKS_POLES_LEFTOVER_H
#define VERIFY_CHECKS_POLES_LEFTOVER_H

#include "verify/checks/poles/pole_sum.h"

/* Each returns how many notes it added. `beams` is the number of momentum fractions. */
size_t leftover_of_series(outcome_t *outcome, const laurent_t *series, int beams);

/* In units of the Born; of its leading colour, if it has several colour structures. */
size_t leftover_of_pole_sum(outcome_t *outcome, const pole_sum_t *sum);

#endif
