/* The functions that the vector code works out for itself: log, Li2 and 1/x. */
#define LANES_AVX512
#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/backend/series.h"
#include "core/compiler/program/node.h"
#include "core/compiler/vector/batch.h"
#include "core/compiler/vector/dd.h"
#include "core/compiler/vector/lanes.h"
#include "tests/support/suite.h"

enum { POINTS = 1500, BITS = 200 };

typedef struct {
    double plain[POINTS], high[POINTS], low[POINTS];
} results_t;

static program_t program_of(op_t op) {
    program_t program = {0};
    program_output(&program, node_apply(&program, op, program_input(&program, "x"), 0));
    return program;
}

static bool same(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* All instruction sets must agree. */
static results_t run_batches(op_t op, const double *high, const double *low, size_t count) {
    program_t program = program_of(op);
    results_t first = {0}, own = {0};
    for (isa_t isa = ISA_PORTABLE; isa < ISA_COUNT && isa_available(isa); isa++) {
        batch_t *batch = batch_new(&program, isa);
        batch_run(batch, (double *[]){own.plain}, &high, count);
        batch_run_dd(batch, (double *[]){own.high, own.low}, (const double *[]){high, low}, count);
        batch_free(batch);
        if (isa == ISA_PORTABLE)
            first = own;
        bool alike = true;
        for (size_t k = 0; k < count; k++)
            alike = alike && same(own.plain[k], first.plain[k]) &&
                    same(own.high[k], first.high[k]) && same(own.low[k], first.low[k]);
        CU_ASSERT(alike);
    }
    program_clear(&program);
    return first;
}

/* Any size, or close to a place where the method changes. */
static double draw(gsl_rng *rng, size_t k) {
    static const double edges[] = {-1, -0.25, 0.25, 0.5, M_SQRT1_2, 1, M_SQRT2, 2};
    const double sign = gsl_rng_uniform_int(rng, 2) ? 1 : -1;
    if (k < COUNT_OF(edges))
        return edges[k];
    if (k % 3 == 0)
        return sign * pow(10, random_between(rng, -1, 1) * (k % 2 ? 280 : 8));
    if (k % 3 == 1)
        return random_between(rng, -3, 4);
    return edges[k / 3 % COUNT_OF(edges)] + sign * pow(10, random_between(rng, -16, -1));
}

/* Relative, but for Li2 above 2, where it has a zero. */
static double error_of(mpfr_function_t *function, double x, double x_low, double y, double y_low) {
    MPFR_DECL_INIT(exact, BITS);
    MPFR_DECL_INIT(error, BITS);
    dd_to_mpfr(exact, x, x_low);
    function(exact, exact, MPFR_RNDN);
    dd_to_mpfr(error, y, y_low);
    mpfr_sub(error, error, exact, MPFR_RNDN);
    const double size =
        function == mpfr_li2 && x > 2 ? 1 + pow(log(x), 2) : fabs(mpfr_get_d(exact, MPFR_RNDN));
    return isfinite(y) ? fabs(mpfr_get_d(error, MPFR_RNDN)) / (size + DBL_MIN) : INFINITY;
}

static void check_accuracy(op_t op, mpfr_function_t *function) {
    double high[POINTS], low[POINTS], worst[2] = {0, 0};
    gsl_rng *rng = random_stream(1, "functions", op);
    for (size_t k = 0; k < POINTS; k++) {
        high[k] = op == OP_LOG ? fabs(draw(rng, k)) : draw(rng, k);
        low[k] = high[k] * random_between(rng, -1, 1) * 0x1p-54;
    }
    gsl_rng_free(rng);
    const results_t got = run_batches(op, high, low, POINTS);
    for (size_t k = 0; k < POINTS; k++) {
        worst[0] = fmax(worst[0], error_of(function, high[k], 0, got.plain[k], 0));
        worst[1] = fmax(worst[1], error_of(function, high[k], low[k], got.high[k], got.low[k]));
    }
    CU_ASSERT(worst[0] < 1e-15 && worst[1] < 3e-31);
}

static void the_logarithm_agrees_with_mpfr(void) {
    check_accuracy(OP_LOG, mpfr_log);
}

static void the_dilogarithm_agrees_with_mpfr(void) {
    check_accuracy(OP_DILOG, mpfr_li2);
}

static void special_arguments(void) {
    const double x[] = {0, -0.0, -2, INFINITY, -INFINITY, NAN, 1, 0x1p-1074, 3e-310, DBL_MAX};
    const results_t logs = run_batches(OP_LOG, x, NULL, COUNT_OF(x));
    for (size_t k = 0; k < COUNT_OF(x); k++) {
        const double exact = log(x[k]), slack = 3e-16 * fabs(exact);
        CU_ASSERT(same(logs.plain[k], exact) ||
                  (isfinite(exact) && fabs(logs.plain[k] - exact) < slack));
        CU_ASSERT(same(logs.high[k], exact));
    }
    const results_t dilogs = run_batches(OP_DILOG, x, NULL, COUNT_OF(x));
    CU_ASSERT(dilogs.plain[0] == 0 && dilogs.high[0] == 0 && dilogs.plain[8] == x[8]);
    for (size_t k = 3; k < 6; k++)
        CU_ASSERT(!isfinite(dilogs.plain[k]) && !isfinite(dilogs.high[k]));
    ASSERT_CLOSE(dilogs.plain[6], M_PI * M_PI / 6, 3e-16);
    ASSERT_CLOSE(dilogs.high[6], M_PI * M_PI / 6, 3e-16);
}

/* Re Li2(2) = pi^2/4. A ball about the branch point at 1 must stay finite. */
static void the_other_back_ends(void) {
    program_t program = program_of(OP_DILOG);
    const double two = 2;
    double value = 0;
    double_run_t plain;
    double_run_init(&plain, &program);
    double_run(&plain, &value, &two);
    double_run_clear(&plain);
    ASSERT_CLOSE(value, M_PI * M_PI / 4, 1e-15);
    bigfloat_run_t floats;
    bigfloat_run_init(&floats, &program, BITS);
    mpfr_set_d(floats.inputs, two, MPFR_RNDN);
    CU_ASSERT_EQUAL(bigfloat_run(&floats), RUN_OK);
    ASSERT_CLOSE(mpfr_get_d(bigfloat_output(&floats, 0), MPFR_RNDN), M_PI * M_PI / 4, 1e-15);
    bigfloat_run_clear(&floats);
    ball_run_t balls;
    ball_run_init(&balls, &program);
    for (int x = 1; x <= 2; x++) {
        arb_set_si(balls.inputs, x);
        arb_add_error_2exp_si(balls.inputs, -BITS);
        CU_ASSERT_EQUAL(ball_run(&balls, BITS), RUN_OK);
        CU_ASSERT(arb_rel_accuracy_bits(ball_output(&balls, 0)) > BITS / 3);
        ASSERT_CLOSE(arf_get_d(arb_midref(ball_output(&balls, 0)), ARF_RND_NEAR),
                     M_PI * M_PI / (x == 1 ? 6 : 4), 1e-15);
    }
    ball_run_clear(&balls);
    series_run_t series;
    series_run_init(&series, &program, &two, 0, 1);
    CU_ASSERT_EQUAL(series.exactness.status, RUN_IRRATIONAL);
    series_run_clear(&series);
    program_clear(&program);
}

#ifdef LANES_RCP14
LANES_TARGET static bool newton_divides(double x) {
    const double y = lanes_newton(lanes_of(x))[0];
    lanes_end();
    return same(y, 1 / x);
}
#else
static bool newton_divides(double x) {
    return lanes_reciprocal(lanes_of(x))[0] == 1 / x || isnan(x);
}
#endif

/* The hardest cases are the mantissas just below 2. Only Intel's processors take this route in
 * batches, so it is called directly. */
static void newton_gives_the_bits_of_a_division(void) {
    static const double special[] = {0, INFINITY, NAN, DBL_MAX, DBL_MIN, 0x1p-1074, 0x1p-1024};
    gsl_rng *rng = random_stream(1, "reciprocals", 0);
    bool all = true;
    for (int k = 0; k < 400000 && isa_available(ISA_AVX512); k++) {
        const double any = 1 + gsl_rng_uniform(rng) + 0x1p-32 * gsl_rng_uniform(rng);
        const int ulps = k / 2100, exponent = k % 2100 - 1075;
        const double x[] = {ldexp(any, exponent), ldexp(2 - ulps * DBL_EPSILON, exponent),
                            ldexp(1 + ulps * DBL_EPSILON, exponent),
                            special[(size_t)k % COUNT_OF(special)]};
        for (size_t i = 0; i < COUNT_OF(x); i++)
            all = all && newton_divides(ulps % 2 ? -x[i] : x[i]);
    }
    gsl_rng_free(rng);
    CU_ASSERT(all);
}

TEST_SUITE(functions, TEST(the_logarithm_agrees_with_mpfr), TEST(the_dilogarithm_agrees_with_mpfr),
           TEST(special_arguments), TEST(the_other_back_ends),
           TEST(newton_gives_the_bits_of_a_division));
