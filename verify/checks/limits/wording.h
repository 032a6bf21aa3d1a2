/* A diagnosis as notes, and as members of the outcome's field `diagnosis`, which must exist. */
#ifndef VERIFY_CHECKS_LIMITS_WORDING_H
#define VERIFY_CHECKS_LIMITS_WORDING_H

#include "limits/repair/repair.h"
#include "limits/repair/shares.h"
#include "verify/report/check.h"

void wording_shares(outcome_t *outcome, const channel_t *channel, const shares_t *shares);

void wording_repairs(outcome_t *outcome, const card_t *card, const repairs_t *repairs);

#endif
