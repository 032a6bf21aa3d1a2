/* The checks of a card that cover what lies between its limits' trajectories. */
#ifndef VERIFY_CHECKS_LIMITS_COVERAGE_H
#define VERIFY_CHECKS_LIMITS_COVERAGE_H

#include "verify/report/suite.h"

/* A check for each sector: rates-*, in limits/ at NLO and in ordered/ at NNLO. */
void coverage_add_sectors(suite_t *suite, const suite_channel_t *entry);

/* `resolved` and `born-region`, in this group. */
void coverage_add_bulk(suite_t *suite, const suite_channel_t *entry, const char *group);

#endif
