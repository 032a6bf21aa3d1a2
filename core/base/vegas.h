/* The importance grid of VEGAS (Lepage, J. Comput. Phys. 27 (1978) 192), apart from any loop over
 * points, so that they can be evaluated in batches and on several threads. */
#ifndef CORE_BASE_VEGAS_H
#define CORE_BASE_VEGAS_H

#include <gsl/gsl_rng.h>

enum { VEGAS_MAX_DIMENSIONS = 10, VEGAS_BINS = 48 };

typedef struct {
    int dimensions;
    double edges[VEGAS_MAX_DIMENSIONS][VEGAS_BINS + 1];
} vegas_t;

typedef struct {
    double r[VEGAS_MAX_DIMENSIONS]; /* inside the open unit cube */
    double weight;                  /* one over its density */
    unsigned char bins[VEGAS_MAX_DIMENSIONS];
} vegas_point_t;

/* How large the weighted integrand has been in each bin of each axis. */
typedef struct {
    double of[VEGAS_MAX_DIMENSIONS][VEGAS_BINS];
} vegas_sizes_t;

void vegas_init(vegas_t *grid, int dimensions);
void vegas_draw(vegas_point_t *point, const vegas_t *grid, gsl_rng *rng);
void vegas_record(vegas_sizes_t *sizes, const vegas_t *grid, const vegas_point_t *point,
                  double value);
void vegas_refine(vegas_t *grid, const vegas_sizes_t *sizes);

#endif
