#include "tests/support/checks.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/nnlo/nnlo_antennae.h"

static const char two_jets[] = "data/cards/rr-2jet/qqbgg.card";
static const char dis[] = "data/cards/rr-dis/q_qgg.card";
static const char drell_yan[] = "data/cards/rr-dy/qqb_gg.card";

/* The checks pass as they are, and fail with the formulas planted. */
static void assert_caught(group_t *group, const char *glob, const char *planted, const char *card) {
    CU_assertImplementation(test_group_verdict(group, glob, "", card) == VERDICT_PASS, __LINE__,
                            glob, __FILE__, "", CU_FALSE);
    CU_assertImplementation(test_group_verdict(group, glob, planted, card) == VERDICT_FAIL,
                            __LINE__, planted, __FILE__, "", CU_FALSE);
}

/* On shell and conserving momentum, but it shares the recoil wrongly between the beams. */
static const char lopsided_ii4[] = "map.ii4.x1(p1, p2, kj, kk) = dot(q, q)/s(p1, p2)\n"
                                   "    where q = p1 + p2 - kj - kk\n"
                                   "map.ii4.x2(p1, p2, kj, kk) = 1\n";
/* The tripole map: right in every double limit, but it does not turn into map.ff. */
static const char tripole_ff4[] =
    "map.ff4.I(pi, pj, pk, pl) = P - dot(P, P)/s(P, pl)*pl where P = pi + pj + pk\n";
static const char forgetful_if4[] = "map.if4.x(p, kj, kk, kl) = map.if.x(p, kk, kl)\n";

static void wrong_maps_fail_their_checks(void) {
    assert_caught(group_maps, "*/if4/on-shell*", forgetful_if4, NULL);
    assert_caught(group_maps, "*/ff4/on-shell*", "kallen(a, b, c) = (a - b - c)^2", NULL);
    assert_caught(group_maps, "*/ii4/on-shell*", "map.ii4.spectator(a, b, j, k, l) = l", NULL);
    assert_caught(group_maps, "*/if4/collinear-1-5-6", forgetful_if4, NULL);
    assert_caught(group_maps, "*/ii4/collinear-2-5-6", lopsided_ii4, NULL);
    assert_caught(group_maps, "*/ii4/to-nlo-soft-5", lopsided_ii4, NULL);
    assert_caught(group_maps, "*/if4/to-nlo-collinear-5-6", forgetful_if4, NULL);
    assert_caught(group_maps, "*/ff4/to-nlo-soft-5", tripole_ff4, NULL);
    CU_ASSERT_EQUAL(test_group_verdict(group_maps, "*/ii4/on-shell*", lopsided_ii4, NULL),
                    VERDICT_PASS);
}

static void wrong_maps_fail_the_cards(void) {
    assert_caught(group_limits, "*/collinear-2-4-5", lopsided_ii4, embedded_text(drell_yan));
    assert_caught(group_limits, "*/soft-4", lopsided_ii4, embedded_text(drell_yan));
    assert_caught(group_limits, "*/collinear-2-4-5", forgetful_if4, embedded_text(dis));
    assert_caught(group_limits, "*/collinear-4-5", tripole_ff4, embedded_text(two_jets));
    CU_ASSERT_EQUAL(
        test_group_verdict(group_limits, "*/soft-4-5", tripole_ff4, embedded_text(two_jets)),
        VERDICT_PASS);
}

static void the_ordered_map_needs_the_abelian_antenna_split(void) {
    const char *whole =
        "At4.ordered(s12, s13, s14, s23, s24, s34) = At4(s12, s13, s14, s23, s24, s34)/2";
    assert_caught(group_limits, "*/collinear-2-4", whole, embedded_text(two_jets));
}

/* Each kind of double limit sees a wrong four-parton term. */
static void a_wrong_term_fails_each_double_limit(void) {
    static const char *const limits[] = {"*/soft-4-5", "*/collinear-1-4-5",
                                         "*/soft-4-collinear-2-5", "*/collinear-1-4-collinear-2-5"};
    char *card = test_card_edited(drell_yan, "-c/N * At4", "-1.000001*c/N * At4");
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        CU_ASSERT_EQUAL(test_group_verdict(group_limits, limits[i], "", card), VERDICT_FAIL);
    free(card);
}

static void only_the_triple_collinear_limit_needs_c4(void) {
    char *card = test_card_edited("data/cards/rr-dy/qq_qq.card", "term    -2/N*", "term    0*");
    CU_ASSERT_EQUAL(test_group_verdict(group_limits, "*/collinear-?-4-5", "", card), VERDICT_FAIL);
    CU_ASSERT_EQUAL(test_group_verdict(group_limits, "*/collinear-?-?", "", card), VERDICT_PASS);
    CU_ASSERT_EQUAL(test_group_verdict(group_limits, "*/soft-*", "", card), VERDICT_PASS);
    free(card);
}

