/* The formulas that a channel brings itself, and which so need checks of its own. For a built-in
 * card those of --formulas do not count, since the rest of the suite tries them. */
#ifndef VERIFY_CHECKS_OWN_H
#define VERIFY_CHECKS_OWN_H

#include "verify/report/suite.h"

/* The formulas below its own. */
const formulas_t *own_base(const suite_channel_t *entry);

/* Whether its lines rest on an own formula of this name. */
bool own_formula_is_used(const suite_channel_t *entry, const char *name);

#endif
