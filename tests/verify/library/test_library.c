#include "tests/support/suite.h"

#include "core/base/random.h"
#include "verify/library/include/antverify.h"

#include <string.h>

static void formulas_and_their_errors(void) {
    ant_context *context = ant_context_new();
    CU_ASSERT_PTR_NULL(ant_formula_new(context, "ff.A", "sij sjk"));
    ASSERT_CONTAINS(ant_message(context), "needs a value for sik");
    CU_ASSERT(ant_define(context, "ff.A(a) = 1\nbroken(") == ANT_ERROR);
    ASSERT_CONTAINS(ant_message(context), "definition:2:");
    ant_formula *antenna = ant_formula_new(context, "ff.A", "sik, sij, sjk");
    CU_ASSERT_STRING_EQUAL(ant_message(context), "");
    CU_ASSERT(ant_define(context, "ff.A(sij, sjk, sik, eps = 0) = N*sij") == ANT_OK);
    ant_formula *crossed = ant_formula_new(context, "if.A_q_gq", "s t u N");
    ant_context_free(context);

    double value = 0;
    CU_ASSERT(ant_eval(antenna, &value, (double[]){3, 1, 2}) == ANT_OK);
    ASSERT_CLOSE(value, 41.0 / 12, 1e-15);
    CU_ASSERT(ant_eval(antenna, &value, (double[]){3, 0, 2}) == ANT_ERROR);
    CU_ASSERT(ant_eval(crossed, &value, (double[]){1, -2, -3, 5}) == ANT_OK && value == -10);
    CU_ASSERT(ant_eval(NULL, &value, NULL) == ANT_ERROR);
    ant_formula_free(antenna);
    ant_formula_free(crossed);
}

static void compare_batch(const char *name, const char *variables) {
    enum { COUNT = 1031, MOST = 12 };
    ant_context *context = ant_context_new();
    ant_formula *formula = ant_formula_new(context, name, variables);
    REQUIRE(formula);
    const size_t inputs = ant_formula_inputs(formula);
    static double in[MOST * COUNT], out[4 * COUNT];
    gsl_rng *rng = random_stream(1, name, 0);
    for (size_t i = 0; i < inputs * COUNT; i++) /* energies are larger, so that all is time-like */
        in[i] = random_between(rng, 0.1, 0.5) + (i / COUNT % 4 == 0);
    ant_eval_batch(formula, out, in, COUNT);
    for (size_t k = 0; k < COUNT; k++) {
        double point[MOST], values[4];
        for (size_t i = 0; i < inputs; i++)
            point[i] = in[i * COUNT + k];
        CU_ASSERT(ant_eval(formula, values, point) == ANT_OK);
        for (size_t j = 0; j < ant_formula_outputs(formula); j++)
            ASSERT_CLOSE(out[j * COUNT + k], values[j], 1e-12);
    }
    gsl_rng_free(rng);
    ant_formula_free(formula);
    ant_context_free(context);
}

static void batches_agree_with_single_points(void) {
    compare_batch("ff.D", "sij sjk sik");
    compare_batch("ff.D", "sij sjk sik eps");
    compare_batch("ff.D", "sik sij sjk");
    compare_batch("map.ff.I", "pi[4] pj[4] pk[4]");
}

static void mpfr_keeps_its_precision_through_a_cancellation(void) {
    ant_context *context = ant_context_new();
    ant_define(context, "f(x) = (sqrt(1 + x) - 1)/x");
    ant_formula *formula = ant_formula_new(context, "f", "x");
    mpfr_t x, value, expected;
    mpfr_inits2(300, x, value, expected, (mpfr_ptr)0);
    mpfr_set_ui_2exp(x, 3, -250, MPFR_RNDN);
    CU_ASSERT(ant_eval_mpfr(formula, &value, &x) == ANT_OK);
    mpfr_add_ui(expected, x, 1, MPFR_RNDN); /* 1/(sqrt(1 + x) + 1) does not cancel */
    mpfr_sqrt(expected, expected, MPFR_RNDN);
    mpfr_add_ui(expected, expected, 1, MPFR_RNDN);
    mpfr_mul(expected, expected, value, MPFR_RNDN);
    mpfr_sub_ui(expected, expected, 1, MPFR_RNDN);
    CU_ASSERT(fabs(mpfr_get_d(expected, MPFR_RNDN)) < 0x1p-297);
    mpfr_set_si(x, -2, MPFR_RNDN);
    CU_ASSERT(ant_eval_mpfr(formula, &value, &x) == ANT_ERROR && mpfr_nan_p(value));
    mpfr_clears(x, value, expected, (mpfr_ptr)0);
    ant_formula_free(formula);
    ant_context_free(context);
}

