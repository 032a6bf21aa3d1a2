#include "tests/support/suite.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "tests/support/checks.h"

/* A built-in card with one edit, as a user's. */
static verdict_t edited(group_t *group, const char *path, const char *from, const char *to) {
    char *file = text_format("data/cards/%s.card", path);
    char *card = test_card_edited(file, from, to);
    const verdict_t verdict = test_group_verdict(group, "*/card/*", "", card);
    free(card);
    free(file);
    return verdict;
}

/* No pole sum sees it. */
static void a_lost_one_minus_eps_fails(void) {
    static const char *const faults[][3] = {
        {"dis/inclusive_g", "*2*Q2", "*2*(1 - eps)*Q2"},
        {"dy/qg", "/N*Q2", "/N*(1 - eps)*Q2"},
        {"higgs/qg", "/(4*N)", "/(4*N)/(1 - eps)"},
        {"ee/two_jets", "*(1 - eps)", ""},
        {"dis/inclusive_q", "*(1 - eps)", ""},
        {"dy/qqb", "*(1 - eps)", ""},
        {"higgs/gg", "/(1 - eps)", ""},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const char *const *fault = faults[i];
        CU_ASSERT_EQUAL(edited(group_closure, fault[0], fault[1], fault[1]), VERDICT_PASS);
        CU_ASSERT_EQUAL(edited(group_closure, fault[0], fault[1], fault[2]), VERDICT_FAIL);
        CU_ASSERT_EQUAL(edited(group_poles, fault[0], fault[1], fault[2]), VERDICT_PASS);
    }
}

/* A built-in card on planted formulas. */
static verdict_t planted(const char *path, const char *fault) {
    char *file = text_format("data/cards/%s.card", path);
    const verdict_t verdict = test_group_verdict(group_closure, "*", fault, embedded_text(file));
    free(file);
    return verdict;
}

/* The pi^2 by which a time-like form factor differs from a space-like one. */
static void a_lost_pi_squared_fails(void) {
    static const char *const faults[][2] = {
        {"ee/two_jets", "virtual.timelike = virtual.spacelike"},
        {"dis/inclusive_q", "virtual.spacelike = virtual.timelike"},
        {"dy/qqb", "virtual.timelike = virtual.spacelike"},
        {"higgs/gg", "virtual.higgs = N*(-2/eps^2 + pi^2/6) - (11*N - 2*NF)/(3*eps) + 5*N - 3*CF"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        CU_ASSERT_EQUAL(planted(faults[i][0], faults[i][1]), VERDICT_FAIL);
}

static void an_antenna_without_its_eps_terms_fails(void) {
    const char *fault = "ff.A(sij, sjk, sik, eps = 0) = (sij/sjk + sjk/sij + 2*sik*s/(sij*sjk))/s\n"
                        "    where s = sij + sjk + sik";
    static const char *const cards[] = {"ee/two_jets", "dis/inclusive_q", "dis/inclusive_g",
                                        "dy/qqb", "dy/qg"};
    for (size_t i = 0; i < COUNT_OF(cards); i++)
        CU_ASSERT_EQUAL(planted(cards[i], fault), VERDICT_FAIL);
}

/* What an antenna gains, real minus subtraction loses. */
static void the_finite_part_of_an_antenna_drops_out(void) {
    static const char *const changes[][3] = {
        {"ee/two_jets", " * ff.A(2,4,3)",
         " * own(2,4,3)\nown(sij, sjk, sik, eps = 0) = "
         "ff.A(sij, sjk, sik, eps) + 7*sik/(sij + sjk + sik)^2"},
        {"dis/inclusive_q", " * if.A_q_gq(2;4,3)",
         " * own(2;4,3)\nown(s, t, u, eps = 0) = if.A_q_gq(s, t, u, eps) + t/(s + t + u)^2"},
        {"dy/qg", " * ii.A_qg_q(1,2;4)",
         " * own(1,2;4)\nown(s, t, u, eps = 0) = ii.A_qg_q(s, t, u, eps) + t/s^2"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        CU_ASSERT_EQUAL(edited(group_closure, changes[i][0], changes[i][1], changes[i][2]),
                        VERDICT_PASS);
}

static void a_wrong_real_part_fails(void) {
    CU_ASSERT_EQUAL(edited(group_closure, "dy/qg", "term    coupling", "term    2*coupling"),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(edited(group_closure, "higgs/qqb", "norm    gV2", "norm    1.0001*gV2"),
                    VERDICT_FAIL);
}

static void a_born_of_zero_is_undecided(void) {
    CU_ASSERT_EQUAL(planted("dy/qg", "born.vector = 0"), VERDICT_INCONCLUSIVE);
}

TEST_SUITE(closure, TEST(a_lost_one_minus_eps_fails), TEST(a_lost_pi_squared_fails),
           TEST(an_antenna_without_its_eps_terms_fails),
           TEST(the_finite_part_of_an_antenna_drops_out), TEST(a_wrong_real_part_fails),
           TEST(a_born_of_zero_is_undecided));
