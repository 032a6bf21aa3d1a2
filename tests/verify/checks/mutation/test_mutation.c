#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "tests/support/suite.h"
#include "verify/checks/groups.h"
#include "verify/checks/mutation/campaign.h"

static void load(suite_t *suite, const char *path) {
    problem_t problem;
    *suite = (suite_t){.formulas = test_formulas()};
    REQUIRE(embedded_text(path));
    REQUIRE(suite_add_card(suite, card_parse(suite->formulas, path, embedded_text(path), &problem),
                           NULL, &problem));
    REQUIRE(group_limits(suite, &problem));
}

static bool all_limits_pass(const suite_t *suite) {
    const settings_t settings = campaign_settings(1);
    bool pass = true;
    for (size_t i = 0; pass && i < suite->check_count; i++)
        pass = trial_verdict(suite->checks + i, &settings) == VERDICT_PASS;
    return pass;
}

/* Counts each reason, and holds it against the limit checks. */
static void compare_routes(size_t *counts, const char *path, fault_t fault) {
    suite_t suite;
    load(&suite, path);
    size_t count = 0;
    site_t *sites = sites_of(&count, &suite, 1, fault);
    for (size_t i = 0; i < count; i++) {
        mutant_t mutant = mutant_of(sites + i);
        mutated_suite_t faulty;
        if (sites[i].line == 0 && mutated_suite_init(&faulty, &suite, &mutant, false)) {
            const harmless_t harmless = harmless_proof(&mutant, &suite, &faulty.suite, 1);
            CU_ASSERT_EQUAL(harmless != HARMLESS_NOT_SHOWN, all_limits_pass(&faulty.suite));
            counts[harmless]++;
        }
        if (sites[i].line == 0)
            mutated_suite_clear(&faulty);
        mutant_clear(&mutant);
    }
    free(sites);
    suite_clear(&suite);
}

static void harmless_mutants_pass_and_the_others_fail(void) {
    size_t counts[HARMLESS_NOT_SHOWN + 1] = {0};
    for (fault_t fault = FAULT_TINY; fault <= FAULT_MAP; fault++)
        compare_routes(counts, "data/cards/dis/q_qq.card", fault);
    compare_routes(counts, "data/cards/higgs/qqb.card", FAULT_DOUBLED);
    CU_ASSERT(counts[HARMLESS_IDENTICAL] > 0);
    CU_ASSERT(counts[HARMLESS_INTEGRABLE] > 0);
    CU_ASSERT(counts[HARMLESS_EQUIVALENT] > 0);
    CU_ASSERT(counts[HARMLESS_NOT_SHOWN] > 20);
}

static void changes_to_an_antenna(void) {
    static const struct {
        const char *numerator;
        harmless_t expected;
    } cases[] = {
        {"(1 - eps)*(sjk/sij + sij/sjk) - 2*eps", HARMLESS_IDENTICAL},
        {"(1 - eps)*(sij/sjk + sjk/sij)", HARMLESS_REGULAR},
        {"(1 + eps)*(sij/sjk + sjk/sij) - 2*eps", HARMLESS_NOT_SHOWN},
        {"(1 - eps)*(sij/sjk + sjk/sij) - 2*eps + 1", HARMLESS_NOT_SHOWN},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text =
            text_format("ff.A(sij, sjk, sik, eps = 0) = (%s)/(sij + sjk + sik) + 2*sik/(sij*sjk)",
                        cases[i].numerator);
        formulas_t *formulas = test_formulas_with(text);
        CU_ASSERT_EQUAL(harmless_antenna(test_formulas(), formulas, "ff.A"), cases[i].expected);
        formulas_free(formulas);
        free(text);
    }
}

/* A finite matrix element is beyond the limit checks, the only ones that this suite has. */
static void a_survivor_fails_the_run(void) {
    suite_t suite;
    load(&suite, "data/cards/higgs/qqb.card");
    const site_t site = {.fault = FAULT_TWO, .channel = suite.channels->channel, .line = 1};
    const settings_t settings = campaign_settings(1);
    seeded_t entry = {.mutant = mutant_of(&site), .compiles = true, .harmless = HARMLESS_NOT_SHOWN};
    mutated_suite_t faulty;
    REQUIRE(mutated_suite_init(&faulty, &suite, &entry.mutant, false));
    CU_ASSERT_EQUAL(harmless_proof(&entry.mutant, &suite, &faulty.suite, 1), HARMLESS_NOT_SHOWN);
    CU_ASSERT_EQUAL(trial_verdict(faulty.suite.checks, &settings), VERDICT_PASS);
    json_t *score = score_of(&(campaign_t){&entry, 1}, 1);
    CU_ASSERT_EQUAL(score_verdict(score), VERDICT_FAIL);
    CU_ASSERT_EQUAL(json_array_size(json_object_get(score, "survivors")), 1);
    json_decref(score);
    score = score_of(&(campaign_t){0}, 1);
    CU_ASSERT_EQUAL(score_verdict(score), VERDICT_INCONCLUSIVE);
    json_decref(score);
    mutated_suite_clear(&faulty);
    mutant_clear(&entry.mutant);
    suite_clear(&suite);
}

TEST_SUITE(mutation, TEST(harmless_mutants_pass_and_the_others_fail), TEST(changes_to_an_antenna),
           TEST(a_survivor_fails_the_run));
