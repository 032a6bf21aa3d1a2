#include "core/base/strata.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <string.h>

/* Choices. The sizes are in chunks: for each stratum in the smallest round, and in the largest. */
enum { TRAINING_ROUNDS = 6, LEAST_ROUNDS = 3, SMALLEST_ROUND = 12, LARGEST_ROUND = 20000 };
enum { SLOTS_PER_JOB = 8 };
/* The share of a round that is spread evenly, since a stratum may not have met its large weights.
 */
static const double EVEN_SHARE = 0.1;
/* After so many points with no value but zero, there is none to find. */
static const double EMPTY_POINTS = 1e7;

typedef struct {
    strata_t *strata;
    const effort_t *effort;
    double deadline;
    uint64_t chunks; /* so far; each has the stream of its number */
    int rounds;      /* that count */
    long rescued, lost;
    bool failed;
} run_state_t;

mean_t strata_mean(const strata_t *strata, size_t stratum, size_t entry) {
    const mean_t sum = strata->items[stratum].means[entry];
    return (mean_t){sum.value / strata->size, sum.variance / (strata->size * strata->size)};
}

static mean_t total_of(const strata_t *strata, bool leading_only) {
    mean_t total = {0};
    for (size_t i = 0; strata->size > 0 && i < strata->count; i++)
        if (strata->items[i].leading || !leading_only)
            total = mean_add(total, strata_mean(strata, i, 0));
    return total;
}

/* The variance is least for points in proportion to spread/sqrt(cost). Returns the size. */
static double allocate(strata_t *strata, double size) {
    const double boost = fabs(total_of(strata, false).value / total_of(strata, true).value);
    double *needs = NEW(double, strata->count), total = 0, given = 0;
    for (size_t i = 0; i < strata->count; i++) {
        const stratum_t *stratum = strata->items + i;
        needs[i] = sqrt(stratum->spread * stratum->cost) *
                   (stratum->leading && isfinite(boost) ? fmax(1, boost) : 1);
        total += needs[i];
    }
    for (size_t i = 0; i < strata->count; i++) {
        stratum_t *stratum = strata->items + i;
        const double even = 1 / (double)strata->count;
        const double share =
            total > 0 ? EVEN_SHARE * even + (1 - EVEN_SHARE) * needs[i] / total : even;
        stratum->chunks = (long)ceil(share * size / (stratum->cost * CHUNK_POINTS));
        given += (double)stratum->chunks * stratum->cost * CHUNK_POINTS;
    }
    free(needs);
    return given;
}

static void take_chunk(run_state_t *state, stratum_t *stratum, const chunk_t *chunk) {
    for (size_t k = 0; k < CHUNK_POINTS; k++) {
        const double value = chunk->values[k];
        if (value == 0)
            continue;
        stratum->round[0].sum += value;
        stratum->round[0].squares += value * value;
        vegas_record(&stratum->sizes, &stratum->grid, chunk->points + k, value);
    }
    for (size_t i = 0; i < state->strata->bins; i++) {
        stratum->round[1 + i].sum += chunk->bins[i].sum;
        stratum->round[1 + i].squares += chunk->bins[i].squares;
    }
    state->rescued += chunk->rescued;
    state->lost += chunk->lost;
}

static bool fill_chunk(chunk_t *chunk, const run_state_t *state, size_t stratum, long number,
                       gsl_rng *rng) {
    const strata_t *strata = state->strata;
    random_restart(rng, state->effort->seed, strata->name, state->chunks + (uint64_t)number);
    for (size_t k = 0; k < CHUNK_POINTS; k++)
        vegas_draw(chunk->points + k, &strata->items[stratum].grid, rng);
    memset(chunk->values, 0, sizeof chunk->values);
    memset(chunk->bins, 0, strata->bins * sizeof *chunk->bins);
    chunk->rescued = chunk->lost = 0;
    return strata->evaluate(strata, stratum, omp_get_thread_num(), chunk);
}

static bool is_interrupted(const effort_t *effort) {
    return effort->interrupt && *effort->interrupt;
}

