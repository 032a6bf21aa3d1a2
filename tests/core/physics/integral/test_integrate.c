#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/compiler/lang/compile.h"
#include "core/physics/integral/convolve.h"
#include "core/physics/integral/format.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/point.h"
#include "core/physics/integral/reader.h"

typedef struct {
    laurent_t a, b;
    problem_t problem;
} bench_t;

static void bench_init(bench_t *bench) {
    laurent_init(&bench->a);
    laurent_init(&bench->b);
    bench->problem.message[0] = 0;
}

static void bench_clear(bench_t *bench) {
    laurent_clear(&bench->a);
    laurent_clear(&bench->b);
}

static bool parse(laurent_t *series, bench_t *bench, const char *text) {
    return laurent_read(series, test_formulas(), text, &bench->problem);
}

static bool same(const char *left, const char *right) {
    bench_t bench;
    bench_init(&bench);
    CU_ASSERT(parse(&bench.a, &bench, left) && parse(&bench.b, &bench, right));
    const bool equal = laurent_equal(&bench.a, &bench.b);
    bench_clear(&bench);
    return equal;
}

static void canonical_form_decides_equality(void) {
    CU_ASSERT(same("(1 + x^2)*D0(x)", "2*D0(x) - 1 - x"));
    CU_ASSERT(same("x*D1(x)", "D1(x) - log(1 - x)"));
    CU_ASSERT(same("(3 + log(x))/x*delta(1 - x)", "3*delta(1 - x)"));
    CU_ASSERT(same("x1*x2*D0(x1)*D0(x2)", "(D0(x1) - 1)*(D0(x2) - 1)"));
    CU_ASSERT(same("log(2*(1 - x)/(1 + x))", "log(1 - x^2) - 2*log(1 + x) + log(2)"));
    CU_ASSERT(same("Q2^(-eps)/eps/(1 - eps)", "1/eps + 1 - log(Q2)"));
    CU_ASSERT(!same("D0(x)", "1/(1 - x)"));
    CU_ASSERT(!same("D0(x1)", "D0(x2)"));
}

static void reader_refuses(void) {
    static const char *const cases[][2] = {{"1/eps^3", "pole above"},
                                           {"delta(1 - x)/(1 - x)", "singular"},
                                           {"log(1 - x)*D0(x)", "singular"},
                                           {"D0(x)*D0(x)", "two distributions"},
                                           {"1/D0(x)", "only be added"},
                                           {"delta(x)", "write delta"},
                                           {"log(3 + x)", "logarithm must"},
                                           {"log(x - 1)", "logarithm must"},
                                           {"exp(x)", "exponent"},
                                           {"(exp(eps) - 1)/eps^3", "exponential"},
                                           {"1/log(x)", "denominator"},
                                           {"Q2", "Q2 can only"},
                                           {"y", "unknown name"}};
    bench_t bench;
    bench_init(&bench);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT(!parse(&bench.a, &bench, cases[i][0]));
        ASSERT_CONTAINS(bench.problem.message, cases[i][1]);
    }
    bench_clear(&bench);
}

static void factors_move_poles_into_the_finite_part(void) {
    bench_t bench;
    bench_init(&bench);
    fmpz_mpoly_q_t factor;
    fmpz_mpoly_q_init(factor, RING);
    CU_ASSERT(parse(&bench.a, &bench, "D0(x)/eps^2"));
    CU_ASSERT(ring_read(factor, NULL, "N*x/(1 - eps)", &bench.problem));
    CU_ASSERT(laurent_mul(&bench.a, &bench.a, factor));
    laurent_swap_beams(&bench.a, &bench.a);
    CU_ASSERT(parse(&bench.b, &bench, "N*(D0(x2) - 1)*(1/eps^2 + 1/eps + 1)"));
    CU_ASSERT(laurent_equal(&bench.a, &bench.b));
    CU_ASSERT(ring_read(factor, NULL, "1/eps", &bench.problem));
    CU_ASSERT(!laurent_mul(&bench.a, &bench.a, factor));
    CU_ASSERT(laurent_equal(&bench.a, &bench.b));
    fmpz_mpoly_q_clear(factor, RING);
    bench_clear(&bench);
}

