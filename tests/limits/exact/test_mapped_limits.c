#include "tests/support/checks.h"

static void expect(const char *from, const char *to, const char *glob, verdict_t verdict) {
    char *card = test_card_edited("data/cards/rr-dy/gg_qqb.card", from, to);
    CU_ASSERT_EQUAL(test_group_verdict(group_limits, glob, "", card), verdict);
    free(card);
}

static void right_terms_cancel_where_a_mapped_parton_is_collinear(void) {
    expect("", "", "*/after-*", VERDICT_PASS);
}

/* The two antennae have the same pole, so every limit of the real partons passes. */
static void an_iterated_term_with_another_first_antenna_fails_only_there(void) {
    const char *right = "-c*N * ii.D_g1g2_q(1,2;5)", *wrong = "-c*N * ii.A_qg_q(1,2;5)";
    expect(right, wrong, "*/[sc]o[fl][tl]*", VERDICT_PASS);
    expect(right, wrong, "*/after-ii-1-2-5-collinear-1-4", VERDICT_FAIL);
}

TEST_SUITE(mapped_limits, TEST(right_terms_cancel_where_a_mapped_parton_is_collinear),
           TEST(an_iterated_term_with_another_first_antenna_fails_only_there));
