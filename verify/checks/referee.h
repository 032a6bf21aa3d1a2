/* Confirms a repair: runs every check of the repaired card, on points that no search has seen. */
#ifndef VERIFY_CHECKS_REFEREE_H
#define VERIFY_CHECKS_REFEREE_H

#include "limits/repair/repair.h"
#include "verify/report/suite.h"

/* repairs_find, with the checks that the channel's card has in this suite. */
repairs_t referee_find_repairs(const suite_t *suite, const channel_t *channel,
                               const settings_t *settings, size_t wanted);

/* repairs_drop, likewise. */
repairs_t referee_drop(const suite_t *suite, const channel_t *channel, const settings_t *settings,
                       int line);

#endif
