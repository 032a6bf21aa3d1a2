/* The spike test of a card, in double-double. */
#include "limits/exact/survey.h"

#include "limits/exact/block.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { FIRST_DEPTH = 3, PILOT_POINTS = 64, TASKS = 32 };

typedef struct {
    const approach_t *approach;
    uint64_t seed;
    const char *stream;
    batch_t *batch;
    size_t structure;
} spike_source_t;

static void block_draw(block_t *block, const spike_source_t *source, long first, long count) {
    sampler_t sampler;
    sampler_init(&sampler, &source->approach->trajectory, source->seed, source->stream);
    block->count = 0;
    point_t point;
    for (long k = 0; k < count && sampler_draw(&point, &sampler, first + k); k++)
        block_add(block, &point);
    sampler_clear(&sampler);
}

static long least(long a, long b) {
    return a < b ? a : b;
}

static double ratio_at(const block_t *block, size_t k, size_t structure) {
    const double real = block_mean(block, k, structure, PART_REAL);
    return real / (real - block_mean(block, k, structure, PART_REMAINDER));
}

/* 1, 2 or 5 times a power of ten, that holds three quarters of the widest histogram. */
static double half_width(const spike_source_t *source, long points) {
    block_t block;
    block_init(&block, source->approach, source->batch, PILOT_POINTS);
    block_draw(&block, source, 0, least(points, PILOT_POINTS));
    block_measure(&block, pow(10, -FIRST_DEPTH));
    double distances[PILOT_POINTS] = {0};
    for (size_t k = 0; k < block.count; k++)
        distances[k] = fmin(fabs(ratio_at(&block, k, source->structure) - 1), 4);
    gsl_sort(distances, 1, block.count);
    const double wanted = 1.2 * fmax(distances[3 * block.count / 4], 1e-10);
    const double decade = pow(10, floor(log10(wanted)));
    block_clear(&block);
    if (wanted <= 2 * decade)
        return 2 * decade;
    return decade * (wanted <= 5 * decade ? 5 : 10);
}

/* Every TASKS-th block, from number `task` on. */
static void count_share(spike_t *spikes, const spike_source_t *source, long task, long points) {
    block_t block;
    block_init(&block, source->approach, source->batch, (size_t)least(points, BLOCK_POINTS));
    for (long first = task * BLOCK_POINTS; first < points; first += (long)TASKS * BLOCK_POINTS) {
        block_draw(&block, source, first, least(points - first, BLOCK_POINTS));
        for (spike_t *spike = spikes; spike < spikes + SPIKE_COUNT; spike++) {
            block_measure(&block, pow(10, spike->log10_lambda));
#pragma omp critical(spikes)
            for (size_t k = 0; k < block.count; k++)
                spike_add(spike, ratio_at(&block, k, source->structure));
        }
    }
    block_clear(&block);
}

void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach, uint64_t seed,
                    const char *stream, long points, size_t structure) {
    const spike_source_t source = {approach, seed, stream, block_batch(approach, points),
                                   structure};
    const double width = half_width(&source, points);
    for (int i = 0; i < SPIKE_COUNT; i++)
        spikes[i] =
            (spike_t){.log10_lambda = -FIRST_DEPTH - i, .low = 1 - width, .high = 1 + width};
    const long tasks = least((points + BLOCK_POINTS - 1) / BLOCK_POINTS, TASKS);
    for (long task = 0; task < tasks; task++) {
#pragma omp task if (tasks > 1)
        count_share(spikes, &source, task, points);
    }
#pragma omp taskwait
    batch_free(source.batch);
}
