#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/vector/batch.h"
#include "core/compiler/vector/dd.h"
#include "core/physics/card/catalogue.h"
#include "tests/support/suite.h"

/* An odd count, so that every run has a padded tail. */
enum { POINTS = 77, MAX_INPUTS = 8 };

typedef struct {
    double in[2 * MAX_INPUTS][POINTS];
} input_columns_t;

typedef struct {
    double plain[POINTS], high[POINTS], low[POINTS];
} values_t;

static const char *const four_parton[] = {"A4", "At4", "B4", "C4", "B4V", "B4A"};

static program_t program_of(const formulas_t *formulas, const char *name) {
    program_t program = {0};
    problem_t problem;
    REQUIRE(compile_formula(&program, formulas, name, &problem));
    REQUIRE(program.input_count <= MAX_INPUTS);
    return program;
}

static input_columns_t sample_of(const char *name) {
    input_columns_t sample;
    gsl_rng *rng = random_stream(1, name, 0);
    for (size_t i = 0; i < MAX_INPUTS; i++)
        for (size_t k = 0; k < POINTS; k++) {
            sample.in[2 * i][k] = random_between(rng, 0.1, 0.9) / 3;
            sample.in[2 * i + 1][k] = random_between(rng, -1, 1) * 1e-18;
        }
    gsl_rng_free(rng);
    return sample;
}

/* Frees the batch. */
static values_t values_of(batch_t *batch, const input_columns_t *sample) {
    values_t values;
    const double *plain[MAX_INPUTS], *pairs[2 * MAX_INPUTS];
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        pairs[i] = sample->in[i];
    for (size_t i = 0; i < MAX_INPUTS; i++)
        plain[i] = sample->in[2 * i];
    batch_run(batch, (double *[]){values.plain}, plain, POINTS);
    batch_run_dd(batch, (double *[]){values.high, values.low}, pairs, POINTS);
    batch_free(batch);
    return values;
}

static bool same_values(const values_t *a, const values_t *b) {
    bool same = true;
    for (size_t k = 0; k < POINTS; k++)
        same = same && a->plain[k] == b->plain[k] && a->high[k] == b->high[k] &&
               a->low[k] == b->low[k];
    return same;
}

/* The largest errors against MPFR, in double and in double-double, over max(|value|, floor). */
static void worst_errors(double errors[2], const program_t *program, const input_columns_t *sample,
                         const values_t *values, double floor) {
    bigfloat_run_t run;
    bigfloat_run_init(&run, program, 400);
    MPFR_DECL_INIT(error, 400);
    errors[0] = errors[1] = 0;
    for (size_t k = 0; k < POINTS; k++) {
        for (size_t i = 0; i < program->input_count; i++)
            dd_to_mpfr(run.inputs + i, sample->in[2 * i][k], sample->in[2 * i + 1][k]);
        REQUIRE(bigfloat_run(&run) == RUN_OK);
        const double exact = mpfr_get_d(bigfloat_output(&run, 0), MPFR_RNDN);
        dd_to_mpfr(error, values->high[k], values->low[k]);
        mpfr_sub(error, error, bigfloat_output(&run, 0), MPFR_RNDN);
        const double found[2] = {values->plain[k] - exact, mpfr_get_d(error, MPFR_RNDN)};
        for (int p = 0; p < 2; p++)
            errors[p] = isfinite(found[p])
                            ? fmax(errors[p], fabs(found[p]) / fmax(fabs(exact), floor))
                            : INFINITY;
        CU_ASSERT(fabs(values->low[k]) <= 0x1p-52 * fabs(values->high[k]));
    }
    bigfloat_run_clear(&run);
}

/* Every instruction set, compiled and interpreted, must give the same bits, and those must be
 * right. */
static void check_on(const formulas_t *formulas, const char *name, const input_columns_t *sample,
                     double floor) {
    program_t program = program_of(formulas, name);
    const values_t first = values_of(batch_new_interpreted(&program, ISA_PORTABLE), sample);
    double errors[2];
    worst_errors(errors, &program, sample, &first, floor);
    if (!(errors[0] < 1e-12 && errors[1] < 1e-28))
        fprintf(stderr, "%s: errors %g and %g\n", name, errors[0], errors[1]);
    CU_ASSERT(errors[0] < 1e-12 && errors[1] < 1e-28);
    for (isa_t isa = ISA_PORTABLE; isa < ISA_COUNT; isa++) {
        if (!isa_available(isa))
            continue;
        const values_t compiled = values_of(batch_new(&program, isa), sample);
        const values_t interpreted = values_of(batch_new_interpreted(&program, isa), sample);
        CU_ASSERT(same_values(&compiled, &first));
        CU_ASSERT(same_values(&interpreted, &first));
    }
    program_clear(&program);
}

static void check(const formulas_t *formulas, const char *name) {
    const input_columns_t sample = sample_of(name);
    check_on(formulas, name, &sample, 1);
}

static void built_in_formulas_agree_with_mpfr(void) {
    for (size_t i = 0; i < antenna_count; i++)
        check(test_formulas(), antenna_catalogue[i].name);
    for (size_t i = 0; i < COUNT_OF(four_parton); i++)
        check(test_formulas(), four_parton[i]);
}

