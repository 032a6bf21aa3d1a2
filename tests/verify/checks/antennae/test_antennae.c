#include "tests/support/checks.h"

#include "core/base/memory.h"

static void built_in_antennae_pass(void) {
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*", "", NULL), VERDICT_PASS);
    CU_ASSERT_EQUAL(test_group_verdict(group_relations, "*", "", NULL), VERDICT_PASS);
}

/* A spurious pole in the first variable is a wrong residue, or a new one, for every antenna. */
static void every_antenna_is_checked(void) {
    for (size_t i = 0; i < antenna_count; i++) {
        const char *name = antenna_catalogue[i].name;
        char *planted = text_format("%s(a, b, c, eps = 0) = 1/b", name);
        char *glob = text_format("antennae/limits/%s/*", name);
        CU_ASSERT_EQUAL(test_group_verdict(group_antennae, glob, planted, NULL), VERDICT_FAIL);
        free(planted);
        free(glob);
    }
}

static void a_wrong_eps_term_fails_the_collinear_limit_only(void) {
    const char *planted =
        "ff.A(a, b, c, eps = 0) = (a/b + b/a + 2*c*(a + b + c)/(a*b))/(a + b + c)";
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/ff.A/collinear-1-2", planted, NULL),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/ff.A/soft-2", planted, NULL),
                    VERDICT_PASS);
}

static void a_wrong_eikonal_or_kernel_fails(void) {
    CU_ASSERT_EQUAL(
        test_group_verdict(group_antennae, "*/soft-*", "eikonal(a, b, c) = c/(a*b)", NULL),
        VERDICT_FAIL);
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/if.F_g_gg/*",
                                       "split.gg(z, eps) = 2/(z*(1 - z))", NULL),
                    VERDICT_FAIL);
}

static void a_double_pole_fails(void) {
    const char *planted = "ii.G_qqb_g(s, t, u, eps = 0) = s/t^2";
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/ii.G_qqb_g/elsewhere", planted, NULL),
                    VERDICT_FAIL);
}

static void wrong_relations_fail(void) {
    static const char *const cases[][2] = {
        {"*/crossing/ii.A_qg_q", "ii.A_qg_q(s, t, u, eps) = ff.A(s, u, t, eps)"},
        {"*/symmetry/if.D_q_gg",
         "if.D_q_gg(s, t, u, eps) = ff.D(t, s, u, eps) - 3*t^2/(s*(s + t + u)^2)"},
        {"*/sums/ff.f", "ff.f(a, b, c, eps = 0) = 2*c/(a*b)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT_EQUAL(test_group_verdict(group_relations, cases[i][0], cases[i][1], NULL),
                        VERDICT_FAIL);
}

static void a_formula_that_is_not_rational_does_not_pass(void) {
    const char *planted = "ff.G(a, b, c, eps = 0) = sqrt(a)/b";
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/ff.G/*", planted, NULL),
                    VERDICT_INCONCLUSIVE);
}

TEST_SUITE(antennae, TEST(built_in_antennae_pass), TEST(every_antenna_is_checked),
           TEST(a_wrong_eps_term_fails_the_collinear_limit_only),
           TEST(a_wrong_eikonal_or_kernel_fails), TEST(a_double_pole_fails),
           TEST(wrong_relations_fail), TEST(a_formula_that_is_not_rational_does_not_pass));
