/* Which outputs of a program along a trajectory are not integrable, from their Laurent series. */
#ifndef VERIFY_CHECKS_SINGULAR_H
#define VERIFY_CHECKS_SINGULAR_H

#include "limits/exact/approach.h"
#include "verify/report/check.h"

/* Sets singular[i] if output i, averaged over the azimuths, has a power of lambda at or below
 * -threshold at any of the points, of which there is one for each DEFAULT_POINTS in the settings.
 * Lowers the outcome's evidence to that of the series. If it cannot tell, it returns false and adds
 * a note. The approach needs no channel and no structures. */
bool singular_outputs(bool *singular, outcome_t *outcome, const approach_t *approach,
                      const char *stream, const settings_t *settings);

#endif
