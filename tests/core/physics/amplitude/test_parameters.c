#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/parameters.h"

#include <stdio.h>

/* MadGraph's defaults, as its tables print them. */
static const double ALPHA = 7.5467711139788835e-03, GF = 1.16639e-5, MZ = 91.188,
                    MW = 8.0419002445756163e+01, SIN2W = 2.2224648578577766e-01;

enum { PHOTON, Z, W, ANGLE, Z_MASS, W_MASS, STRONG, VUD, VUS, OUTPUTS };

typedef struct {
    bool ok;
    problem_t problem;
    double value[OUTPUTS];
} derived_t;

/* `settings` is like "MZ 91 MW 80". */
static derived_t derive(const char *settings) {
    derived_t derived = {.ok = true};
    program_t program = {0};
    compiler_t compiler = {
        .program = &program, .formulas = test_formulas(), .problem = &derived.problem};
    parameters_t parameters;
    parameters_init(&parameters);
    char name[20], value[40];
    for (int used = 0; derived.ok && sscanf(settings, "%19s %39s%n", name, value, &used) == 2;
         settings += used)
        derived.ok =
            parameters_set(&parameters, name, compile_text(&compiler, value), &derived.problem);
    couplings_t c;
    derived.ok = derived.ok && couplings_derive(&c, &compiler, &parameters);
    if (derived.ok) {
        const node_t outputs[OUTPUTS] = {c.photon, c.z,      c.w,         c.sin2w,    c.MZ,
                                         c.MW,     c.strong, c.ckm[0][0], c.ckm[0][1]};
        for (size_t i = 0; i < OUTPUTS; i++)
            program_output(&program, outputs[i]);
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, derived.value, NULL);
        double_run_clear(&run);
    }
    program_clear(&program);
    return derived;
}

static void expect_couplings(const derived_t *derived, double alpha, double sin2w) {
    CU_ASSERT_TRUE(derived->ok);
    const double e2 = 4 * M_PI * alpha;
    ASSERT_CLOSE(derived->value[PHOTON], e2, 1e-13);
    ASSERT_CLOSE(derived->value[W], e2 / (4 * sin2w), 1e-13);
    ASSERT_CLOSE(derived->value[Z], e2 / (16 * sin2w * (1 - sin2w)), 1e-13);
    ASSERT_CLOSE(derived->value[ANGLE], sin2w, 1e-13);
}

static derived_t derive_subset(unsigned subset, const double values[5]) {
    text_t settings = {0};
    text_append(&settings, " ");
    for (unsigned i = 0; i < 5; i++)
        if (subset >> i & 1)
            text_append(&settings, "%s %.17g ", parameter_name(PARAMETER_ALPHA + i), values[i]);
    const derived_t derived = derive(settings.data);
    free(settings.data);
    return derived;
}

static void every_subset_of_the_defaults_gives_the_defaults(void) {
    for (unsigned subset = 0; subset < 32; subset++) {
        const derived_t derived = derive_subset(subset, (double[]){ALPHA, GF, MZ, MW, SIN2W});
        expect_couplings(&derived, ALPHA, SIN2W);
        ASSERT_CLOSE(derived.value[Z_MASS], MZ, 1e-13);
        ASSERT_CLOSE(derived.value[W_MASS], MW, 1e-13);
        ASSERT_CLOSE(derived.value[STRONG], 4 * M_PI * 0.118, 1e-15);
    }
}

static void any_three_independent_inputs_fix_the_rest(void) {
    const double alpha = 1 / 128.0, mz = 95, mw = 83, sin2w = 1 - mw * mw / (mz * mz);
    const double gf = M_PI * alpha / (sqrt(2) * mw * mw * sin2w);
    for (unsigned subset = 0; subset < 32; subset++) {
        /* MZ, MW and sin2w are only two independent numbers. */
        if (__builtin_popcount(subset) < 3 || (subset & 3) == 0)
            continue;
        const derived_t derived = derive_subset(subset, (double[]){alpha, gf, mz, mw, sin2w});
        expect_couplings(&derived, alpha, sin2w);
        ASSERT_CLOSE(derived.value[W_MASS], mw, 1e-13);
    }
}

static void given_values_are_used_as_they_are(void) {
    derived_t derived = derive("alpha 1/137 GF 1e-5 MZ 90 MW 80 sin2w 0.25 Vus 0.2");
    ASSERT_CLOSE(derived.value[PHOTON], 4 * M_PI / 137, 1e-14);
    ASSERT_CLOSE(derived.value[W], sqrt(2) * 1e-5 * 80 * 80, 1e-14);
    ASSERT_CLOSE(derived.value[Z], sqrt(2) * 1e-5 * 90 * 90 / 4, 1e-14);
    ASSERT_CLOSE(derived.value[ANGLE], 0.25, 0);
    ASSERT_CLOSE(derived.value[VUD], 1, 0);
    ASSERT_CLOSE(derived.value[VUS], 0.2, 1e-15);
    derived = derive("alpha 1/128 sin2w 0.231 MZ 91.2 MW 80.4");
    expect_couplings(&derived, 1 / 128.0, 0.231);
    derived = derive("sin2w 0.231");
    ASSERT_CLOSE(derived.value[PHOTON], 4 * M_PI * ALPHA, 1e-14);
}

static void unphysical_values_are_refused(void) {
    static const char *const CASES[][2] = {{"alphas 0.1", "did you mean 'alpha_s'"},
                                           {"MZ 90 MZ 91", "twice"},
                                           {"alpha_s -0.1", "must be positive"},
                                           {"MZ 0", "must be positive"},
                                           {"sin2w 1", "between 0 and 1"},
                                           {"Vud 1.5", "CKM"},
                                           {"MW 100", "no weak angle"},
                                           {"alpha 0.1", "no weak angle"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const derived_t derived = derive(CASES[i][0]);
        CU_ASSERT_FALSE(derived.ok);
        ASSERT_CONTAINS(derived.problem.message, CASES[i][1]);
    }
}

TEST_SUITE(parameters, TEST(every_subset_of_the_defaults_gives_the_defaults),
           TEST(any_three_independent_inputs_fix_the_rest), TEST(given_values_are_used_as_they_are),
           TEST(unphysical_values_are_refused));
