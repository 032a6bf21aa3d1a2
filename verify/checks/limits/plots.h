/* The fields of a limit's check that the plots are drawn from, for cards and compiled code. */
#ifndef VERIFY_CHECKS_LIMITS_PLOTS_H
#define VERIFY_CHECKS_LIMITS_PLOTS_H

#include "limits/kinematics/spike.h"
#include "verify/report/check.h"

/* Adds one step to the field "approach". Each number is a decimal logarithm. */
void plots_add_step(json_t *approach, double lambda, double real, double remainder);

/* Adds the field "spikes". */
void plots_add_spikes(outcome_t *outcome, const spike_t spikes[SPIKE_COUNT]);

#endif
