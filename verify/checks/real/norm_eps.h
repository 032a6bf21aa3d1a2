/* real/CHANNEL/eps: how a norm goes on to d dimensions, where no closure check shows that. */
#ifndef VERIFY_CHECKS_REAL_NORM_EPS_H
#define VERIFY_CHECKS_REAL_NORM_EPS_H

#include "verify/report/suite.h"

/* The power of 1 - eps in a norm: that of the Born, if there is a colourless particle, over the
 * spin average of each incoming gluon. */
int norm_usual_power(const process_t *process);

/* Adds the check, if the channel needs it. */
void norm_eps_add(suite_t *suite, const suite_channel_t *entry);

#endif