static void every_operation_agrees_with_mpfr(void) {
    formulas_t *formulas = test_formulas_with(
        "all(x, y) = sqrt(x + y)*log(x/y) - exp(x - y)/7 + pi*x^9 - 1/(3 + y) + sqrt(x*y)^3\n"
        "identity(x) = x\nconstant(x) = 22/7\nminus(x) = -x\nsquare(x, y) = (x - y)^2\n");
    static const char *const names[] = {"all", "identity", "constant", "minus", "square"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        check(formulas, names[i]);
    formulas_free(formulas);
}

/* Each invariant that vanishes in the limit is scaled by 2^-40, or 2^-80 if both partons are soft.
 */
static void no_digits_are_lost_near_limits(void) {
    static const int powers[][6] = {{0, 1, 0, 1, 0, 1}, {0, 1, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 1},
                                    {0, 1, 1, 1, 1, 2}, {0, 1, 1, 0, 0, 1}, {0, 1, 0, 0, 1, 0}};
    for (size_t limit = 0; limit < COUNT_OF(powers); limit++) {
        input_columns_t sample = sample_of("limits");
        double scale = 0;
        for (size_t i = 0; i < 12; i++)
            for (size_t k = 0; k < POINTS; k++)
                sample.in[i][k] = ldexp(sample.in[i][k], -40 * powers[limit][i / 2]);
        /* A4 can change sign off the physical region, so errors count against its typical size. */
        program_t program = program_of(test_formulas(), "A4");
        const values_t values = values_of(batch_new(&program, ISA_PORTABLE), &sample);
        for (size_t k = 0; k < POINTS; k++)
            scale += log(fabs(values.high[k])) / POINTS;
        check_on(test_formulas(), "A4", &sample, exp(scale));
        program_clear(&program);
    }
}

static void bad_points_leave_the_others_alone(void) {
    formulas_t *formulas = test_formulas_with("f(x, y) = sqrt(x) + 1/(x - 4) + y");
    program_t program = program_of(formulas, "f");
    batch_t *batch = batch_new(&program, isa_default());
    const double x[] = {-1, 0, 4, 9};
    double plain[4], high[4], low[4];
    batch_run(batch, (double *[]){plain}, (const double *[]){x, NULL}, 4);
    batch_run_dd(batch, (double *[]){high, low}, (const double *[]){x, NULL, NULL, NULL}, 4);
    batch_run(batch, (double *[]){NULL}, (const double *[]){NULL, NULL}, 0);
    CU_ASSERT(!isfinite(plain[0]) && !isfinite(plain[2]));
    CU_ASSERT(!isfinite(high[0]) && !isfinite(high[2]));
    CU_ASSERT(plain[1] == -0.25 && high[1] == -0.25 && low[1] == 0);
    ASSERT_CLOSE(plain[3], 3.2, 1e-15);
    ASSERT_CLOSE(high[3], 3.2, 1e-15);
    batch_free(batch);
    program_clear(&program);
    formulas_free(formulas);
}

static bool is_compiled(const formulas_t *formulas, const char *name) {
    program_t program = program_of(formulas, name);
    batch_t *batch = batch_new(&program, isa_default());
    const bool compiled = batch_is_compiled(batch);
    batch_free(batch);
    program_clear(&program);
    return compiled;
}

static void built_in_formulas_are_compiled(void) {
    for (size_t i = 0; i < antenna_count; i++)
        CU_ASSERT(is_compiled(test_formulas(), antenna_catalogue[i].name));
    for (size_t i = 0; i < COUNT_OF(four_parton); i++)
        CU_ASSERT(is_compiled(test_formulas(), four_parton[i]));
}

/* The change to ff.A is in the 25th digit, and reaches ii.A_qqb_g through a call. */
static void an_override_is_never_replaced_by_a_kernel(void) {
    formulas_t *formulas = test_formulas_with(
        "ff.A(sij, sjk, sik, eps = 0) = ((1 - eps)*(sij/sjk + sjk/sij)\n"
        "    + (2 + 1e-24)*sik*s/(sij*sjk) - 2*eps)/s where s = sij + sjk + sik");
    CU_ASSERT(!is_compiled(formulas, "ff.A") && !is_compiled(formulas, "ii.A_qqb_g"));
    CU_ASSERT(is_compiled(formulas, "ff.D"));
    check(formulas, "ii.A_qqb_g");
    formulas_free(formulas);
}

static void quick_batches_agree_with_mpfr(void) {
    program_t program = program_of(test_formulas(), "At4");
    const input_columns_t sample = sample_of("quick");
    const values_t values = values_of(batch_new_quickly(&program, isa_default()), &sample);
    double errors[2];
    worst_errors(errors, &program, &sample, &values, 1);
    CU_ASSERT(errors[0] < 1e-12 && errors[1] < 1e-28);
    program_clear(&program);
}

static void the_environment_chooses_the_isa(void) {
    const char *set = getenv("ANTVERIFY_VECTOR");
    char *before = text_copy(set ? set : "");
    isa_t isa;
    problem_t problem;
    setenv("ANTVERIFY_VECTOR", "portable", 1);
    CU_ASSERT(isa_choose(&isa, &problem) && isa == ISA_PORTABLE);
    setenv("ANTVERIFY_VECTOR", "sse9", 1);
    CU_ASSERT(!isa_choose(&isa, &problem) && isa_available(isa));
    ASSERT_CONTAINS(problem.message, "use portable, avx2 or avx512");
    setenv("ANTVERIFY_VECTOR", before, 1);
    free(before);
}

TEST_SUITE(batch, TEST(built_in_formulas_agree_with_mpfr), TEST(every_operation_agrees_with_mpfr),
           TEST(no_digits_are_lost_near_limits), TEST(bad_points_leave_the_others_alone),
           TEST(built_in_formulas_are_compiled), TEST(an_override_is_never_replaced_by_a_kernel),
           TEST(quick_batches_agree_with_mpfr), TEST(the_environment_chooses_the_isa));
