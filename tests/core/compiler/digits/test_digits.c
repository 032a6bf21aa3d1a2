#include "tests/support/suite.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/digits/certify.h"
#include "core/compiler/lang/bind.h"

/* The expression to `digits` (exactly for 0) between < and >, or why not. */
static void expect(const char *expression, long digits, const char *part) {
    problem_t problem;
    char *source = text_format("f = %s", expression), *value = NULL;
    formulas_t *formulas = test_formulas_with(source);
    program_t program = {0};
    REQUIRE(bind_formula(&program, formulas, "f", NULL, 0, &problem));
    const run_status_t status = digits ? certify_digits(&value, &program, NULL, digits)
                                       : certify_exact(&value, &program, NULL);
    char *outcome = text_format("<%s>", status == RUN_OK ? value : certify_message(status));
    ASSERT_CONTAINS(outcome, part);
    free(outcome);
    free(value);
    free(source);
    program_clear(&program);
    formulas_free(formulas);
}

static void known_digits(void) {
    expect("pi", 30, "<3.14159265358979323846264338328>");
    expect("-sqrt(2)*1e-7", 5, "<-1.4142e-07>");
    expect("exp(pi*sqrt(163)) - 640320^3 - 744", 6, "<-7.49927e-13>");
    expect("(sqrt(1 + 1e-3000) - 1)*1e3000", 4, "<0.5000>");
    expect("9.9996", 4, "<10.00>");
    expect("99996", 4, "<1.000e+05>");
    expect("1/3 + sqrt(4/9)", 0, "<1>");
}

static void ties_go_to_the_even_digit(void) {
    expect("0.15", 1, "<0.2>");
    expect("-0.25", 1, "<-0.2>");
    expect("0.45", 1, "<0.4>");
    expect("0.45 + 1e-900", 1, "<0.5>");
    expect("0.45*sqrt(2)*sqrt(3)/sqrt(6)", 1, "<0.4>");
    expect("0.35*log(4)/log(2)/2", 1, "<0.4>");
}

static void zeros_are_proved_or_left_open(void) {
    expect("sqrt(2)*sqrt(3) - sqrt(6)", 17, "<0>");
    expect("(sqrt(2)*sqrt(3) - sqrt(6))*pi + 1/7", 0, "<1/7>");
    expect("dot(p, p) where p = map.ff.I(vec(5,3,4,0), vec(1,0,0,1), vec(3,-2,-2,-1))", 17, "<0>");
    expect("1/(sqrt(2)*sqrt(3) - sqrt(6))", 17, "singular");
    expect("sqrt(2)*sqrt(3) - sqrt(6) + 1e-2000", 3, "<1.00e-2000>");
    expect("sqrt(10^200 + 1) - 10^100", 3, "<5.00e-101>"); /* as near zero as its size allows */
    expect("log(6) - log(2) - log(3)", 17, "cannot be proved to be zero");
    expect("sqrt(1 - pi)", 17, "unphysical");
    expect("sqrt(2)", 0, "not rational");
    expect("exp(exp(100))", 17, "too large");
}

/* The C library rounds a double exactly, ties included. */
static void formats_agree_with_printf(void) {
    gsl_rng *rng = random_stream(1, "formats", 0);
    fmpq_t exact;
    fmpq_init(exact);
    for (int trial = 0; trial < 5000; trial++) {
        const double x = trial % 2
                             ? random_between(rng, -1, 1) * pow(10, random_between(rng, -30, 30))
                             : (double)(1 + gsl_rng_uniform_int(rng, 4000)) / 32;
        const int digits = 1 + (int)gsl_rng_uniform_int(rng, trial % 2 ? 25 : 5);
        rational_from_double(exact, x);
        char *ours = decimal_format(exact, digits), *theirs = text_format("%.*e", digits - 1, x);
        char *again = text_format("%.*e", digits - 1, strtod(ours, NULL));
        CU_ASSERT(strtold(ours, NULL) == strtold(theirs, NULL));
        CU_ASSERT(digits > 15 || text_equal(again, theirs));
        free(ours);
        free(theirs);
        free(again);
    }
    fmpq_clear(exact);
    gsl_rng_free(rng);
}

static void compare_with_mpfr(const program_t *program, const fmpq *inputs, long digits) {
    bigfloat_run_t run;
    bigfloat_run_init(&run, program, 4000);
    for (size_t i = 0; i < program->input_count; i++)
        fmpq_get_mpfr(run.inputs + i, inputs + i, MPFR_RNDN);
    REQUIRE(bigfloat_run(&run) == RUN_OK);
    char *theirs = decimal_format_float(bigfloat_output(&run, 0), digits), *ours = NULL;
    REQUIRE(certify_digits(&ours, program, inputs, digits) == RUN_OK);
    CU_ASSERT_STRING_EQUAL(ours, theirs);
    free(ours);
    free(theirs);
    bigfloat_run_clear(&run);
}

/* Real minus subtraction loses as many digits as the limit is deep. */
static void digits_hold_near_limits(void) {
    formulas_t *formulas = test_formulas_with(
        "f(a, b, c) = ff.D(a, b, c) - 2*c/(a*b) + sqrt(1 + a)/a^2 - 1/a^2 + log(1 + a)/a^3"
        "  - 1/a^2");
    const variable_t variables[] = {{"a", false}, {"b", false}, {"c", false}};
    program_t program = {0};
    problem_t problem;
    REQUIRE(bind_formula(&program, formulas, "f", variables, 3, &problem));
    gsl_rng *rng = random_stream(1, "limits", 0);
    fmpq *inputs = _fmpq_vec_init(3);
    for (int trial = 0; trial < 200; trial++) {
        for (int i = 0; i < 3; i++)
            rational_from_double(inputs + i, pow(10, random_between(rng, i ? -2 : -150, 0)));
        compare_with_mpfr(&program, inputs, 1 + (long)gsl_rng_uniform_int(rng, 120));
    }
    _fmpq_vec_clear(inputs, 3);
    gsl_rng_free(rng);
    program_clear(&program);
    formulas_free(formulas);
}

TEST_SUITE(digits, TEST(known_digits), TEST(ties_go_to_the_even_digit),
           TEST(zeros_are_proved_or_left_open), TEST(formats_agree_with_printf),
           TEST(digits_hold_near_limits));
