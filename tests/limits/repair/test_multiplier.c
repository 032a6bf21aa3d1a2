#include "limits/repair/multiplier.h"
#include "limits/repair/prefactor.h"
#include "tests/support/suite.h"

#include <stdlib.h>

static const colours_t generic = {3.2717153941, 4.8311902467};

/* `expected` is NULL if nothing should be recognised. */
static void check(double value, double error, colours_t colours, const char *expected) {
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, value);
    mag_set_d(arb_radref(ball), error);
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    const bool found = multiplier_recognise(&multiplier, ball, colours);
    CU_ASSERT_EQUAL(found, expected != NULL);
    char *text = multiplier_text(&multiplier, "");
    if (found && expected)
        CU_ASSERT_STRING_EQUAL(text, expected);
    free(text);
    multiplier_clear(&multiplier);
    arb_clear(ball);
}

static void rationals(void) {
    check(0.5000001, 1e-6, (colours_t){0}, "1/2");
    check(-8.0 / 9, 1e-9, (colours_t){0}, "-8/9");
    check(1e-9, 1e-6, (colours_t){0}, "0");
}

static void colour_factors(void) {
    const double n = generic.n;
    check((n * n - 1) / (n * n), 1e-14, generic, "2*CF/N");
    check(-1 / (2 * n), 1e-14, generic, "-1/(2*N)");
    check(generic.nf / n, 1e-14, generic, "NF/N");
}

static void chance_is_not_recognised(void) {
    check(M_PI, 1e-14, generic, NULL);
    check(M_E / 7, 1e-14, (colours_t){0}, NULL);
    check(0.5, 0.01, (colours_t){0}, NULL);
    check(NAN, 0, generic, NULL);
}

static void coefficients_are_gathered(void) {
    static const char *const cases[][3] = {
        {"-c/(2*N) * ff.A(3,5,4)", "-2", "c/N * ff.A(3,5,4)"},
        {"(N - 1/N) * ff.A(3,5,4)", "N/CF", "2*N * ff.A(3,5,4)"},
        {"delta(3,4)*ff.E(2,3,4)", "1/(1 + 1e-12)", "delta(3,4)/(1 + 1e-12) * ff.E(2,3,4)"},
        {"ff.A(3,5,4) + ff.A(3,4,5)", "-1", "-(ff.A(3,5,4) + ff.A(3,4,5))"},
        {"(N + 2*NF)*ff.A(3,5,4)", "2", "2 * ((N + 2*NF)*ff.A(3,5,4))"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = prefactor_scale(test_formulas(), cases[i][0], cases[i][1], NULL);
        ASSERT_CONTAINS(text, cases[i][2]);
        CU_ASSERT_EQUAL(strlen(text), strlen(cases[i][2]));
        free(text);
    }
}

TEST_SUITE(multiplier, TEST(rationals), TEST(colour_factors), TEST(chance_is_not_recognised),
           TEST(coefficients_are_gathered));
