#include "limits/sweep/spikes.h"

#include "limits/sweep/cloud.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { FIRST_DEPTH = 3, PILOT_POINTS = 64, TASKS = 32 };

typedef struct {
    const approach_t *approach;
    const survey_plan_t *plan;
    batch_t *batch;
    size_t structure;
} source_t;

static void cloud_draw(cloud_t *cloud, const source_t *source, long first, long count) {
    sampler_t sampler;
    sampler_init(&sampler, &source->approach->trajectory, source->plan->seed, source->plan->stream);
    cloud->count = 0;
    point_t point;
    for (long k = 0; k < count && sampler_draw(&point, &sampler, first + k); k++)
        cloud_add(cloud, &point);
    sampler_clear(&sampler);
}

static long least(long a, long b) {
    return a < b ? a : b;
}

static double ratio_at(const cloud_t *cloud, size_t k, size_t structure) {
    const double real = cloud_mean(cloud, k, structure, PART_REAL);
    return real / (real - cloud_mean(cloud, k, structure, PART_REMAINDER));
}

/* 1, 2 or 5 times a power of ten, that holds three quarters of the widest histogram. */
static double half_width(const source_t *source, long points) {
    cloud_t cloud;
    cloud_init(&cloud, source->approach, source->batch, PILOT_POINTS);
    cloud_draw(&cloud, source, 0, least(points, PILOT_POINTS));
    cloud_measure(&cloud, pow(10, -FIRST_DEPTH));
    double distances[PILOT_POINTS] = {0};
    for (size_t k = 0; k < cloud.count; k++)
        distances[k] = fmin(fabs(ratio_at(&cloud, k, source->structure) - 1), 4);
    gsl_sort(distances, 1, cloud.count);
    const double wanted = 1.2 * fmax(distances[3 * cloud.count / 4], 1e-10);
    const double decade = pow(10, floor(log10(wanted)));
    cloud_clear(&cloud);
    return decade * (wanted <= 2 * decade ? 2 : wanted <= 5 * decade ? 5 : 10);
}

static void count_block(spike_t *spikes, cloud_t *cloud, size_t structure) {
    for (spike_t *spike = spikes; spike < spikes + SPIKE_COUNT; spike++) {
        long counts[SPIKE_BINS] = {0};
        cloud_measure(cloud, pow(10, -spike->depth));
        for (size_t k = 0; k < cloud->count; k++) {
            const double bin = SPIKE_BINS * (ratio_at(cloud, k, structure) - spike->low) /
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
    cloud_t cloud;
    cloud_init(&cloud, source->approach, source->batch, (size_t)least(points, CLOUD_POINTS));
    for (long first = task * CLOUD_POINTS; first < points; first += (long)TASKS * CLOUD_POINTS) {
        cloud_draw(&cloud, source, first, least(points - first, CLOUD_POINTS));
        count_block(spikes, &cloud, source->structure);
    }
    cloud_clear(&cloud);
}

void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach,
                    const survey_plan_t *plan, long points, size_t structure) {
    const source_t source = {approach, plan, cloud_batch(approach, points), structure};
    const double width = half_width(&source, points);
    for (int i = 0; i < SPIKE_COUNT; i++)
        spikes[i] = (spike_t){.depth = FIRST_DEPTH + i, .low = 1 - width, .high = 1 + width};
    const long tasks = least((points + CLOUD_POINTS - 1) / CLOUD_POINTS, TASKS);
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
