#include "core/base/memory.h"
#include "core/base/strata.h"
#include "tests/support/suite.h"

#include <gsl/gsl_monte_vegas.h>

enum { DIMENSIONS = 4 };

/* Lepage's example: a Gaussian of width 0.1, whose integral is erf(5)^4, or 1 to 1e-11. */
static double peak(const double *r) {
    double square = 0;
    for (int d = 0; d < DIMENSIONS; d++)
        square += pow((r[d] - 0.5) / 0.1, 2);
    return exp(-square) / pow(0.1 * sqrt(M_PI), DIMENSIONS);
}

/* Stratum 1 is -1/2 of an integrable singularity, so the sum is 1/2. The bin has r0 < 1/2. */
static bool evaluate(const strata_t *strata, size_t stratum, int thread, chunk_t *chunk) {
    (void)strata, (void)thread;
    for (int k = 0; k < CHUNK_POINTS; k++) {
        const double *r = chunk->points[k].r;
        const double value = chunk->points[k].weight * (stratum ? 0.5 * log(r[0]) : peak(r));
        chunk->values[k] = value;
        chunk->bins[0].sum += r[0] < 0.5 ? value : 0;
        chunk->bins[0].squares += r[0] < 0.5 ? value * value : 0;
    }
    return true;
}

static mean_t integrate(stop_t *stop, double *points, size_t count, size_t entry, effort_t effort) {
    strata_t strata = {evaluate, "test", NEW(stratum_t, 2), count, .bins = 1};
    strata.items[0] = (stratum_t){DIMENSIONS, .cost = 2};
    strata.items[1] = (stratum_t){1, .cost = 1};
    *stop = strata_run(&strata, &effort);
    *points = strata.points;
    mean_t sum = {0};
    for (size_t i = 0; i < count; i++)
        sum = mean_add(sum, strata_mean(&strata, i, entry));
    strata_clear(&strata);
    return sum;
}

static double peak_for_gsl(double *r, size_t dimensions, void *unused) { /* NOLINT: GSL's type */
    (void)dimensions, (void)unused;
    return peak(r);
}

/* GSL samples by importance alone here, as the driver does. */
static void it_agrees_with_the_vegas_of_gsl(void) {
    stop_t stop;
    double points = 0, value = 0, error = 0, low[DIMENSIONS] = {0}, high[DIMENSIONS] = {1, 1, 1, 1};
    const mean_t own = integrate(&stop, &points, 1, 0, (effort_t){1, .points = 1e6, .jobs = 1});
    gsl_monte_function function = {peak_for_gsl, DIMENSIONS, NULL};
    gsl_monte_vegas_state *state = gsl_monte_vegas_alloc(DIMENSIONS);
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    state->mode = GSL_VEGAS_MODE_IMPORTANCE_ONLY;
    gsl_monte_vegas_integrate(&function, low, high, DIMENSIONS, 3000, rng, state, &value, &error);
    gsl_monte_vegas_integrate(&function, low, high, DIMENSIONS, (size_t)points / 5, rng, state,
                              &value, &error);
    CU_ASSERT(fabs(own.value - value) < 3 * sqrt(own.variance + error * error));
    CU_ASSERT(fabs(own.value - 1) < 3 * sqrt(own.variance));
    CU_ASSERT(sqrt(own.variance) < 6 * error); /* the price of a cautious grid */
    gsl_monte_vegas_free(state);
    gsl_rng_free(rng);
}

static void its_errors_are_honest(void) {
    enum { SEEDS = 100 };
    const double exact[] = {0.5, 0.5 + 0.25 * (log(0.5) - 1)};
    for (size_t entry = 0; entry < 2; entry++) {
        double sum = 0, squares = 0, points = 0;
        for (uint64_t seed = 1; seed <= SEEDS; seed++) {
            stop_t stop;
            const mean_t mean =
                integrate(&stop, &points, 2, entry, (effort_t){seed, 0.02, .jobs = 1});
            const double pull = (mean.value - exact[entry]) / sqrt(mean.variance);
            CU_ASSERT(stop == STOP_ACCURACY);
            sum += pull;
            squares += pull * pull;
        }
        CU_ASSERT(fabs(sum / SEEDS) < 0.3);
        CU_ASSERT(fabs(sqrt(squares / SEEDS) - 1) < 0.2);
    }
}

static void threads_change_no_bit(void) {
    stop_t stop;
    double points = 0;
    const mean_t one = integrate(&stop, &points, 2, 1, (effort_t){7, .points = 1e5, .jobs = 1});
    const mean_t three = integrate(&stop, &points, 2, 1, (effort_t){7, .points = 1e5, .jobs = 3});
    CU_ASSERT(stop == STOP_POINTS && one.value == three.value && one.variance == three.variance);
}

static void an_interrupt_leaves_a_result(void) {
    const sig_atomic_t interrupt = 1;
    stop_t stop;
    double points = 0;
    const mean_t mean =
        integrate(&stop, &points, 2, 0, (effort_t){1, 1e-9, .jobs = 2, .interrupt = &interrupt});
    CU_ASSERT(stop == STOP_INTERRUPT && points > 0 &&
              fabs(mean.value - 0.5) < 4 * sqrt(mean.variance));
}

TEST_SUITE(strata, TEST(it_agrees_with_the_vegas_of_gsl), TEST(its_errors_are_honest),
           TEST(threads_change_no_bit), TEST(an_interrupt_leaves_a_result));
