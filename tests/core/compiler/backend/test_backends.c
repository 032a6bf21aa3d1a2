/* Every back end against the exact rationals, at random points. */
#include "tests/support/suite.h"

#include "core/base/random.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/backend/series.h"
#include "core/compiler/lang/compile.h"

enum { INPUTS = 6, BITS = 200 };

static program_t program_of(const char *text) {
    problem_t problem;
    program_t program = {0};
    program_input(&program, "x");
    CU_ASSERT(compile_output(&program, test_formulas(), text, &problem));
    return program;
}

static void compare_floats(const program_t *program, const double *inputs, const fmpq_t exact) {
    double_run_t run;
    double value = 0;
    double_run_init(&run, program);
    double_run(&run, &value, inputs);
    ASSERT_CLOSE(value, double_from_rational(exact), 1e-11);
    double_run_clear(&run);

    bigfloat_run_t big;
    bigfloat_run_init(&big, program, BITS);
    for (int i = 0; i < INPUTS; i++)
        mpfr_set_d(big.inputs + i, inputs[i], MPFR_RNDN);
    CU_ASSERT_EQUAL(bigfloat_run(&big), RUN_OK);
    MPFR_DECL_INIT(error, BITS);
    fmpq_get_mpfr(error, exact, MPFR_RNDN);
    mpfr_reldiff(error, error, bigfloat_output(&big, 0), MPFR_RNDN);
    CU_ASSERT(fabs(mpfr_get_d(error, MPFR_RNDN)) < 1e-55);
    bigfloat_run_clear(&big);
}

static void compare_ball(const program_t *program, const double *inputs, const fmpq_t exact) {
    ball_run_t run;
    ball_run_init(&run, program);
    for (int i = 0; i < INPUTS; i++)
        arb_set_d(run.inputs + i, inputs[i]);
    CU_ASSERT_EQUAL(ball_run(&run, BITS), RUN_OK);
    CU_ASSERT(arb_contains_fmpq(ball_output(&run, 0), exact));
    CU_ASSERT(arb_rel_accuracy_bits(ball_output(&run, 0)) > BITS - 30);
    ball_run_clear(&run);
}

static void back_ends_agree_on_a4(void) {
    program_t program = program_of("A4(x, s13, s14, s23, s24, s34)");
    gsl_rng *rng = random_stream(1, "back ends", 0);
    fmpq *values = _fmpq_vec_init(INPUTS + 1);
    for (int trial = 0; trial < 50; trial++) {
        double inputs[INPUTS];
        for (int i = 0; i < INPUTS; i++) {
            inputs[i] = random_between(rng, 0.5, 2);
            rational_from_double(values + i, inputs[i]);
        }
        CU_ASSERT_EQUAL(rational_run(values + INPUTS, &program, values), RUN_OK);
        compare_floats(&program, inputs, values + INPUTS);
        compare_ball(&program, inputs, values + INPUTS);
    }
    _fmpq_vec_clear(values, INPUTS + 1);
    gsl_rng_free(rng);
    program_clear(&program);
}

static void expect_status_at_zero(const char *text, run_status_t status) {
    program_t program = program_of(text);
    fmpq *values = _fmpq_vec_init(2);
    CU_ASSERT_EQUAL(rational_run(values + 1, &program, values), status);
    ball_run_t ball;
    ball_run_init(&ball, &program);
    CU_ASSERT_EQUAL(ball_run(&ball, BITS), status);
    bigfloat_run_t big;
    bigfloat_run_init(&big, &program, BITS);
    mpfr_set_zero(big.inputs, 1);
    CU_ASSERT_EQUAL(bigfloat_run(&big), status);
    bigfloat_run_clear(&big);
    ball_run_clear(&ball);
    _fmpq_vec_clear(values, 2);
    program_clear(&program);
}

static void bad_points_have_a_status(void) {
    expect_status_at_zero("1/x", RUN_SINGULAR);
    expect_status_at_zero("log(x)", RUN_SINGULAR);
    expect_status_at_zero("sqrt(x - 1)", RUN_COMPLEX);
}

/* `expected` lists the coefficients from the lowest power on, or says what else happens. */
static void expect_series(const char *text, int degree, const char *expected) {
    program_t program = program_of(text);
    series_run_t run;
    series_run_init(&run, &program, (const double[]){0}, 0, degree);
    const int lowest = series_lowest_power(&run, 0, 8);
    text_t found = {0};
    text_append(&found, "%d:", lowest);
    for (int power = lowest; power < lowest + 4 && lowest <= 8; power++) {
        const coefficient_t *c = series_coefficient(&run, 0, power);
        text_append(&found, c->inexact ? " ~%.6g" : " %g", coefficient_to_double(c));
    }
    text_append(&found, run.exactness.rounded ? " rounded." : ".");
    ASSERT_CONTAINS(run.exactness.status == RUN_OK ? found.data
                                                   : run_status_message(run.exactness.status),
                    expected);
    free(found.data);
    series_run_clear(&run);
    program_clear(&program);
}

static void series_match_known_expansions(void) {
    expect_series("1/(x^2*(1 - x - x^2))", 1, "-2: 1 1 2 3.");
    expect_series("(1 - sqrt(1 - 4*x))/(2*x)", 1, "0: 1 1 2 5.");
    expect_series("x/((1 + x)^3 - 1 - 3*x)*3", 1, "-1: 1 -0.333333 0.111111 -0.037037.");
    expect_series("1/((1 + x) - 1)^40", 1, "-40: 1 0 0 0.");
    expect_series("sqrt(x + x^2)", 2, "1: 1 0 0.5 0.");
    expect_series("(1 + x)^2 - 1 - 2*x - x^2", 1, "9:.");
}

static void irrational_series_say_what_they_assume(void) {
    expect_series("sqrt(2 + x)", 1, "0: ~1.41421 ~0.353553");
    expect_series("sqrt(2 + x)^2 - 2", 1, "1: ~1 0 0 0 rounded.");
    expect_series("sqrt(2 + x)^2 - (2 - 1e-80)", 1, "0: ~1e-80");
    expect_series("sqrt(x)", 1, "not rational");
    expect_series("1/((1 + x)^2 - 1 - 2*x - x^2)", 1, "singular");
}

TEST_SUITE(backends, TEST(back_ends_agree_on_a4), TEST(bad_points_have_a_status),
           TEST(series_match_known_expansions), TEST(irrational_series_say_what_they_assume));
