#include "tests/support/checks.h"

#include "core/base/memory.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/integrals/integrals.h"

/* The verdict of quadrature on the exact integral, times `factor`, plus `error`. */
static verdict_t verdict_on(const formulas_t *formulas, const char *name, configuration_t kind,
                            const char *factor, const char *error) {
    problem_t problem;
    laurent_t series, extra;
    laurent_init(&series);
    laurent_init(&extra);
    fmpz_mpoly_q_t scale;
    fmpz_mpoly_q_init(scale, RING);
    CU_ASSERT(integrate_antenna(&series, formulas, name, kind, &problem) &&
              ring_read(scale, formulas, factor, &problem) &&
              laurent_mul(&series, &series, scale) &&
              laurent_read(&extra, formulas, error, &problem));
    laurent_add(&series, &series, &extra);
    outcome_t outcome = {0};
    CU_ASSERT(quadrature_compare(&outcome, &series, formulas, name, kind, &problem));
    const verdict_t verdict = outcome.verdict;
    outcome_clear(&outcome);
    fmpz_mpoly_q_clear(scale, RING);
    laurent_clear(&series);
    laurent_clear(&extra);
    return verdict;
}

static void quadrature_sees_an_error_in_each_distribution(void) {
    static const char *const first[] = {"1", "delta(1 - x1)", "D0(x1)", "D1(x1)"};
    static const char *const second[] = {"1", "delta(1 - x2)", "D0(x2)", "D1(x2)"};
    static const char *const names[] = {"ff.D", "if.D_g_gq", "ii.D_qg_g"};
    for (configuration_t kind = FINAL_FINAL; kind <= INITIAL_INITIAL; kind++) {
        CU_ASSERT_EQUAL(verdict_on(test_formulas(), names[kind], kind, "1", "0"), VERDICT_PASS);
        for (EACH_PART(a, b))
            for (int pole = 0; pole <= 2 && (!a || kind > 0) && (!b || kind > 1); pole += 2) {
                char *error = text_format("%s*%s/1000/eps^%d", first[a], second[b], pole);
                CU_ASSERT_EQUAL(verdict_on(test_formulas(), names[kind], kind, "1", error),
                                VERDICT_FAIL);
                free(error);
            }
    }
}

static void quadrature_sees_a_lost_factor(void) {
    const formulas_t *formulas = test_formulas();
    CU_ASSERT_EQUAL(verdict_on(formulas, "if.A_g_qqb", INITIAL_FINAL, "1 - eps", "0"),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(verdict_on(formulas, "ii.A_qqb_g", INITIAL_INITIAL, "1 + pi^2*eps^2/12", "0"),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(verdict_on(formulas, "ii.A_qqb_g", INITIAL_INITIAL, "1", "x1 - x2"),
                    VERDICT_FAIL);
}

/* The edges of the class, which no built-in antenna reaches. */
static void quadrature_agrees_on_other_antennae(void) {
    static const struct {
        configuration_t kind;
        const char *source;
    } cases[] = {
        {FINAL_FINAL, "X(a, b, c, eps) = ((a + b + c)^2 + eps*a*c)/(a*b*c*(1 - 2*eps))"},
        {FINAL_FINAL, "X(a, b, c, eps) = (a^2 + (1 + eps)*b*c)/(b*(b + c)*(a + b + c))"},
        {INITIAL_FINAL, "X(s, t, u, eps) = (t^3 + eps*u^3 + eps^2*t^3)/(s*t*u*(t + u - s))"},
        {INITIAL_FINAL, "X(s, t, u, eps) = s^3/((2 - eps)*t*(t + u)^3)"},
        {INITIAL_INITIAL, "X(s, t, u, eps) = s^3*(1 + eps)^2/(t*u*(s + t)*(s - u))"},
        {INITIAL_INITIAL, "X(s, t, u, eps) = (s + eps*u)/(t*(s + t + u))"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        formulas_t *formulas = test_formulas_with(cases[i].source);
        CU_ASSERT_EQUAL(verdict_on(formulas, "X", cases[i].kind, "1", "0"), VERDICT_PASS);
        formulas_free(formulas);
    }
}

static void a_published_value_sees_a_lost_eps_term(void) {
    formulas_t *formulas =
        test_formulas_with("ff.G(a, b, c, eps = 0) = (a^2 + c^2)/(b*(a + b + c)^2)");
    const char *published = "Q2^(-eps)*(-1/(3*eps) - 7/6)";
    outcome_t right = {0}, wrong = {0};
    problem_t problem;
    CU_ASSERT(exact_compare(&right, test_formulas(), published, "ff.G", &problem));
    CU_ASSERT(exact_compare(&wrong, formulas, published, "ff.G", &problem));
    CU_ASSERT_EQUAL(right.verdict, VERDICT_PASS);
    CU_ASSERT_EQUAL(wrong.verdict, VERDICT_FAIL);
    ASSERT_CONTAINS(wrong.notes.data, "1/6");
    outcome_clear(&right);
    outcome_clear(&wrong);
    formulas_free(formulas);
}

static void monte_carlo_sees_a_wrong_jacobian_or_map(void) {
    static const char *const cases[][2] = {
        {"*/ff", "phase.ff.density(a, b, c, eps = 0) = 0.52"},
        {"*/ff", "map.ff.I(pi, pj, pk) = pi + pj"},
        {"*/if", "phase.if.density(x, y, eps = 0) = x"},
        {"*/if", "map.if.K(p, kj, kk) = kj + kk"},
        {"*/ii", "phase.ii.density(x1, x2, eps = 0) = (1 + x1*x2)/5"},
        {"*/ii", "phase.ii.density(x1, x2, eps = 0) = 1/4"},
        {"*/ii", "map.ii.spectator(p1, p2, kj, k) = k"},
        {"*/ii", "map.ii.x2(p1, p2, kj) = map.ii.x1(p1, p2, kj)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT_EQUAL(test_group_verdict(group_factorisations, cases[i][0], cases[i][1], NULL),
                        VERDICT_FAIL);
}

TEST_SUITE(integral_checks, TEST(quadrature_sees_an_error_in_each_distribution),
           TEST(quadrature_sees_a_lost_factor), TEST(quadrature_agrees_on_other_antennae),
           TEST(a_published_value_sees_a_lost_eps_term),
           TEST(monte_carlo_sees_a_wrong_jacobian_or_map));