static void wrong_antennae_and_kernels_fail(void) {
    static const char *const cases[][2] = {
        {"*/A4/ff", "A4.azimuth(s13, s14, s23, s24, s34) = 0"},
        {"*/A4/ii-1-2",
         "soft.gg(ab, ac, ad, bc, bd, cd) = eikonal(ab, bc, ac)*eikonal(ac, cd, ad)"},
        {"*/A4/if-3", "triple.t(z1, z2, s12, s13, s23) = 2*(z1*s23 - z2*s13)/(z1 + z2)"},
        {"*/At4/if-1", "triple.abelian(z1, z2, z3, s12, s13, s23) = 1"},
        {"*/At4/ii-3-4", "split.qg(z, eps = 0) = 2/(1 - z)"},
        {"*/B4/ff", "soft.qqb(ab, ac, ad, bc, bd, cd) = 2*ad/(bc*(ab + ac)*(bd + cd))"},
        {"*/B4/ii-1-3", "triple.qpqpq(z1, z2, z3, s12, s13, s23) = 1"},
        {"*/C4/if-4", "triple.identical(z1, z2, z3, s12, s13, s23) = 2*s23/s12"},
        /* a singularity that the table does not have, and an entry where there is none */
        {"*/C4/ii-3-4", "C4(s12, s13, s14, s23, s24, s34) = 1/(s13*s34)"},
        {"*/B4/ff", "limit.B4.C13(q1, q3, q4, q2) = 0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_caught(group_nnlo_antennae, cases[i][0], cases[i][1], NULL);
}

static void wrong_jacobians_and_maps_fail_the_factorisations(void) {
    static const char *const cases[][2] = {
        {"*/if4", "phase.if4.jacobian(x, Q2) = Q2/(2*pi)"},
        {"*/if4", "phase.if4.jacobian(x, Q2) = 1.05*Q2/(2*pi*x)"},
        {"*/if4", "map.if4.K(p, kj, kk, kl) = kj + kk + kl"},
        {"*/ii4", "phase.ii4.jacobian(x1, x2) = 1/(x1*x2)"},
        {"*/ii4", "phase.ii4.jacobian(x1, x2) = 1.1"},
        {"*/ii4", lopsided_ii4},
    };
    CU_ASSERT_EQUAL(test_group_verdict(group_factorisations, "*", "", NULL), VERDICT_PASS);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_assertImplementation(test_group_verdict(group_factorisations, cases[i][0], cases[i][1],
                                                   NULL) == VERDICT_FAIL,
                                __LINE__, cases[i][1], __FILE__, "", CU_FALSE);
}

/* With `limit` NULL, the check of every single limit; otherwise that of what is left over there. */
static verdict_t iterated_verdict(const char *path, const char *from, const char *to,
                                  const limit_t *limit) {
    problem_t problem;
    char *text = test_card_edited(path, from, to);
    card_t *card = card_parse(test_formulas(), "test.card", text, &problem);
    free(text);
    channel_t *channel = card ? channel_compile(card, 0, &problem) : NULL;
    REQUIRE(channel);
    const settings_t settings = settings_default();
    outcome_t outcome = {0};
    if (limit)
        iterated_check_left_over(&outcome, channel, limit, &settings);
    else
        iterated_check(&outcome, channel, &settings);
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    channel_free(channel);
    card_free(card);
    return verdict;
}

static void wrong_products_fail_the_iterated_checks(void) {
    const char *product = "term    -c*N * if.D_q_gg(1;4,5)";
    const limit_t soft = {.soft = 1U << 3}, collinear = {.clusters = {1U | 1U << 3}};
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, "", "", NULL), VERDICT_PASS);
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, product, "term -c*N/2 * if.D_q_gg(1;4,5)", NULL),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, "order", "map.ii4.x2(a, b, j, k) = 1\norder", NULL),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, "", "", &soft), VERDICT_PASS);
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, "", "", &collinear), VERDICT_FAIL);
    CU_ASSERT_EQUAL(iterated_verdict(drell_yan, product, "term 0 * if.D_q_gg(1;4,5)", &soft),
                    VERDICT_FAIL);
    /* An NLO card has no X4, so nothing is compared. */
    CU_ASSERT_EQUAL(iterated_verdict("data/cards/ee/three_jets_gg.card", "", "", NULL),
                    VERDICT_INCONCLUSIVE);
}

