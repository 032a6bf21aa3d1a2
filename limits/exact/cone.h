/* Cones of rates, and clipping them at a wall: a step of the double description method. */
#ifndef LIMITS_EXACT_CONE_H
#define LIMITS_EXACT_CONE_H

#include "limits/kinematics/sector.h"

#include <stdint.h>

enum { CONE_MAX_RAYS = 40, CONE_MAX_RATE = 10000 };

typedef struct {
    int wall_count, count;
    rates_t rays[CONE_MAX_RAYS]; /* its edges, each with coprime rates; none if it is empty */
    uint64_t on[CONE_MAX_RAYS];  /* the walls that each lies on */
} cone_t;

/* All rates that are not negative. */
cone_t cone_orthant(int dimension);

/* Keeps the part where normal . rates is positive. False if that outgrows the bounds above. */
bool cone_clip(cone_t *cone, const rates_t *normal);

long rates_dot(const rates_t *a, const rates_t *b);

#endif
