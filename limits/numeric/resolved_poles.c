/* A pole of the remainder is a zero of its reciprocal. */
#include "limits/kinematics/zeros.h"
#include "limits/numeric/searches.h"

#include <math.h>

enum { CHORDS_PER_TRAJECTORY = 3, MAX_POLES = 8, APPROACH_STEPS = 3 };

/* Of an invariant: above any technical cut-off. Of the remainder: above the round-off of its terms.
 */
static const double FLOOR = 1e-5, NOISE = 1e-7;

typedef struct {
    zero_search_t search;
    walk_t walk;
    oddity_t not_finite;
} pole_search_t;

static void reciprocals(zero_search_t *base, double (*values)[ZEROS_BATCH], const point_t *points) {
    pole_search_t *search = (pole_search_t *)base;
    for (int k = 0; k < ZEROS_BATCH; k++) {
        weighed_t sides = {0};
        const bool reached = walk_to(&sides, &search->walk, points + k, FLOOR);
        const double left = weighed_left(&sides);
        if (reached && isnan(left))
            oddity_add(&search->not_finite,
                       isfinite((double)sides.real) ? SIDE_SUBTRACTION : SIDE_REAL, 1,
                       search->walk.momenta);
        values[0][k] = fabs(left) > NOISE * sides.size ? 1 / left : NAN;
    }
}

/* The least power with which the remainder grows, from a distance of 1e-5 to one of 1e-9. */
static double order_of(weighed_t *sides, walk_t *walk, const zero_t *zero) {
    double order = INFINITY, before = 0;
    for (int step = 0; step < APPROACH_STEPS; step++) {
        point_t point;
        chord_point(&point, &walk->trajectory, &zero->chord, zero->t + pow(10, -5 - 2 * step));
        if (!walk_to(sides, walk, &point, FLOOR) ||
            !(fabs(weighed_left(sides)) > NOISE * sides->size))
            return 0;
        if (step)
            order = fmin(order, log10(fabs(weighed_left(sides)) / before) / 2);
        before = fabs(weighed_left(sides));
    }
    return order;
}

void search_resolved_poles(code_result_t *result, weighing_t *weighing) {
    const settings_t *settings = weighing->settings;
    const long chords = CHORDS_PER_TRAJECTORY * settings->points;
    pole_search_t search = {.search = {reciprocals, &search.walk.trajectory, 1, chords,
                                       search_reach(settings), .width = 1e-11,
                                       .tries = (int)(2 * chords), .wanted = MAX_POLES}};
    walk_init(&search.walk, weighing, &(limit_t){0});
    size_t count = 0;
    zero_t *zeros = zeros_find(&count, &search.search, settings->seed, "resolved");
    result_set(result, VERDICT_PASS, "no pole along %ld curves through resolved phase space",
               chords);
    for (size_t i = 0; i < count && result->verdict == VERDICT_PASS; i++) {
        weighed_t sides;
        const double order = order_of(&sides, &search.walk, zeros + i);
        if (order < 0.9)
            continue;
        result_set(result, VERDICT_FAIL, "a pole of order %.0f where no parton is unresolved",
                   order);
        walk_show(result, &search.walk, &sides);
    }
    if (result->verdict == VERDICT_PASS && search.not_finite.count) {
        result->shown = search.not_finite;
        result_set(result, VERDICT_INCONCLUSIVE, "NaN at %ld resolved points, the first in the %s",
                   search.not_finite.count,
                   search.not_finite.side == SIDE_REAL ? "real part" : "subtraction");
    }
    free(zeros);
    walk_clear(&search.walk);
}
