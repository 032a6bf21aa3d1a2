/* The numerical route: measures the powers of lambda along one trajectory, in ball arithmetic,
 * raising the precision until round-off cannot matter. */
#ifndef LIMITS_EXACT_SCAN_H
#define LIMITS_EXACT_SCAN_H

#include "core/base/verdict.h"
#include "core/compiler/backend/ball.h"
#include "limits/exact/approach.h"

/* log10 of the magnitudes at one depth, averaged over the azimuths. Minus infinity is zero. */
typedef struct {
    double real, remainder;
    double peak; /* the largest remainder at any one azimuth */
} sizes_t;

/* A power is infinite if the quantity is zero. */
typedef struct {
    verdict_t verdict;
    run_status_t status; /* why it is inconclusive */
    bool empty;        /* that is because the real emission is zero here, and no term is singular */
    size_t structure;  /* the one whose remainder is worst */
    double real_power; /* the lowest of any structure */
    double remainder_power; /* of `structure` */
    double peak_power; /* of the same at one azimuth, which may be the threshold but not below */
    double mismatch; /* log10 |1 - subtraction/real| at the last depth; NaN if real is integrable */
    int depth;       /* the last depth, which is deeper than asked if the power had not settled */
} scan_t;

/* For one thread. The approach must outlive it. */
typedef struct {
    const approach_t *approach;
    long digits; /* the least precision to use */
    ball_run_t run;
    arb_ptr sums;
    double *peaks; /* one for each structure */
} scanner_t;

void scanner_init(scanner_t *scanner, const approach_t *approach, long digits);
void scanner_clear(scanner_t *scanner);

/* Each structure's sizes at lambda = 10^-depth. */
run_status_t scanner_measure(sizes_t *sizes, scanner_t *scanner, const point_t *point, int depth);

scan_t scanner_scan(scanner_t *scanner, const point_t *point, int depth);

/* Whether the average hides a power divergence, on which no Monte Carlo integral converges. */
bool scan_hides_a_power(const scan_t *scan, int threshold);

#endif