static bool must_leave(const run_state_t *state) {
    return state->rounds > 0 &&
           (is_interrupted(state->effort) || omp_get_wtime() > state->deadline);
}

/* The chunks of a round wait here until all earlier ones are added. OpenMP's `ordered` would spin
 * for each, which is a hundred times slower on a machine that has other work. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t moved;
    long count, started, added;
    long length; /* of the ring */
    struct {
        chunk_t chunk;
        size_t stratum;
        bool ready;
    } * ring;
} chunk_queue_t;

/* With the lock held. False if there is none to start. */
static bool claim_chunk(long *number, chunk_queue_t *queue, const run_state_t *state) {
    while (queue->started - queue->added == queue->length)
        pthread_cond_wait(&queue->moved, &queue->lock);
    if (queue->started == queue->count || state->failed || must_leave(state))
        return false;
    *number = queue->started++;
    return true;
}

static void add_ready_chunks(chunk_queue_t *queue, run_state_t *state) {
    for (; queue->ring[queue->added % queue->length].ready; queue->added++) {
        const long slot = queue->added % queue->length;
        take_chunk(state, state->strata->items + queue->ring[slot].stratum,
                   &queue->ring[slot].chunk);
        queue->ring[slot].ready = false;
    }
    pthread_cond_broadcast(&queue->moved);
}

static void work_on_queue(chunk_queue_t *queue, run_state_t *state) {
    const strata_t *strata = state->strata;
    gsl_rng *rng = random_stream(0, strata->name, 0);
    pthread_mutex_lock(&queue->lock);
    for (long number = 0; claim_chunk(&number, queue, state);) {
        pthread_mutex_unlock(&queue->lock);
        const long slot = number % queue->length;
        size_t i = 0;
        for (long rest = number; rest >= strata->items[i].chunks; i++)
            rest -= strata->items[i].chunks;
        const bool filled = fill_chunk(&queue->ring[slot].chunk, state, i, number, rng);
        pthread_mutex_lock(&queue->lock);
        state->failed = state->failed || !filled;
        queue->ring[slot].stratum = i;
        queue->ring[slot].ready = true;
        add_ready_chunks(queue, state);
    }
    pthread_mutex_unlock(&queue->lock);
    gsl_rng_free(rng);
}

/* False if it was left unfinished. */
static bool run_round(run_state_t *state) {
    strata_t *strata = state->strata;
    chunk_queue_t queue = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                           .length = (long)SLOTS_PER_JOB * state->effort->jobs};
    for (size_t i = 0; i < strata->count; i++) {
        queue.count += strata->items[i].chunks;
        memset(strata->items[i].round, 0, (1 + strata->bins) * sizeof(power_sums_t));
    }
    state->rescued = state->lost = 0;
    queue.ring = memory_zeroed((size_t)queue.length, sizeof *queue.ring);
    for (long slot = 0; slot < queue.length; slot++)
        queue.ring[slot].chunk.bins = NEW(power_sums_t, 1 + strata->bins);
#pragma omp parallel num_threads(state->effort->jobs)
    work_on_queue(&queue, state);
    for (long slot = 0; slot < queue.length; slot++)
        free(queue.ring[slot].chunk.bins);
    free(queue.ring);
    state->chunks += (uint64_t)queue.count;
    return queue.added == queue.count;
}

static mean_t mean_of(power_sums_t sums, double points) {
    const double mean = sums.sum / points;
    return (mean_t){mean, fmax(0, sums.squares / points - mean * mean) / (points - 1)};
}

/* A grid is refined once it has seen as many new points as it was made from. */
static void learn(stratum_t *stratum, bool training) {
    const double points = (double)stratum->chunks * CHUNK_POINTS;
    const double spread = points * mean_of(stratum->round[0], points).variance;
    stratum->spread_points = points + (training ? 0 : stratum->spread_points);
    stratum->spread += (spread - stratum->spread) * points / stratum->spread_points;
    stratum->untrained += points;
    if (!training && stratum->untrained < 1.5 * stratum->trained)
        return;
    vegas_refine(&stratum->grid, &stratum->sizes);
    stratum->sizes = (vegas_sizes_t){0};
    stratum->trained = stratum->untrained;
    stratum->untrained = 0;
}

