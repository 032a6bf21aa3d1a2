/* Runs a program on Laurent series in one of its inputs.
 *
 * A coefficient is computed when it is first asked for, from just those that it needs. So there is
 * no order of truncation to choose, and most instructions cost one rational operation. */
#ifndef CORE_COMPILER_BACKEND_SERIES_H
#define CORE_COMPILER_BACKEND_SERIES_H

#include "core/compiler/backend/coefficient.h"

typedef struct series series_t;

/* For one thread and one point. No result counts unless exactness.status is RUN_OK afterwards. It
 * is RUN_IRRATIONAL if there is no Laurent series: for an odd power under a root, or a logarithm or
 * exponential, which this back end does not expand. */
typedef struct {
    const program_t *program;
    series_t *values; /* one per instruction */
    exactness_t exactness;
    coefficient_t zero;
    long work; /* operations so far, to bound the time */
} series_run_t;

/* Input number `variable` is the expansion parameter to the power `degree`, which is 1 unless a
 * root needs half powers. The other inputs have the values given. */
void series_run_init(series_run_t *run, const program_t *program, const double *inputs,
                     size_t variable, int degree);
void series_run_clear(series_run_t *run);

/* The coefficient of this power in an output. It stays valid until the run is cleared. */
const coefficient_t *series_coefficient(series_run_t *run, size_t output, int power);

/* The output's lowest power, or `highest` + 1 if it has none up to `highest`. */
int series_lowest_power(series_run_t *run, size_t output, int highest);

#endif
