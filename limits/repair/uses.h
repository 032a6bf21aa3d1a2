/* The formulas that a card's lines rest on. */
#ifndef LIMITS_REPAIR_USES_H
#define LIMITS_REPAIR_USES_H

#include "core/physics/card/channel.h"

/* Release `definitions` with free(). */
typedef struct {
    const definition_t **definitions;
    size_t count;
} uses_t;

/* Those of the terms and their maps, and if asked then those of the real line. */
uses_t uses_of(const channel_t *channel, bool with_real);

/* Those of one expression; and one formula with all that it calls. */
uses_t uses_of_expr(const formulas_t *formulas, const expr_t *expr);
uses_t uses_of_formula(const formulas_t *formulas, const char *name);

bool uses_hold(const uses_t *uses, const char *name);

#endif