static void count_round(run_state_t *state, double size) {
    strata_t *strata = state->strata;
    for (stratum_t *stratum = strata->items; stratum < strata->items + strata->count; stratum++) {
        const double points = (double)stratum->chunks * CHUNK_POINTS;
        for (size_t i = 0; i <= strata->bins; i++) {
            const mean_t mean = mean_of(stratum->round[i], points);
            stratum->means[i] = mean_add(stratum->means[i],
                                         (mean_t){size * mean.value, size * size * mean.variance});
        }
        strata->points += points;
    }
    strata->size += size;
    strata->rescued += state->rescued;
    strata->lost += state->lost;
    state->rounds++;
}

/* How many times the work so far it takes to reach the accuracy. */
static double work_needed(const strata_t *strata, double accuracy) {
    double most = 0;
    for (int leading = 0; leading < 2; leading++) {
        const mean_t total = total_of(strata, leading);
        if (total.variance > 0)
            most = fmax(most, total.variance / pow(accuracy * total.value, 2));
    }
    return most;
}

static double next_size(const run_state_t *state, double chunk_size) {
    const strata_t *strata = state->strata;
    const effort_t *effort = state->effort;
    double growth = 0.25;
    if (effort->accuracy > 0)
        growth = fmin(growth, 1.05 * work_needed(strata, effort->accuracy) - 1);
    if (effort->points > 0 && strata->points > 0)
        growth = fmin(growth, effort->points / strata->points - 1);
    return fmax(chunk_size * SMALLEST_ROUND * (double)strata->count,
                fmin(chunk_size * LARGEST_ROUND, growth * strata->size));
}

static bool is_finished(stop_t *stop, const run_state_t *state) {
    const strata_t *strata = state->strata;
    const effort_t *effort = state->effort;
    const bool enough = effort->points > 0 && strata->points >= effort->points;
    if (total_of(strata, false).value == 0) {
        *stop = STOP_EMPTY;
        return enough || strata->points >= EMPTY_POINTS;
    }
    const bool accurate = effort->accuracy > 0 && state->rounds >= LEAST_ROUNDS &&
                          work_needed(strata, effort->accuracy) <= 1;
    *stop = accurate ? STOP_ACCURACY : STOP_POINTS;
    return accurate || enough;
}

stop_t strata_run(strata_t *strata, const effort_t *effort) {
    run_state_t state = {strata, effort,
                         .deadline =
                             effort->seconds > 0 ? omp_get_wtime() + effort->seconds : INFINITY};
    double chunk_size = 0;
    for (stratum_t *stratum = strata->items; stratum < strata->items + strata->count; stratum++) {
        vegas_init(&stratum->grid, stratum->dimensions);
        stratum->round = NEW(power_sums_t, 1 + strata->bins);
        stratum->means = NEW(mean_t, 1 + strata->bins);
        chunk_size += stratum->cost * CHUNK_POINTS / (double)strata->count;
    }
    for (int round = 0;; round++) {
        const bool training = round < TRAINING_ROUNDS;
        const double size = allocate(strata, next_size(&state, chunk_size));
        const bool whole = run_round(&state);
        if (state.failed)
            return STOP_FAILED;
        if (!whole)
            return is_interrupted(effort) ? STOP_INTERRUPT : STOP_TIME;
        for (size_t i = 0; i < strata->count; i++)
            learn(strata->items + i, training);
        if (training)
            continue;
        count_round(&state, size);
        if (effort->progress)
            effort->progress(total_of(strata, false), strata->points);
        stop_t stop;
        if (is_finished(&stop, &state))
            return stop;
    }
}

void strata_clear(strata_t *strata) {
    for (size_t i = 0; i < strata->count; i++) {
        free(strata->items[i].round);
        free(strata->items[i].means);
    }
    free(strata->items);
}
