#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "tests/support/checks.h"
#include "verify/checks/poles/contributions.h"

#define QQB_GG "poles/vjet/u_ux_to_z_g_g/u_ux_to_z_g"
#define FIVE_GLUONS "poles/dijet/g_g_to_g_g_g/g_g_to_g_g"

/* The built-in cards and a user's, with their pole checks. */
typedef struct {
    formulas_t *formulas;
    suite_t suite;
} bench_t;

static void bench_init(bench_t *bench, const char *planted, const char *card) {
    problem_t problem;
    bench->formulas = test_formulas_with(planted);
    bench->suite = (suite_t){.formulas = bench->formulas};
    REQUIRE(suite_add_builtin_cards(&bench->suite, &problem));
    REQUIRE(!card ||
            suite_add_card(&bench->suite, card_parse(bench->formulas, "mine.card", card, &problem),
                           NULL, &problem));
    REQUIRE(group_poles(&bench->suite, &problem));
}

static void bench_clear(bench_t *bench) {
    suite_clear(&bench->suite);
    formulas_free(bench->formulas);
}

/* The check must fail with each of these notes, and leave nothing else. */
static void expect_left(const char *planted, const char *card, const char *id,
                        const char *const *notes, size_t count) {
    bench_t bench;
    bench_init(&bench, planted, card);
    const check_t *check = suite_find(&bench.suite, id);
    REQUIRE(check);
    const settings_t settings = settings_default();
    outcome_t outcome = {0};
    check->run(&outcome, check, &settings);
    CU_ASSERT_EQUAL(outcome.verdict, VERDICT_FAIL);
    REQUIRE(outcome.notes.data);
    size_t left = 0;
    for (const char *at = outcome.notes.data; (at = strstr(at, "left at ")); at++)
        left++;
    CU_ASSERT_EQUAL(left, count);
    for (size_t i = 0; i < count; i++)
        ASSERT_CONTAINS(outcome.notes.data, notes[i]);
    outcome_clear(&outcome);
    bench_clear(&bench);
}

#define EXPECT_LEFT(planted, card, id, ...)                                                        \
    expect_left(planted, card, id, (const char *[]){__VA_ARGS__},                                  \
                COUNT_OF(((const char *[]){__VA_ARGS__})))

/* The two exceptions have no collinear limit, and so no Born. */
static void every_channel_enters_a_pole_sum(void) {
    bench_t bench;
    bench_init(&bench, "", NULL);
    for (size_t i = 0; i < bench.suite.channel_count; i++) {
        const suite_channel_t *entry = bench.suite.channels + i;
        if (entry->channel->card->unresolved != 1)
            continue;
        size_t checks = 0;
        for (size_t k = 0; k < bench.suite.check_count; k++)
            checks += bench.suite.checks[k].channel == entry->channel;
        process_t borns[MAX_BORNS];
        CU_ASSERT_EQUAL(checks, contributions_borns(borns, entry->channel));
        CU_ASSERT_EQUAL(checks == 0, text_equal(entry->name, "higgs/u_ux_to_h_g") ||
                                         text_equal(entry->name, "vjet/u_ux_to_wp_s_cx"));
    }
    bench_clear(&bench);
}

/* ---- Faults that real calculations have had */

static void an_nf_term_in_the_real_part_but_not_the_virtual(void) {
    const char *fault = "catani.gamma.g = 11/6*CA";
    EXPECT_LEFT(fault, NULL, QQB_GG, "1/eps, colour NF, delta(1 - x1)*delta(1 - x2): -1/3\n");
    EXPECT_LEFT(fault, NULL, FIVE_GLUONS, "1/eps, colour NF, delta(1 - x1)*delta(1 - x2): -4/3\n");
}

/* The 3/2 should meet the density at x = 1. With a density of 1 it makes no difference, so the sum
 * rule passes. */
