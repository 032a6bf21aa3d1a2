#include "core/physics/collider/measurables.h"
#include "core/physics/collider/pdf.h"
#include "tests/support/suite.h"

static momentum_t parton(double pt, double y, double phi) {
    return (momentum_t){{pt * cosh(y), pt * cos(phi), pt * sin(phi), pt * sinh(y)}};
}

static double leading_pt(jet_algorithm_t algorithm, const momentum_t *partons, int count,
                         int wanted) {
    momentum_t jets[MAX_JET_PARTONS];
    CU_ASSERT(clustering_jets(jets, &(jet_definition_t){algorithm, 0.4, 1, INFINITY}, partons,
                              count) == wanted);
    return sqrt(momentum_pt2(*jets));
}

static void two_partons_merge_within_the_radius(void) {
    for (jet_algorithm_t algorithm = JETS_ANTI_KT; algorithm <= JETS_KT; algorithm++) {
        const momentum_t near[] = {parton(10, 1, M_PI - 0.1), parton(20, 1.34, 0.1 - M_PI)};
        const momentum_t far[] = {parton(10, 1, M_PI - 0.1), parton(20, 1.35, 0.1 - M_PI)};
        ASSERT_CLOSE(leading_pt(algorithm, near, 2, 1), sqrt(500 + 400 * cos(0.2)), 1e-12);
        ASSERT_CLOSE(leading_pt(algorithm, far, 2, 2), 20, 1e-12);
    }
}

/* The middle one goes to the hard neighbour for anti-kt, and to the nearer one for Cambridge. For
 * kt it goes to a softer one, even if that is farther. */
static void the_algorithms_differ_for_three(void) {
    const momentum_t nearer_soft[] = {parton(100, 0, 0), parton(10, 0.35, 0), parton(5, 0.65, 0)};
    const momentum_t nearer_hard[] = {parton(100, 0, 0), parton(10, 0.3, 0), parton(5, 0.65, 0)};
    ASSERT_CLOSE(leading_pt(JETS_ANTI_KT, nearer_soft, 3, 2), 110, 1e-12);
    ASSERT_CLOSE(leading_pt(JETS_CAMBRIDGE, nearer_soft, 3, 2), 100, 1e-12);
    ASSERT_CLOSE(leading_pt(JETS_CAMBRIDGE, nearer_hard, 3, 2), 110, 1e-12);
    ASSERT_CLOSE(leading_pt(JETS_KT, nearer_hard, 3, 2), 100, 1e-12);
}

static double measured(const char *process, const char *name, const momentum_t *partons, int count,
                       double q2) {
    reaction_t reaction;
    problem_t problem;
    REQUIRE(reaction_parse(&reaction, process, &problem));
    const measurable_t *measurable = measurable_find(&reaction, name, &problem);
    REQUIRE(measurable);
    return measurable->of(
        &(final_state_t){&reaction, q2, .partons = partons, .parton_count = count});
}

static void shapes_of_symmetric_events(void) {
    const momentum_t star[] = {parton(1, 0, 0), parton(1, 0, 2 * M_PI / 3),
                               parton(1, 0, -2 * M_PI / 3)};
    ASSERT_CLOSE(measured("e+ e- > j j j", "tau", star, 3, 9), 1.0 / 3, 1e-12);
    ASSERT_CLOSE(measured("e+ e- > j j j", "C", star, 3, 9), 0.75, 1e-12);
    ASSERT_CLOSE(measured("e+ e- > j j j", "y23", star, 3, 9), 1.0 / 3, 1e-12);
    const double e = sqrt(3);
    const momentum_t tetrahedron[] = {
        {{e, 1, 1, 1}}, {{e, 1, -1, -1}}, {{e, -1, 1, -1}}, {{e, -1, -1, 1}}};
    ASSERT_CLOSE(measured("e+ e- > j j j", "tau", tetrahedron, 4, 48), 1 - 1 / e, 1e-12);
    ASSERT_CLOSE(measured("e+ e- > j j j", "C", tetrahedron, 4, 48), 1, 1e-12);
    const momentum_t breit[] = {{{5, 3, 0, -4}}, {{5, -3, 0, -4}}, {{2, 0, 0, 2}}};
    ASSERT_CLOSE(measured("e- p > e- j j", "tau", breit, 3, 400), 0.2, 1e-12);
    ASSERT_CLOSE(measured("e- p > e- j j", "rho", breit, 3, 400), 0.09, 1e-12);
    ASSERT_CLOSE(measured("e- p > e- j j", "broadening", breit, 3, 400), 0.3, 1e-12);
}

static void the_toy_densities_keep_the_sum_rules(void) {
    enum { STEPS = 4000 };
    double momentum = 0, up = 0, down = 0, xf[PDF_PARTONS];
    for (int i = 0; i < STEPS; i++) {
        const double r = (i + 0.5) / STEPS, x = pow(r, 5), weight = 5 / (r * STEPS);
        pdf_toy.densities(&pdf_toy, xf, x, 10);
        for (int n = 0; n < PDF_PARTONS; n++)
            momentum += weight * x * xf[n];
        up += weight * (xf[PDF_GLUON + 2] - xf[PDF_GLUON - 2]);
        down += weight * (xf[PDF_GLUON + 1] - xf[PDF_GLUON - 1]);
    }
    ASSERT_CLOSE(momentum, 1, 1e-5);
    ASSERT_CLOSE(up, 2, 1e-5);
    ASSERT_CLOSE(down, 1, 1e-5);
}

TEST_SUITE(collider, TEST(two_partons_merge_within_the_radius),
           TEST(the_algorithms_differ_for_three), TEST(shapes_of_symmetric_events),
           TEST(the_toy_densities_keep_the_sum_rules));
