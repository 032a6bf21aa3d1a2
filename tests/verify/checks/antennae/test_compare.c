#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "verify/checks/antennae/compare.h"
#include "verify/checks/groups.h"
#include "verify/report/suite.h"

static verdict_t verdict_of(const formulas_t *formulas, const char *id) {
    problem_t problem;
    suite_t suite = {.formulas = formulas};
    CU_ASSERT_TRUE(group_reference(&suite, &problem));
    const check_t *check = suite_find(&suite, id);
    REQUIRE(check);
    const settings_t settings = settings_default();
    outcome_t outcome = {0};
    check->run(&outcome, check, &settings);
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    suite_clear(&suite);
    return verdict;
}

static void every_table_is_matched(void) {
    problem_t problem;
    suite_t suite = {.formulas = test_formulas()};
    CU_ASSERT_TRUE(group_reference(&suite, &problem));
    CU_ASSERT_EQUAL(suite.check_count, 4 + 15 + 15 + 16);
    for (size_t i = 0; i < suite.check_count; i++)
        CU_ASSERT_EQUAL(verdict_of(test_formulas(), suite.checks[i].id), VERDICT_PASS);
    suite_clear(&suite);
}

static void wrong_formulas_fail(void) {
    static const char *const CASES[][2] = {
        {"A4.azimuth(a, b, c, d, e) = 0", "antennae/four-parton/A4"},
        {"B4(s12, s13, s14, s23, s24, s34) = 1/(s34 - s34)", "antennae/four-parton/B4"},
        {"C4(s12, s13) = s12", "antennae/four-parton/C4"},
        {"At4(s12, s13, s14, s23, s24, s34) = 0", "antennae/madgraph/g_g_to_z_u_ux"},
        {"B4V(s12, s13, s14, s23, s24, s34) = 0", "antennae/madgraph/u_d_to_z_u_d"},
        {"B4A(s12, s13, s14, s23, s24, s34) = 0", "antennae/madgraph/u_ux_to_z_d_dx"},
        {"C4(s12, s13, s14, s23, s24, s34) = 0", "antennae/madgraph/u_u_to_wp_u_d"},
        {"sm.g2.z(GF, MZ2) = sqrt(2)*GF*MZ2/16", "antennae/madgraph/u_g_to_z_u"},
        {"sm.g2.w(GF, MW2) = sqrt(2)*GF*MW2*(1 + 1e-9)", "antennae/madgraph/u_dx_to_wp_g"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        formulas_t *wrong = test_formulas_with(CASES[i][0]);
        CU_ASSERT_EQUAL(verdict_of(wrong, CASES[i][1]), VERDICT_FAIL);
        formulas_free(wrong);
    }
}

static verdict_t verdict_on_table(reference_t *table) {
    outcome_t outcome = {0};
    compare_madgraph(&outcome, test_formulas(), table);
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    reference_clear(table);
    return verdict;
}

static void the_born_of_a_loop_table_is_matched(void) {
    problem_t problem;
    reference_t table;
    REQUIRE(reference_load(&table, REFERENCE_MADGRAPH "virt_u_g_to_wp_d.txt", &problem));
    CU_ASSERT_EQUAL(verdict_on_table(&table), VERDICT_PASS);
}

static void a_table_that_compares_nothing_does_not_pass(void) {
    static const char *const TABLES[] = {"1 2 3\n", "# process: u u~ > z\n1 0 0 1\n",
                                         "# process: u s~ > w+\n1 0 0 1 1 0 0 -1 2 0 0 0 0\n"};
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        problem_t problem;
        reference_t table;
        REQUIRE(reference_parse(&table, "t.txt", TABLES[i], &problem));
        CU_ASSERT_NOT_EQUAL(verdict_on_table(&table), VERDICT_PASS);
    }
}

TEST_SUITE(compare, TEST(every_table_is_matched), TEST(wrong_formulas_fail),
           TEST(the_born_of_a_loop_table_is_matched),
           TEST(a_table_that_compares_nothing_does_not_pass));
