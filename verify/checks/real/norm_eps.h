/* real/CHANNEL/eps: how a norm goes on to d dimensions, where no closure check shows that. */
#ifndef VERIFY_CHECKS_REAL_NORM_EPS_H
#define VERIFY_CHECKS_REAL_NORM_EPS_H

#include "verify/report/suite.h"

/* Adds the check, if the channel needs it. */
void norm_eps_add(suite_t *suite, const suite_channel_t *entry);

#endif
