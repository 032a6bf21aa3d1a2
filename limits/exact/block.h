/* A block of trajectories, evaluated together in double-double. */
#ifndef LIMITS_EXACT_BLOCK_H
#define LIMITS_EXACT_BLOCK_H

#include "core/compiler/vector/batch.h"
#include "limits/exact/approach.h"

enum { BLOCK_POINTS = 512 };

/* For one thread. The approach and the batch of its program must outlive it. */
typedef struct {
    const approach_t *approach;
    const batch_t *batch;
    size_t count, capacity;
    double *inputs, *outputs, *means; /* columns of `capacity` numbers */
} block_t;

/* The batch that is fastest, set-up included, for so many points in all. */
batch_t *block_batch(const approach_t *approach, long points);

void block_init(block_t *block, const approach_t *approach, const batch_t *batch, size_t capacity);
void block_clear(block_t *block);

/* Set `count` to 0 to start again. */
void block_add(block_t *block, const point_t *point);

/* Evaluates every point at this lambda, and averages over the azimuths. */
void block_measure(block_t *block, double lambda);

/* That average at point k, rounded to a double; not finite at a singular or unphysical point. */
static inline double block_mean(const block_t *block, size_t k, size_t structure, part_t part) {
    return block
        ->means[2 * approach_output(block->approach, structure, part) * block->capacity + k];
}

#endif
