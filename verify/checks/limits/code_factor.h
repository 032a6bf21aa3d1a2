/* What a constant factor between a user's real emission and the built-in tree may be. */
#ifndef VERIFY_CHECKS_LIMITS_CODE_FACTOR_H
#define VERIFY_CHECKS_LIMITS_CODE_FACTOR_H

#include "verify/report/check.h"

/* `factor` is the user's value over `norm` times the tree. */
void code_factor_report(outcome_t *outcome, const process_t *process, double factor, double norm);

#endif
