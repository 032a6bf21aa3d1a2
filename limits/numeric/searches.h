/* What lies between the limits of compiled code. Its denominators cannot be seen, so each of these
 * searches its values. Each fills a result that starts from {0}. */
#ifndef LIMITS_NUMERIC_SEARCHES_H
#define LIMITS_NUMERIC_SEARCHES_H

#include "limits/numeric/weighing.h"

/* Each term's momenta are real, on shell and conserved, and its beams keep their axis. */
void search_mapped_momenta(code_result_t *result, weighing_t *weighing);

/* A divergence at any rates of a sector's energies and angles. */
void search_ridge(code_result_t *result, weighing_t *weighing, const limit_t *sector);

/* A limit that fails from some Born points alone. */
void search_born_region(code_result_t *result, weighing_t *weighing);

/* A pole where no parton is unresolved. */
void search_resolved_poles(code_result_t *result, weighing_t *weighing);

/* At NNLO: a divergence where two partons of a term's mapped event are collinear, and no real ones.
 */
void search_after_maps(code_result_t *result, weighing_t *weighing);

/* The real emission against the built-in one, at resolved points and near each limit. */
void search_tree(code_result_t *result, weighing_t *weighing);

/* Momentum fractions and squared angles of the Born down to 1e-3, or 1e-5 in quadruple precision.
 */
static inline double search_reach(const settings_t *settings) {
    return settings->quad ? 9 : 4.5;
}

/* A trajectory that is entered at points of the caller's choosing. It must not be moved. */
typedef struct {
    trajectory_t trajectory;
    quad_run_t run;
    weighing_t *weighing;
    momenta_row_t momenta; /* of the latest point */
} walk_t;

void walk_init(walk_t *walk, weighing_t *weighing, const limit_t *limit);
void walk_clear(walk_t *walk);

/* False, with no call, if the point is unphysical or has an invariant below `floor`. */
bool walk_to(weighed_t *sides, walk_t *walk, const point_t *point, double floor);

/* The same, averaged over the trajectory's azimuths. */
bool walk_around(weighed_t *sides, walk_t *walk, const point_t *point, double floor);

/* Makes the latest point the one that the result shows, with the terms' shares of the larger side
 * unless `sides` is NULL. */
void walk_show(code_result_t *result, const walk_t *walk, const weighed_t *sides);

static inline double weighed_left(const weighed_t *sides) {
    return (double)(sides->real - sides->subtraction);
}

#endif