static void assert_identity(const char *definitions, const char *left, const char *right) {
    formulas_t *formulas = test_formulas_with(definitions);
    outcome_t outcome = {0};
    const verdict_t verdict = identity_holds(&outcome, formulas, left, right);
    CU_assertImplementation(verdict == VERDICT_PASS, __LINE__,
                            outcome.notes.data ? outcome.notes.data : left, __FILE__, "", CU_FALSE);
    outcome_clear(&outcome);
    formulas_free(formulas);
}

/* q* -> q a b in the gauge n.A = 0: the quark emits b and then a, or one gluon that splits. */
static void the_ordered_kernel_is_the_square_of_two_diagrams(void) {
    assert_identity(
        "tr4(a, b, c, d) = dot(a,b)*dot(c,d) - dot(a,c)*dot(b,d) + dot(a,d)*dot(b,c)\n"
        "tr6(a, b, c, d, e, f) = dot(a,b)*tr4(c,d,e,f) - dot(a,c)*tr4(b,d,e,f)"
        "  + dot(a,d)*tr4(b,c,e,f) - dot(a,e)*tr4(b,c,d,f) + dot(a,f)*tr4(b,c,d,e)\n"
        "tr8(a, b, c, d, e, f, g, h) = dot(a,b)*tr6(c,d,e,f,g,h) - dot(a,c)*tr6(b,d,e,f,g,h)"
        "  + dot(a,d)*tr6(b,c,e,f,g,h) - dot(a,e)*tr6(b,c,d,f,g,h) + dot(a,f)*tr6(b,c,d,e,g,h)"
        "  - dot(a,g)*tr6(b,c,d,e,f,h) + dot(a,h)*tr6(b,c,d,e,f,g)\n"
        "light(z, x, y) = z*vec(1 + x^2 + y^2, 2*x, 2*y, 1 - x^2 - y^2)\n"
        "q = light(1 - z1 - z2, 0, 0); a = light(z1, 1, 0); b = light(z2, wx, wy)\n"
        "n = vec(1, 0, 0, -1); ex = vec(0, 1, 0, 0); ey = vec(0, 0, 1, 0); P = q + a + b\n"
        "transverse(e, k) = e - dot(e, k)/dot(n, k)*n\n"
        "square(e, f) = tr8(q, ea, q + a, eb, R, eb, q + a, ea)/s(q,a)^2 + tr4(q, J, R, J)/s(a,b)^2"
        "  - 2*tr6(q, ea, q + a, eb, R, J)/(s(q,a)*s(a,b))\n"
        "  where ea = transverse(e, a), eb = transverse(f, b), R = s(P, n)*P - dot(P, P)*n,\n"
        "        V = dot(ea, eb)*(a - b) + s(ea, b)*eb - s(eb, a)*ea,\n"
        "        J = V - dot(V, n)/dot(a + b, n)*(a + b)\n",
        "(square(ex, ex) + square(ex, ey) + square(ey, ex) + square(ey, ey))/(4*dot(P, n))",
        "triple.ordered(z1, z2, 1 - z1 - z2, s(a, b), s(a, q), s(b, q))");
}

/* Catani and Grazzini give the sum of the two orders, through their non-abelian eikonal S. */
static void the_soft_orders_add_up_to_the_published_current(void) {
    assert_identity("S(ij, i1, i2, j1, j2, g) = strong + (i1*j2 + i2*j1)/both*(1/g^2 - strong/2) - "
                    "2*ij/(g*both)\n"
                    "  where both = (i1 + i2)*(j1 + j2),\n"
                    "        strong = ij/g*(1/(i1*j2) + 1/(j1*i2)) - ij^2/(i1*j2*i2*j1)\n",
                    "soft.gg(ab, ac, ad, bc, bd, cd) + soft.gg(ac, ab, ad, bc, cd, bd)",
                    "eikonal(ab, bd, ad)*eikonal(ac, cd, ad) + 4*S(ad, ab, ac, bd, cd, bc)"
                    " - 2*S(0, ab, ac, ab, ac, bc) - 2*S(0, bd, cd, bd, cd, bc)");
}

TEST_SUITE(nnlo, TEST(wrong_maps_fail_their_checks), TEST(wrong_maps_fail_the_cards),
           TEST(the_ordered_map_needs_the_abelian_antenna_split),
           TEST(a_wrong_term_fails_each_double_limit),
           TEST(only_the_triple_collinear_limit_needs_c4), TEST(wrong_antennae_and_kernels_fail),
           TEST(wrong_jacobians_and_maps_fail_the_factorisations),
           TEST(wrong_products_fail_the_iterated_checks),
           TEST(the_ordered_kernel_is_the_square_of_two_diagrams),
           TEST(the_soft_orders_add_up_to_the_published_current));