static void text_reads_back(void) {
    bench_t bench;
    bench_init(&bench);
    for (size_t i = 0; i < antenna_count; i++) {
        const antenna_t *antenna = antenna_catalogue + i;
        CU_ASSERT(integrate_antenna(&bench.a, test_formulas(), antenna->name,
                                    antenna->configuration, &bench.problem));
        laurent_restore_scale(&bench.a, &bench.a);
        const style_t style = {.two_fractions = antenna->configuration == INITIAL_INITIAL};
        char *text = laurent_format(&bench.a, style);
        CU_ASSERT(parse(&bench.b, &bench, text));
        CU_ASSERT(!distribution_is_zero(&bench.a.finite));
        CU_ASSERT(laurent_equal(&bench.a, &bench.b));
        free(text);
    }
    bench_clear(&bench);
}

static bool integrate_source(bench_t *bench, configuration_t kind, const char *source) {
    formulas_t *formulas = test_formulas_with(source);
    const bool ok = integrate_antenna(&bench->a, formulas, "X", kind, &bench->problem);
    formulas_free(formulas);
    return ok;
}

static void integrals_known_in_closed_form(void) {
    static const struct {
        configuration_t kind;
        const char *source, *integral;
    } cases[] = {
        {FINAL_FINAL, "X(a, b, c) = 1/(a + b + c)", "1/4"},
        {FINAL_FINAL, "X(a, b, c) = 0*a", "0"},
        /* Gamma(-eps)^2/Gamma(1 - 3 eps) exp(eps gamma) */
        {FINAL_FINAL, "X(a, b, c) = 2*(a + b + c)/(a*b)", "1/eps^2 - 7*pi^2/12"},
        {FINAL_FINAL, "X(a, b, c) = 2*(a + b + c)/(a*(a + b))", "1/(2*eps^2) - 7*pi^2/24"},
        {FINAL_FINAL, "X(a, b, c) = 2*(a + b + c)/(c*(a + c))", "1/(2*eps^2) - 7*pi^2/24"},
        {FINAL_FINAL, "X(a, b, c) = 2*(a + b + c)/(b*(b + c))", "1/(2*eps^2) - 7*pi^2/24"},
        {INITIAL_FINAL, "X = -2/t", "x*(-1/eps + log((1 - x)/x))"},
        {INITIAL_FINAL, "X(s, t, u) = -2/(t + u - s)", "x/(2 - x)"},
        {INITIAL_INITIAL, "X(s, t, u) = 1/s", "x1^2*x2^2*(1 + x1*x2)/(x1 + x2)^2"},
    };
    bench_t bench;
    bench_init(&bench);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT(integrate_source(&bench, cases[i].kind, cases[i].source));
        CU_ASSERT(parse(&bench.b, &bench, cases[i].integral));
        CU_ASSERT(laurent_equal(&bench.a, &bench.b));
    }
    bench_clear(&bench);
}

static void antennae_outside_the_class_are_refused(void) {
    static const struct {
        configuration_t kind;
        const char *source, *reason;
    } cases[] = {
        {FINAL_FINAL, "X(a, b, c) = b/a^2", "1/sij^2"},
        {FINAL_FINAL, "X(a, b, c) = c^2/(a*b*(a + b))", "soft limit"},
        {FINAL_FINAL, "X(a, b, c) = c/((a + b)*(b + c))", "denominators allowed"},
        {FINAL_FINAL, "X(a, b, c) = 1/(a - b)", "denominators allowed"},
        {FINAL_FINAL, "X(a, b, c) = 1/(a + 2*b)", "denominators allowed"},
        {FINAL_FINAL, "X(a, b, c) = 1/(a*b)", "mass dimension -4"},
        {FINAL_FINAL, "X(a, b, c) = 1/a + 1", "differ in mass dimension"},
        {FINAL_FINAL, "X(a, b, c) = 1/sqrt(a*b)", "not a rational"},
        {FINAL_FINAL, "X(a, b, c) = log(a/b)/c", "not a rational"},
        {FINAL_FINAL, "X(a, b, c) = 1/(2*a - a - a)", "divides by zero"},
        {FINAL_FINAL, "X(a, b, c) = a^99/(a + b + c)^100", "too large"},
        {FINAL_FINAL, "X(a, b, c, eps) = 1/(a*eps)", "pole in eps"},
        {FINAL_FINAL, "X(a, b, c, eps) = 1/(a + eps*b)", "mixes eps"},
        {FINAL_FINAL, "X(a, b, c, m = 1) = m/a", "must be written"},
        {FINAL_FINAL, "X(a, b, c) = N/a", "depends on 'N'"},
        {INITIAL_FINAL, "X(t, s, u) = 1/t", "in that order"},
        {INITIAL_FINAL, "X(sij, sjk, sik) = 1/sij", "in that order"},
        {INITIAL_FINAL, "X(s, t, u) = t/s^2", "1/s^2"},
        {INITIAL_FINAL, "X(s, t, u) = 1/(s + t)", "inside the phase space"},
        {INITIAL_FINAL, "X(s, t, u) = 1/(s - t)", "inside the phase space"},
        {INITIAL_FINAL, "X(s, t, u) = 1/(2*s + t + u)", "inside the phase space"},
        {INITIAL_INITIAL, "X(s, t, u) = s/(t*(t + u))", "overlap"},
        {INITIAL_INITIAL, "X(s, t, u) = 1/(s + 2*t)", "inside the phase space"},
        {INITIAL_INITIAL, "X(s, t, u) = s/u^2", "1/u^2"},
    };
    bench_t bench;
    bench_init(&bench);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT(!integrate_source(&bench, cases[i].kind, cases[i].source));
        ASSERT_CONTAINS(bench.problem.message, cases[i].reason);
    }
    bench_clear(&bench);
}

