/* Single values on a ladder that are not finite, or that jump. Extrapolation steps around both. */
#ifndef LIMITS_NUMERIC_ODDITIES_H
#define LIMITS_NUMERIC_ODDITIES_H

#include "limits/numeric/ladder.h"

/* All of one kind, and the first of them. Start from {0}. */
typedef struct {
    long count;
    side_t side;
    double smallest; /* invariant there, over s */
    double factor;   /* a jump's value, over what its neighbours foretell */
    bool has_momenta;
    double momenta[4 * PROCESS_MAX_PARTICLES];
} oddity_t;

typedef struct {
    oddity_t not_finite, deep_not_finite; /* above and below LOWEST_CUT_OFF */
    oddity_t jumps;
} oddities_t;

/* Adds those of one more trajectory. */
void oddities_find(oddities_t *oddities, const ladder_t *ladder, const ladder_shape_t *shape);

/* Counts one. `momenta` may be NULL. */
void oddity_add(oddity_t *oddity, side_t side, double smallest, const quadruple_t *momenta);

#endif
