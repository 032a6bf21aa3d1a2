#include "core/base/vegas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A subtracted integrand has rare large weights. With the usual squares and little smoothing, the
 * grid chases them, and the errors of W + jet with leptons are ten times larger. So it follows the
 * power 3/2, is smoothed over SMOOTHING bins to each side, and keeps a share of the old density.
 * Another share is flat, so that a region with no hits so far cannot get huge weights. */
enum { SMOOTHING = 4 };
static const double KEPT = 0.45, FLAT = 0.05;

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

void vegas_record(vegas_sizes_t *sizes, const vegas_t *grid, const vegas_point_t *point,
                  double value) {
    const double size = fabs(value) * sqrt(fabs(value));
    for (int d = 0; d < grid->dimensions; d++)
        sizes->of[d][point->bins[d]] += size;
}

static double smoothed(const double *sizes, int bin) {
    double sum = 0, weights = 0;
    for (int i = bin - SMOOTHING; i <= bin + SMOOTHING; i++) {
        if (i < 0 || i >= VEGAS_BINS)
            continue;
        const double weight = SMOOTHING + 1 - abs(i - bin);
        sum += weight * sizes[i];
        weights += weight;
    }
    return sum / weights;
}

static void refine_axis(double *edges, const double *sizes) {
    double share[VEGAS_BINS], total = 0, old[VEGAS_BINS + 1];
    for (int i = 0; i < VEGAS_BINS; i++) {
        share[i] = pow(smoothed(sizes, i), 2.0 / 3);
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

void vegas_refine(vegas_t *grid, const vegas_sizes_t *sizes) {
    for (int d = 0; d < grid->dimensions; d++)
        refine_axis(grid->edges[d], sizes->of[d]);
}