/* Against hep-ph/0505111, and the splitting function -(1 + x^2)/(2 (1 - x)). */
static void integrals(void) {
    ant_context *context = ant_context_new();
    CU_ASSERT_PTR_NULL(ant_integral_new(context, "eikonal"));
    ant_integral *final = ant_integral_new(context, "ff.A");
    ant_integral *initial = ant_integral_new(context, "if.A_q_gq");
    double value = 0;
    CU_ASSERT(ant_integral_eval(final, &value, ANT_BULK, 0, 0, 0, 1) == ANT_OK);
    ASSERT_CLOSE(value, 19.0 / 4 - 7 * M_PI * M_PI / 12, 1e-14);
    CU_ASSERT(ant_integral_eval(final, &value, ANT_BULK, -1, 0, 0, 10) == ANT_OK);
    ASSERT_CLOSE(value, 1.5 - log(10), 1e-15);
    CU_ASSERT(ant_integral_eval(initial, &value, ANT_BULK, -1, 0.25, 0, 1) == ANT_OK);
    ASSERT_CLOSE(value, -(1 + 0.0625) / 1.5, 1e-15);
    CU_ASSERT(ant_integral_eval(initial, &value, ANT_DELTA_X1, -2, 0.25, 0, 1) == ANT_OK &&
              value == 1);
    CU_ASSERT(ant_integral_eval(initial, &value, ANT_DELTA_X2, 0, 0.25, 0.5, 1) == ANT_ERROR);
    CU_ASSERT(ant_integral_eval(initial, &value, ANT_BULK, 0, 1, 0, 1) == ANT_ERROR &&
              isnan(value));
    CU_ASSERT(ant_integral_eval(final, &value, ANT_BULK, 1, 0, 0, 1) == ANT_ERROR);
    ant_integral_free(final);
    ant_integral_free(initial);
    ant_context_free(context);
}

/* a* > u u~ g over its Born, and the two dipoles of Catani and Seymour (hep-ph/9605323). */
static double fraction(const double *p, size_t i, size_t j) {
    const double *a = p + 4 * i, *b = p + 4 * j;
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]) / (p[0] * p[0]);
}

static void real(const double *p, double *value, void *data) {
    (void)data;
    const double x1 = fraction(p, 0, 1), x2 = fraction(p, 0, 2);
    *value = (x1 * x1 + x2 * x2) / (fraction(p, 1, 3) * fraction(p, 2, 3));
}

/* `data` is a factor on the second dipole. */
static void dipoles(const double *p, int *count, double *values, double *mapped, void *data) {
    *count = 2;
    for (size_t emitter = 1; emitter <= 2; emitter++) {
        const size_t spectator = 3 - emitter;
        const double y = fraction(p, emitter, 3), other = fraction(p, spectator, 3);
        const double z = fraction(p, 1, 2) / (fraction(p, 1, 2) + other);
        values[emitter - 1] = (2 / (y + other) - 1 - z) / y * (emitter == 2 ? *(double *)data : 1);
        double *q = mapped + 16 * (emitter - 1);
        for (size_t c = 0; c < 4; c++) {
            q[c] = p[c];
            q[4 * spectator + c] = p[4 * spectator + c] / (1 - y);
            q[4 * emitter + c] = p[c] - q[4 * spectator + c];
        }
    }
}

static void subtraction(const double *p, double *value, void *data) {
    int count = 0;
    double values[2], mapped[32];
    dipoles(p, &count, values, mapped, data);
    *value = values[0] + values[1];
}

static void nothing(const double *p, double *value, void *data) {
    *value = 0 * *p * *(double *)data;
}

static void checks_on_callbacks(void) {
    ant_context *context = ant_context_new();
    const char *process = "a* > u u~ g";
    double right = 1, wrong = 1 + 1e-5;
    CU_ASSERT(ant_check(context, process, "", real, subtraction, &right) == ANT_OK);
    ASSERT_CONTAINS(ant_message(context), "pass soft-4: ");
    CU_ASSERT(ant_check(context, process, "points=8 seed=5 energy=91", real, subtraction, &wrong) ==
              ANT_FAIL);
    ASSERT_CONTAINS(ant_message(context), "pass collinear-2-4: ");
    ASSERT_CONTAINS(ant_message(context), "fail collinear-3-4: ");
    CU_ASSERT(ant_check_terms(context, process, "points=8", real, dipoles, &right) == ANT_OK);
    CU_ASSERT(ant_check_terms(context, process, "points=8", real, dipoles, &wrong) == ANT_FAIL);
    CU_ASSERT(ant_check(context, process, "points=8", nothing, nothing, &right) ==
              ANT_INCONCLUSIVE);

    const char *qed = "a* > u u~ a";
    CU_ASSERT(ant_check(context, qed, "points=8", real, subtraction, &wrong) == ANT_INCONCLUSIVE);
    ASSERT_CONTAINS(ant_message(context), "skipped soft-4: the photon is kept hard");
    CU_ASSERT(ant_check_terms(context, qed, "points=8 qed=1", real, dipoles, &right) == ANT_OK);
    CU_ASSERT(ant_check_terms(context, qed, "points=8 qed=1", real, dipoles, &wrong) == ANT_FAIL);
    CU_ASSERT(ant_check(context, "a* > b b~ g", "points=8 b=4.75", real, real, &right) == ANT_OK);
    CU_ASSERT_PTR_NULL(strstr(ant_message(context), "collinear"));

    CU_ASSERT(ant_check(context, process, "point=8", real, subtraction, &right) == ANT_ERROR);
    ASSERT_CONTAINS(ant_message(context), "did you mean 'points'");
    CU_ASSERT(ant_check(context, process, "z=91", real, subtraction, &right) == ANT_ERROR);
    CU_ASSERT(ant_check(context, process, "tolerance=1", real, subtraction, &right) == ANT_ERROR);
    CU_ASSERT(ant_check(context, "a* > u u~", "", real, subtraction, &right) == ANT_ERROR);
    CU_ASSERT(ant_check(context, process, "", real, NULL, &right) == ANT_ERROR);
    ant_context_free(context);
}

TEST_SUITE(library, TEST(checks_on_callbacks), TEST(formulas_and_their_errors),
           TEST(batches_agree_with_single_points),
           TEST(mpfr_keeps_its_precision_through_a_cancellation), TEST(integrals));