static void values_are_guaranteed(void) {
    bench_t bench;
    bench_init(&bench);
    fractions_t point;
    fractions_init(&point);
    arb_t value;
    arb_init(value);
    CU_ASSERT(
        parse(&bench.a, &bench, "log((1 - x)/x) + x2*D1(x2)*delta(1 - x1) + N*delta(1 - x2)"));
    const distribution_t *finite = &bench.a.finite;
    CU_ASSERT(distribution_value(value, finite, SUPPORT_BULK, &point, 100, &bench.problem));
    CU_ASSERT(arb_is_zero(value));
    CU_ASSERT(distribution_value(value, finite, SUPPORT_X1, &point, 5000, &bench.problem));
    CU_ASSERT(arb_rel_accuracy_bits(value) >= 5000);
    ASSERT_CLOSE(arf_get_d(arb_midref(value), ARF_RND_NEAR), -M_LN2, 1e-15);
    CU_ASSERT(!distribution_value(value, finite, SUPPORT_X2, &point, 50, &bench.problem));
    arb_clear(value);
    fractions_clear(&point);
    bench_clear(&bench);
}

/* The finite part, or NaN if it is refused. */
static double convolved(const char *series, const char *function, int fractions, double from) {
    bench_t bench;
    bench_init(&bench);
    program_t program = {0};
    compiler_t compiler = compiler_with_inputs(&program, test_formulas(), &bench.problem);
    program_input(&program, "x1");
    program_input(&program, "x2");
    program_output(&program, compile_text(&compiler, function));
    const test_functions_t test = {&program, fractions, {from, from}, 0};
    convolution_t result;
    const bool ok = parse(&bench.a, &bench, series) &&
                    laurent_convolve(&result, &bench.a, &test, &bench.problem);
    program_clear(&program);
    bench_clear(&bench);
    return ok ? result.finite : NAN;
}

static void convolutions_give_harmonic_sums(void) {
    ASSERT_CLOSE(convolved("D0(x)", "x1^3", 1, 0), -11.0 / 6, 1e-10);
    ASSERT_CLOSE(convolved("D1(x)", "x1^2", 1, 0), 7.0 / 4, 1e-10);
    ASSERT_CLOSE(convolved("D1(x)", "1", 1, 0.5), M_LN2 * M_LN2 / 2, 1e-10);
    ASSERT_CLOSE(convolved("log(x)/(1 - x)", "1", 1, 0), -M_PI * M_PI / 6, 1e-10);
    ASSERT_CLOSE(convolved("D0(x1)*D1(x2) + delta(1 - x1)", "x1^2*x2", 2, 0), -1, 1e-10);
    CU_ASSERT(isnan(convolved("1/x", "1", 1, 0)));
    CU_ASSERT(isnan(convolved("D0(x)", "log(1 - x1)", 1, 0)));
}

TEST_SUITE(integrate, TEST(canonical_form_decides_equality), TEST(reader_refuses),
           TEST(factors_move_poles_into_the_finite_part), TEST(text_reads_back),
           TEST(integrals_known_in_closed_form), TEST(antennae_outside_the_class_are_refused),
           TEST(values_are_guaranteed), TEST(convolutions_give_harmonic_sums));
