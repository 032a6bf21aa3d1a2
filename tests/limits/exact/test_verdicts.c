/* Each fault must fail on both routes: the series and the numerical scan. */
#include "tests/support/checks.h"

#include "core/base/memory.h"
#include "limits/exact/routes.h"

static const char three_jets[] = "data/cards/ee/three_jets_gg.card";
static const char z_jet[] = "data/cards/vjet/qqb_gg.card";
static const char dis_gluon[] = "data/cards/dis/g_qqg.card";

static const limit_t soft_4 = {.soft = 1U << 3}, soft_5 = {.soft = 1U << 4};
static const limit_t collinear_4_5 = {.clusters = {3U << 3}},
                     collinear_2_4 = {.clusters = {5U << 1}};

/* Takes over the text. */
static routes_t rule(char *text, limit_t limit, int depth, bool averaged) {
    problem_t problem;
    card_t *card = card_parse(test_formulas(), "test.card", text, &problem);
    channel_t *channel = card ? channel_compile(card, 0, &problem) : NULL;
    free(text);
    REQUIRE(channel);
    approach_t approach;
    approach_init(&approach, channel, &limit, false);
    if (!averaged)
        approach.trajectory.azimuths = 1;
    const settings_t settings = {.seed = 1, .points = CORNER_COUNT, .depth = depth};
    const routes_t routes = routes_run(&approach, &settings, "test");
    approach_clear(&approach);
    channel_free(channel);
    card_free(card);
    return routes;
}

static void expect_both(routes_t routes, verdict_t verdict) {
    CU_ASSERT_EQUAL(routes.verdict, verdict);
    CU_ASSERT_EQUAL(routes.proof.verdict, verdict);
    CU_ASSERT_EQUAL(routes.survey.verdict, verdict);
}

static void expect_edit(const char *path, const char *from, const char *to, limit_t limit,
                        verdict_t verdict) {
    expect_both(rule(test_card_edited(path, from, to), limit, 30, true), verdict);
}

static void a_right_card_has_the_expected_powers(void) {
    for (int depth = 30; depth <= 100; depth += 70) {
        const routes_t routes = rule(test_card_edited(z_jet, "", ""), soft_4, depth, true);
        expect_both(routes, VERDICT_PASS);
        CU_ASSERT_EQUAL(routes.evidence, EVIDENCE_EXACT);
        ASSERT_CLOSE(routes.survey.scan.real_power, -2, 1e-6);
        ASSERT_CLOSE(routes.survey.scan.remainder_power, -1, 1e-6);
        ASSERT_CLOSE(routes.survey.scan.mismatch, -depth, 0.1);
    }
}

static void a_coefficient_wrong_by_1e_12_fails(void) {
    expect_edit(z_jet, "term    c*N/2", "term (1 + 1e-12)*c*N/2", soft_4, VERDICT_FAIL);
}

/* At the last depth it is as large as the integrable remainder, so the scan must go on. */
static void a_coefficient_wrong_by_1e_28_fails(void) {
    expect_edit(z_jet, "term    c*N/2", "term (1 + 1e-28)*c*N/2", soft_4, VERDICT_FAIL);
}

static void the_series_sees_what_the_scan_cannot(void) {
    const routes_t routes =
        rule(test_card_edited(z_jet, "term    c*N/2", "term (1 + 1e-90)*c*N/2"), soft_4, 30, true);
    CU_ASSERT_EQUAL(routes.survey.verdict, VERDICT_PASS);
    CU_ASSERT_EQUAL(routes.verdict, VERDICT_FAIL);
}

static void a_missing_term_fails(void) {
    expect_edit(z_jet, "term    -c/(2*N)", "# ", soft_4, VERDICT_FAIL);
    expect_edit(z_jet, "term    -c/(2*N)", "# ", soft_5, VERDICT_PASS);
}

static void a_wrong_map_fails(void) {
    expect_edit(three_jets, "ff.d(2,4,5) * ff.A([24],[45],3)",
                "ff.d(2,4,5) @ ff(2,5,4) * ff.A([25],[45],3)", collinear_2_4, VERDICT_FAIL);
}

/* Here the reduced matrix element is 1, so only the observable can tell. */
static void the_observable_exposes_a_wrong_map(void) {
    const char *path = "data/cards/ee/two_jets.card";
    expect_edit(path, "* ff.A(2,4,3)", "* ff.A(2,4,3) @ ff(2,4,3)", collinear_2_4, VERDICT_PASS);
    expect_edit(path, "* ff.A(2,4,3)", "* ff.A(2,4,3) @ ff(2,3,4)", collinear_2_4, VERDICT_FAIL);
}

static void swapped_slots_fail(void) {
    expect_edit(dis_gluon, "if.A_q_gq([2];[45],3)", "if.A_q_gq([2];3,[45])", collinear_2_4,
                VERDICT_FAIL);
}

static void a_missing_azimuthal_average_fails(void) {
    expect_both(rule(test_card_edited(z_jet, "", ""), collinear_4_5, 30, true), VERDICT_PASS);
    expect_both(rule(test_card_edited(z_jet, "", ""), collinear_4_5, 30, false), VERDICT_FAIL);
}

/* N/2 - 9/(2N) is zero for three colours. */
static void structures_are_judged_apart(void) {
    expect_edit(z_jet, "term    c*N/2", "term c*(N - 9/(2*N))", soft_4, VERDICT_FAIL);
}

static void a_term_must_not_bring_a_singularity_of_its_own(void) {
    const limit_t quarks_collinear = {.clusters = {3U << 1}};
    const char *path = "data/cards/ee/two_jets.card";
    expect_edit(path, "", "", quarks_collinear, VERDICT_PASS);
    expect_edit(path, "term ", "term eu^2*ff.E(4,2,3)\nterm ", quarks_collinear, VERDICT_FAIL);
}

static void a_card_without_a_series_is_judged_by_the_scan(void) {
    const routes_t routes =
        rule(test_card_edited("data/cards/ee/two_jets.card", "real ", "real eu^2*log(s(2,4)) +"),
             soft_4, 30, true);
    CU_ASSERT_EQUAL(routes.verdict, VERDICT_PASS);
    CU_ASSERT_EQUAL(routes.evidence, EVIDENCE_NUMERICAL);
}

static void comparing_nothing_never_passes(void) {
    static const char *const reals[] = {"s(2,3)*(s(2,4) + 1) - s(2,3)*s(2,4) - s(2,3)",
                                        "1/(s(2,3) + s(2,4) + s(3,4) - Q2)"};
    for (size_t i = 0; i < COUNT_OF(reals); i++) {
        char *text = text_format("process a* > u u~ g\nreal %s", reals[i]);
        CU_ASSERT_EQUAL(rule(text, soft_4, 30, true).verdict, VERDICT_INCONCLUSIVE);
    }
}

TEST_SUITE(verdicts, TEST(a_right_card_has_the_expected_powers),
           TEST(a_coefficient_wrong_by_1e_12_fails), TEST(a_coefficient_wrong_by_1e_28_fails),
           TEST(the_series_sees_what_the_scan_cannot), TEST(a_missing_term_fails),
           TEST(a_wrong_map_fails), TEST(the_observable_exposes_a_wrong_map),
           TEST(swapped_slots_fail), TEST(a_missing_azimuthal_average_fails),
           TEST(structures_are_judged_apart), TEST(a_term_must_not_bring_a_singularity_of_its_own),
           TEST(a_card_without_a_series_is_judged_by_the_scan),
           TEST(comparing_nothing_never_passes));
