#include "tests/support/suite.h"

#include "tests/support/checks.h"
#include "verify/checks/paper/comparisons.h"

static void a_new_difference_turns_it_red(void) {
    static const char *const faults[][2] = {
        {"*/S.qqb_gg", "if.D_q_gg(s, t, u, eps = 0) = ff.d(t, s, u, eps)"},
        {"*/alpha_Z", "sm.g2.z(GF, MZ2) = sqrt(2)*GF*MZ2/16"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++)
        CU_ASSERT_EQUAL(test_group_verdict(group_paper, faults[i][0], faults[i][1], NULL),
                        VERDICT_FAIL);
}

static verdict_t compared(printed_t item, const char *from, const char *to) {
    const suite_t suite = {.formulas = test_formulas()};
    const settings_t settings = settings_default();
    char *text = test_card_edited(item.file, from, to);
    outcome_t outcome = {0};
    printed_compare(&outcome, &item, text, &suite, &settings);
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    free(text);
    return verdict;
}

static void the_sign_alone_does_not_mend_the_four_quark_element(void) {
    const printed_t item = {"test", .file = "data/paper/section6/qqb_qqb.card",
                            .compare = compare_element};
    CU_ASSERT_EQUAL(compared(item, "+ 2/N*(", "- 2/N*("), VERDICT_FAIL);
}

static void the_flavour_sum_sees_a_wrong_sign(void) {
    const printed_t item = {
        "test", .file = "data/paper/section6/dis_q_qq.card", .compare = compare_element,
        .derived = "a* u > u u u~, a* u > u d d~, a* u > u s s~, a* u > u c c~, a* u > u b b~"};
    CU_ASSERT_EQUAL(compared(item, "- 1/N*(C4", "- 1/N*(C4"), VERDICT_PASS);
    CU_ASSERT_EQUAL(compared(item, "- 1/N*(C4", "+ 1/N*(C4"), VERDICT_FAIL);
}

TEST_SUITE(section6, TEST(a_new_difference_turns_it_red),
           TEST(the_sign_alone_does_not_mend_the_four_quark_element),
           TEST(the_flavour_sum_sees_a_wrong_sign));
