#include "core/base/vegas.h"

#include <math.h>
#include <string.h>

/* Shares of the new density that follow the old one, against noise, and that are flat, so that a
 * region with no hits so far cannot get huge weights. Both are choices. */
static const double KEPT = 0.15, FLAT = 0.05;

void vegas_init(vegas_t *grid, int dimensions) {
    grid->dimensions = dimensions;
    for (int d = 0; d < dimensions; d++)
        for (int i = 0; i <= VEGAS_BINS; i++)
            grid->edges[d][i] = (double)i / VEGAS_BINS;
}

void vegas_draw(vegas_point_t *point, const vegas_t *grid, gsl_rng *rng) {
    double weight = 1;
    for (int d = 0; d < grid->dimensions; d++) {
        const double u = VEGAS_BINS * gsl_rng_uniform_pos(rng);
        const int bin = (int)u;
        const double *edge = grid->edges[d] + bin, width = edge[1] - edge[0];
        point->r[d] = edge[0] + (u - bin) * width;
        point->bins[d] = (unsigned char)bin;
        weight *= VEGAS_BINS * width;
    }
    point->weight = weight;
}

void vegas_record(vegas_squares_t *squares, const vegas_t *grid, const vegas_point_t *point,
                  double value) {
    for (int d = 0; d < grid->dimensions; d++)
        squares->of[d][point->bins[d]] += value * value;
}

/* The variance is least where each bin's share of the points goes like the root of its squares. */
static void refine_axis(double *edges, const double *squares) {
    double share[VEGAS_BINS], total = 0, old[VEGAS_BINS + 1];
    for (int i = 0; i < VEGAS_BINS; i++) {
        share[i] = sqrt(squares[i - (i > 0)]) + 6 * sqrt(squares[i]) +
                   sqrt(squares[i + (i < VEGAS_BINS - 1)]);
        total += share[i];
    }
    if (!(total > 0 && isfinite(total)))
        return;
    memcpy(old, edges, sizeof old);
    double below = 0;
    for (int i = 0, next = 1; i < VEGAS_BINS; i++) {
        const double width = old[i + 1] - old[i];
        const double bins =
            VEGAS_BINS * ((1 - KEPT - FLAT) * share[i] / total + FLAT * width) + KEPT;
        for (; next < VEGAS_BINS && next <= below + bins; next++)
            edges[next] = old[i] + width * (next - below) / bins;
        below += bins;
    }
}

void vegas_refine(vegas_t *grid, const vegas_squares_t *squares) {
    for (int d = 0; d < grid->dimensions; d++)
        refine_axis(grid->edges[d], squares->of[d]);
}
