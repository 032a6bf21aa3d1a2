/* A four-parton antenna in one crossing, against core/formulas/four_parton_limits.ant. */
#ifndef VERIFY_CHECKS_NNLO_CROSSINGS_H
#define VERIFY_CHECKS_NNLO_CROSSINGS_H

#include "verify/report/check.h"

enum { CROSSED_ANTENNA_COUNT = 4, CROSSING_COUNT = 11 };

/* A4, At4, B4 or C4. */
const char *crossed_antenna_name(size_t antenna);

/* "ff", "if-3" or "ii-1-2", with the incoming partons; release with free(). */
char *crossing_name(size_t crossing);

/* In each limit that the table lists, the antenna is singular and its difference from the table is
 * integrable. In every other limit it is integrable itself. */
void crossing_check(outcome_t *outcome, const formulas_t *formulas, size_t antenna, size_t crossing,
                    const settings_t *settings);

#endif
