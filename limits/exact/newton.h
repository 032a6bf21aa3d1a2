/* The rates that matter in a sector, from the Newton polytopes of a card's denominators.
 *
 * The rates fall into cones, in each of which one monomial leads in every denominator and radicand.
 * There the remainder is a monomial times a power series, so its power of lambda is a concave
 * function of the rates: if it is integrable along each edge of the cone, it is so inside. The
 * edges are the regions of the method of regions. */
#ifndef LIMITS_EXACT_NEWTON_H
#define LIMITS_EXACT_NEWTON_H

#include "limits/exact/approach.h"

typedef struct {
    rates_t *rays; /* the edges of all cones, each once; release with free() */
    size_t count;
    bool complete; /* no cone is left in which a denominator changes its leading monomial */
} regions_t;

/* The approach is of a sector, and the point a generic one. */
regions_t newton_regions(const approach_t *approach, const point_t *point);

#endif
