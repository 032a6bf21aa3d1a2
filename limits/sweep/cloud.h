/* A block of trajectories, evaluated together in double-double. */
#ifndef LIMITS_SWEEP_CLOUD_H
#define LIMITS_SWEEP_CLOUD_H

#include "core/vector/batch.h"
#include "limits/approach.h"

enum { CLOUD_POINTS = 512 };

/* For one thread. The approach and the batch of its program must outlive it. */
typedef struct {
    const approach_t *approach;
    const batch_t *batch;
    size_t count, capacity;
    double *inputs, *outputs, *means; /* columns of `capacity` numbers */
} cloud_t;

/* The batch that is fastest, set-up included, for so many points in all. */
batch_t *cloud_batch(const approach_t *approach, long points);

void cloud_init(cloud_t *cloud, const approach_t *approach, const batch_t *batch, size_t capacity);
void cloud_clear(cloud_t *cloud);

/* Set `count` to 0 to start again. */
void cloud_add(cloud_t *cloud, const point_t *point);

/* Evaluates every point at this lambda, and averages over the azimuths. */
void cloud_measure(cloud_t *cloud, double lambda);

/* That average at point k, rounded to a double; not finite at a singular or unphysical point. */
static inline double cloud_mean(const cloud_t *cloud, size_t k, size_t structure, part_t part) {
    return cloud
        ->means[2 * approach_output(cloud->approach, structure, part) * cloud->capacity + k];
}

#endif
