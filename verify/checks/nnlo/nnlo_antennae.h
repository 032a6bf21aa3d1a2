/* The four-parton antennae in their limits: alone, and less their iterated products. */
#ifndef VERIFY_CHECKS_NNLO_NNLO_ANTENNAE_H
#define VERIFY_CHECKS_NNLO_NNLO_ANTENNAE_H

#include "limits/kinematics/limit.h"
#include "verify/checks/records.h"
#include "verify/report/check.h"

/* A four-parton antenna in one crossing, against core/formulas/four_parton_limits.ant. In each
 * limit that the table lists, the antenna is singular and its difference from the table is
 * integrable. In every other limit it is integrable itself. `antenna` is a record of
 * data/checks/crossings.txt, and `crossing` one of its list. */
void crossing_check(outcome_t *outcome, const formulas_t *formulas, const data_record_t *antenna,
                    const char *crossing, const settings_t *settings);

/* The terms of a double-real card that remove two partons, X4 - X3 X3, in its single limits.
 *
 * A product whose first antenna does not hold the limit's partons can still be singular, through
 * its second antenna. No X4 cancels that: the term with the three-parton matrix element does, and
 * a three-parton jet function would remove it. Such products are called spectating here.
 *
 * In every single limit and structure, the sum is integrable, at least without the spectating
 * products. The field "left_over" lists the limits in which it is not integrable with them. */
void iterated_check(outcome_t *outcome, const channel_t *channel, const settings_t *settings);

/* The counter-example: in this limit the sum is integrable only without them. */
void iterated_check_left_over(outcome_t *outcome, const channel_t *channel, const limit_t *limit,
                              const settings_t *settings);

#endif
