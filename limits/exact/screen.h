/* The cheap test that spares most points the deep scan. It can clear a point, and never fail one.
 *
 * lambda^n times the remainder is c0 + c1 lambda + ..., and it is integrable if c0 = 0. Richardson
 * extrapolation from a few close values of lambda gives c0, with an error from the orders left out
 * and from round-off. A point is cleared only if the result, errors and all, is next to nothing. */
#ifndef LIMITS_EXACT_SCREEN_H
#define LIMITS_EXACT_SCREEN_H

#include "limits/exact/block.h"

/* Of the real emission's c0; if it has none, of the remainder's first coefficient. */
#define SCREEN_TOLERANCE 1e-12

/* The digits of double-double, and the depth at which the mismatch is taken. */
enum { SCREEN_DIGITS = 31, SCREEN_DEPTH = 6 };

typedef struct {
    bool cleared;
    double mismatch; /* the largest |1 - subtraction/real| of any structure; may be NaN */
} screened_t;

typedef struct screen screen_t;

/* Storage for one thread and up to `capacity` points at a time. The approach and the batch of its
 * program must outlive it. */
screen_t *screen_new(const approach_t *approach, const batch_t *batch, size_t capacity);
void screen_free(screen_t *screen);

/* A result for each point, valid until the next call. */
const screened_t *screen_points(screen_t *screen, const point_t *points, size_t count);

#endif
