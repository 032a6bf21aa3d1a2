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

/* A finite term in the final-final antenna goes into every crossing of it, and into no limit. */
static void each_crossing_sees_a_fault_in_its_parent(void) {
    static const char *const cases[][2] = {
        {"crossing/ii.A_qg_q", "A"},   {"crossing/ii.A_qqb_g", "A"}, {"crossing/if.A_g_qqb", "A"},
        {"crossing/ii.D_qg_g", "d"},   {"symmetry/if.D_q_gg", "d"},  {"sums/if.D_g", "d"},
        {"crossing/ii.E_qqb_qp", "E"}, {"crossing/ii.E_qqp_q", "E"}, {"crossing/if.E_q_qqp", "E"},
        {"crossing/ii.F_gg_g", "f"},   {"crossing/ii.G_qqb_g", "G"}, {"crossing/ii.G_gq_q", "G"},
        {"crossing/if.G_q_qg", "G"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *name = text_format("ff.%s", cases[i][1]);
        const definition_t *parent = formulas_find(test_formulas(), name);
        REQUIRE(parent);
        const expr_t *body = parent->body;
        char *planted =
            text_format("%s(sij, sjk, sik, eps = 0) = %.*s + 1/s where s = sij + sjk + sik", name,
                        (int)(body->end - body->begin), parent->text + body->begin);
        char *glob = text_format("antennae/%s", cases[i][0]);
        CU_ASSERT_EQUAL(test_group_verdict(group_relations, glob, planted, NULL), VERDICT_FAIL);
        free(glob);
        free(planted);
        free(name);
    }
}

static void a_formula_that_is_not_rational_does_not_pass(void) {
    const char *planted = "ff.G(a, b, c, eps = 0) = sqrt(a)/b";
    CU_ASSERT_EQUAL(test_group_verdict(group_antennae, "*/ff.G/*", planted, NULL),
                    VERDICT_INCONCLUSIVE);
}

TEST_SUITE(antennae, TEST(built_in_antennae_pass), TEST(every_antenna_is_checked),
           TEST(a_wrong_eps_term_fails_the_collinear_limit_only),
           TEST(a_wrong_eikonal_or_kernel_fails), TEST(a_double_pole_fails),
           TEST(wrong_relations_fail), TEST(each_crossing_sees_a_fault_in_its_parent),
           TEST(a_formula_that_is_not_rational_does_not_pass));