static void an_end_point_term_without_its_parton_distribution(void) {
    const char *fault = "ordered.qq(x) = 3/2 + 2*D0(x) - 1 - x";
    CU_ASSERT_EQUAL(test_group_verdict(group_operators, "*/quark-number", fault, NULL),
                    VERDICT_PASS);
    EXPECT_LEFT(fault, NULL, "poles/dis/astar_u_to_u_g_g/astar_u_to_u_g",
                "1/eps, colour N, no distribution: 3/4\n",
                "1/eps, colour 1/N, no distribution: -3/4\n",
                "1/eps, colour N, delta(1 - x): -3/4\n", "1/eps, colour 1/N, delta(1 - x): 3/4\n");
}

/* At eps = 1 and mu = Q the two errors sum to zero. */
static void a_single_pole_that_offsets_a_double_pole(void) {
    EXPECT_LEFT("catani.casimir.q = CF + 1\ncatani.gamma.q = 3/2*CF - 1", NULL,
                "poles/ee/astar_to_u_ux_g/astar_to_u_ux",
                "1/eps^2, colour 1, no distribution: -2\n", "1/eps, colour 1, no distribution: 2\n",
                "1/eps, colour 1, log(|s23|/mu^2): 2\n");
}

/* ---- Other faults */

/* The mean correlation conserves colour, so only the logarithms tell it from the true one. */
static void four_gluons_need_their_colour_correlations(void) {
    EXPECT_LEFT("catani.gggg(s12, s13, s14) = -N/3", NULL, FIVE_GLUONS,
                "colour N, log(|s12|/mu^2): about", "colour N, log(|s13|/mu^2): about",
                "colour N, log(|s14|/mu^2): about");
}

static void a_dropped_term(void) {
    char *card = test_card_edited("data/cards/vjet/qg.card", "term    -c/N       * ii.A_qg_q", "#");
    EXPECT_LEFT("", card, "poles/card/mine/u_g_to_z_u_g/u_ux_to_z_g",
                "delta(1 - x1): -(1 - 2*x2 + 2*x2^2)/2");
    free(card);
}

static void a_reduced_matrix_element_with_partons_in_the_wrong_slots(void) {
    char *card = test_card_edited("data/cards/vjet/qg.card", "ii.A_qg_q([1],[2];[4])",
                                  "ii.A_qg_q([2],[1];[4])");
    bench_t bench;
    bench_init(&bench, "", card);
    const check_t *check = suite_find(&bench.suite, "poles/card/mine/u_g_to_z_u_g/u_g_to_z_u");
    REQUIRE(check);
    const settings_t settings = settings_default();
    outcome_t outcome = {0};
    check->run(&outcome, check, &settings);
    CU_ASSERT_EQUAL(outcome.verdict, VERDICT_FAIL);
    ASSERT_CONTAINS(outcome.notes.data, "1/eps^2, colour N, delta(1 - x1)*delta(1 - x2): about");
    outcome_clear(&outcome);
    bench_clear(&bench);
    free(card);
}

static void a_wrong_kernel_or_operator(void) {
    static const char *const faults[][2] = {
        {"*/quark-number", "ordered.qq(x) = 2*D0(x) - 1 - x"},
        {"*/quark-momentum", "ordered.gq(x) = 2/x - 2"},
        {"*/gluon-momentum", "ordered.ggF(x) = -2/3*delta(1 - x)"},
        {"*/kernels/qg", "ordered.qg(x) = 2/3"},
        {"*/operators/qg", "operator.qg(scale) = operator.gg(scale)"},
        {"*/operators/gg", "timelike(Q2) = spacelike(Q2)"},
        {"*/two-quarks", "operator.qqbF(scale) = operator.qgF(scale)"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        CU_ASSERT_EQUAL(test_group_verdict(group_operators, faults[i][0], "", NULL), VERDICT_PASS);
        CU_ASSERT_EQUAL(test_group_verdict(group_operators, faults[i][0], faults[i][1], NULL),
                        VERDICT_FAIL);
    }
}

TEST_SUITE(poles, TEST(every_channel_enters_a_pole_sum),
           TEST(an_nf_term_in_the_real_part_but_not_the_virtual),
           TEST(an_end_point_term_without_its_parton_distribution),
           TEST(a_single_pole_that_offsets_a_double_pole),
           TEST(four_gluons_need_their_colour_correlations), TEST(a_dropped_term),
           TEST(a_reduced_matrix_element_with_partons_in_the_wrong_slots),
           TEST(a_wrong_kernel_or_operator));
