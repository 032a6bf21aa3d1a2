#include "limits/exact/spikes.h"

#include "limits/exact/block.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { FIRST_DEPTH = 3, PILOT_POINTS = 64, TASKS = 32 };

typedef struct {
    const approach_t *approach;
    const survey_plan_t *plan;
    batch_t *batch;
    size_t structure;
} source_t;

static void block_draw(block_t *block, const source_t *source, long first, long count) {
    sampler_t sampler;
    sampler_init(&sampler, &source->approach->trajectory, source->plan->seed, source->plan->stream);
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
static double half_width(const source_t *source, long points) {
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
    return decade * (wanted <= 2 * decade ? 2 : wanted <= 5 * decade ? 5 : 10);
}

static void count_block(spike_t *spikes, block_t *block, size_t structure) {
    for (spike_t *spike = spikes; spike < spikes + SPIKE_COUNT; spike++) {
        long counts[SPIKE_BINS] = {0};
        block_measure(block, pow(10, -spike->depth));
        for (size_t k = 0; k < block->count; k++) {
            const double bin = SPIKE_BINS * (ratio_at(block, k, structure) - spike->low) /
                               (spike->high - spike->low);
            if (bin >= 0 && bin < SPIKE_BINS)
                counts[(int)bin]++;
        }
        for (int bin = 0; bin < SPIKE_BINS; bin++) {
#pragma omp atomic
            spike->counts[bin] += counts[bin];
        }
    }
}

/* Every TASKS-th block, from number `task` on. */
static void count_share(spike_t *spikes, const source_t *source, long task, long points) {
    block_t block;
    block_init(&block, source->approach, source->batch, (size_t)least(points, BLOCK_POINTS));
    for (long first = task * BLOCK_POINTS; first < points; first += (long)TASKS * BLOCK_POINTS) {
        block_draw(&block, source, first, least(points - first, BLOCK_POINTS));
        count_block(spikes, &block, source->structure);
    }
    block_clear(&block);
}

void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach,
                    const survey_plan_t *plan, long points, size_t structure) {
    const source_t source = {approach, plan, block_batch(approach, points), structure};
    const double width = half_width(&source, points);
    for (int i = 0; i < SPIKE_COUNT; i++)
        spikes[i] = (spike_t){.depth = FIRST_DEPTH + i, .low = 1 - width, .high = 1 + width};
    const long tasks = least((points + BLOCK_POINTS - 1) / BLOCK_POINTS, TASKS);
    for (long task = 0; task < tasks; task++) {
#pragma omp task if (tasks > 1)
        count_share(spikes, &source, task, points);
    }
#pragma omp taskwait
    for (int i = 0; i < SPIKE_COUNT; i++) {
        spikes[i].outside = points;
        for (int bin = 0; bin < SPIKE_BINS; bin++)
            spikes[i].outside -= spikes[i].counts[bin];
    }
    batch_free(source.batch);
}
