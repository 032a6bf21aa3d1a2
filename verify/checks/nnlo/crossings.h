/* A four-parton antenna in one crossing, against core/formulas/four_parton_limits.ant. */
#ifndef VERIFY_CHECKS_NNLO_CROSSINGS_H
#define VERIFY_CHECKS_NNLO_CROSSINGS_H

#include "verify/checks/records.h"
#include "verify/report/check.h"

/* In each limit that the table lists, the antenna is singular and its difference from the table is
 * integrable. In every other limit it is integrable itself. `antenna` is a record of
 * data/checks/crossings.txt, and `crossing` one of its list. */
void crossing_check(outcome_t *outcome, const formulas_t *formulas, const data_record_t *antenna,
                    const char *crossing, const settings_t *settings);

#endif
