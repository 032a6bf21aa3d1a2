#include "tests/support/checks.h"
#include "verify/checks/any_colours.h"

/* The soft limit of Z + jet, with this for the -c/(2*N) of the first term that has it. */
static void expect(const char *coefficient, verdict_t verdict, bool only_at_three) {
    char *text = test_card_edited("data/cards/vjet/qqb_gg.card", "-c/(2*N)", coefficient);
    problem_t problem;
    suite_t suite = {.formulas = test_formulas()};
    REQUIRE(suite_add_card(&suite, card_parse(suite.formulas, "mine.card", text, &problem), NULL,
                           &problem));
    REQUIRE(group_limits(&suite, &problem));
    const check_t *check = suite_find(&suite, "limits/card/mine/u_ux_to_z_g_g/soft-4");
    REQUIRE(check);
    settings_t settings = settings_default();
    settings.points = 3;
    outcome_t outcome = {0};
    any_colours_run(check->run, &outcome, check, &settings);
    CU_ASSERT_EQUAL(outcome.verdict, verdict);
    CU_ASSERT_EQUAL(strstr(outcome.summary.data, "N = 3 only") != NULL, only_at_three);
    outcome_clear(&outcome);
    suite_clear(&suite);
    free(text);
}

static void a_number_among_symbols_passes_at_three_colours(void) {
    expect("c*(CF - CA/2)", VERDICT_PASS, false);
    expect("c*(4/3 - N/2)", VERDICT_PASS, true);
}

static void a_wrong_number_fails(void) {
    expect("c*(3/2 - N/2)", VERDICT_FAIL, false);
}

TEST_SUITE(any_colours, TEST(a_number_among_symbols_passes_at_three_colours),
           TEST(a_wrong_number_fails));
