/* A sum of Monte Carlo integrals, each with a VEGAS grid, and with histograms.
 *
 * It runs in rounds. The first only train the grids. Each later one counts in proportion to its
 * size, which is fixed before it starts, so the mean has no bias. A round is cut into chunks with
 * random streams of their own, which are added in order: the threads change no bit. */
#ifndef CORE_BASE_STRATA_H
#define CORE_BASE_STRATA_H

#include "core/base/vegas.h"

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

enum { CHUNK_POINTS = 256 };

typedef struct {
    double sum, squares;
} power_sums_t;

typedef struct {
    vegas_point_t points[CHUNK_POINTS];
    /* What the integrand fills in, all times the points' weights. They start at zero. */
    double values[CHUNK_POINTS];
    power_sums_t *bins;
    long rescued, lost; /* points that needed more digits, and that had no value even so */
} chunk_t;

typedef struct {
    double value, variance;
} mean_t;

/* Fill in the first three fields, and leave the rest zero. */
typedef struct {
    int dimensions;
    double cost;  /* of a point, in any unit */
    bool leading; /* the sum of these strata must reach the accuracy too */

    vegas_t grid;
    vegas_sizes_t sizes;
    double trained, untrained; /* points behind the grid, and in `sizes` */
    double spread, spread_points;
    power_sums_t *round; /* the total, then the bins */
    mean_t *means;       /* the same, summed over rounds with their sizes */
    long chunks;         /* in this round */
} stratum_t;

typedef enum {
    STOP_ACCURACY,
    STOP_POINTS,
    STOP_TIME,
    STOP_INTERRUPT,
    STOP_EMPTY,
    STOP_FAILED
} stop_t;

typedef struct {
    uint64_t seed;
    double accuracy;                               /* relative; 0 for none */
    double points, seconds;                        /* limits; 0 for none */
    int jobs;                                      /* threads */
    const volatile sig_atomic_t *interrupt;        /* or NULL */
    void (*progress)(mean_t total, double points); /* after each round; or NULL */
} effort_t;

/* Put it first in a struct that holds the state, and fill in the first five fields. */
typedef struct strata {
    /* False ends the run with STOP_FAILED, and with no result. */
    bool (*evaluate)(const struct strata *strata, size_t stratum, int thread, chunk_t *chunk);
    const char *name; /* of the random streams */
    stratum_t *items;
    size_t count, bins;

    double size;   /* of the rounds that count, in units of cost */
    double points; /* in them */
    long rescued, lost;
} strata_t;

/* A limit on time, or an interrupt, drops the round in progress, but never the first that counts.
 */
stop_t strata_run(strata_t *strata, const effort_t *effort);

/* Entry 0 is the integral, and 1 + i is bin i. */
mean_t strata_mean(const strata_t *strata, size_t stratum, size_t entry);

/* Releases `items` too. */
void strata_clear(strata_t *strata);

static inline mean_t mean_add(mean_t a, mean_t b) {
    return (mean_t){a.value + b.value, a.variance + b.variance};
}

#endif
