#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/program/compose.h"
#include "core/compiler/vector/batch.h"
#include "core/physics/loop/loop.h"
#include "core/physics/phase_space/momentum.h"
#include "core/physics/tree/tree.h"
#include "tests/support/checks.h"
#include "tests/support/points.h"

enum { FINITE, TREE };

static process_t process_of(const char *text) {
    process_t process;
    problem_t problem;
    REQUIRE(process_parse(&process, text, &problem));
    return process;
}

static program_t program_of(const formulas_t *formulas, const process_t *born, bool with_z) {
    program_t program = {0};
    problem_t problem;
    compiler_t compiler = {.program = &program, .formulas = formulas, .problem = &problem};
    fourvec_t p[PROCESS_MAX_PARTICLES];
    fourvec_inputs(&program, p, 'p', born->count);
    couplings_t couplings;
    REQUIRE(couplings_derive(&couplings, &compiler, NULL));
    if (!with_z)
        couplings.z = node_integer(&program, 0);
    program_output(&program, loop_finite(&compiler, born, p, &couplings, couplings.MZ2,
                                         node_integer(&program, 5)));
    program_output(&program, tree_summed(&compiler, born, p, &couplings, NULL));
    REQUIRE(!compiler.failed);
    program_prune(&program);
    return program;
}

static double in_batch(const program_t *program, double (*p)[4], int output) {
    const double *in[4 * PROCESS_MAX_PARTICLES];
    for (size_t i = 0; i < program->input_count; i++)
        in[i] = &p[i / 4][i % 4];
    double values[2];
    batch_t *batch = batch_new(program, isa_default());
    batch_run(batch, (double *[]){values, values + 1}, in, 1);
    batch_free(batch);
    return values[output];
}

static double round_off(const program_t *program, double (*p)[4]) {
    bigfloat_run_t run;
    bigfloat_run_init(&run, program, 200);
    for (size_t i = 0; i < program->input_count; i++)
        mpfr_set_d(run.inputs + i, p[i / 4][i % 4], MPFR_RNDN);
    REQUIRE(bigfloat_run(&run) == RUN_OK);
    const double exact = mpfr_get_d(bigfloat_output(&run, FINITE), MPFR_RNDN);
    bigfloat_run_clear(&run);
    return fabs(in_batch(program, p, FINITE) - exact);
}

static void what_is_available(void) {
    static const char *const known[] = {"u u~ > z h",     "e- u > ve d h", "h > g g",
                                        "a* u > u",       "w+ > u g d~",   "g b > b z",
                                        "ve~ g > e+ d u~"};
    static const char *const unknown[] = {"u u~ > w+ w-", "u u~ > a g",   "u u~ > z h g",
                                          "g g > h g",    "u u~ > z g g", "u u~ > t t~",
                                          "u u~ > g g",   "e+ e- > z",    "u c~ > z g"};
    problem_t problem;
    process_t born;
    for (size_t i = 0; i < COUNT_OF(known); i++)
        CU_ASSERT(process_parse(&born, known[i], &problem) && loop_available(&born, &problem));
    for (size_t i = 0; i < COUNT_OF(unknown); i++)
        CU_ASSERT(!process_parse(&born, unknown[i], &problem) || !loop_available(&born, &problem));
    born = process_of("e+ e- > b b~ g");
    born.masses[PDG_BOTTOM] = 4.7;
    CU_ASSERT_FALSE(loop_available(&born, &problem));
    ASSERT_CONTAINS(problem.message, "two massless quarks");
}

/* With the loop replaced by the tree that it is divided by, the ratio to the Feynman rules' tree
 * must be one number. Where photon and Z interfere it is so for any mass of the leptons. */
static void the_helicities_have_the_weights_of_the_tree(void) {
    static const char *const borns[] = {"u u~ > e+ e- g", "g d~ > d~ mu- mu+", "e- u > e- u g",
                                        "d e+ > g e+ d",  "e- g > e- u~ u",    "e+ e- > g b b~",
                                        "e+ e- > u u~ g", "ve~ ve > d~ d g",   "e- ve~ > d g u~"};
    formulas_t *formulas = test_formulas_with(
        "loop.leptons(p1, p2, p3, p4, p5, RR, RL, LR, LL, k12, k13, k23, timelike, mu2, N) =\n"
        "  (loop.leptons.tree(p2, p4, p5, 1, RR + LL, RL + LR)\n"
        "   + loop.leptons.tree(p1, p5, p4, 1, RR + LL, RL + LR))/(s(p1, p3)*s(p2, p3)*s(p4, p5))");
    gsl_rng *rng = random_stream(1, "weights", 0);
    for (size_t i = 0; i < COUNT_OF(borns); i++) {
        const process_t born = process_of(borns[i]);
        program_t program = program_of(formulas, &born, true);
        double p[PROCESS_MAX_PARTICLES][4], ratios[4];
        for (size_t k = 0; k < COUNT_OF(ratios); k++) {
            test_point(p, &born, 150, rng);
            ratios[k] = in_batch(&program, p, FINITE) / in_batch(&program, p, TREE);
            ASSERT_CLOSE(ratios[k], ratios[0], 1e-10);
        }
        program_clear(&program);
    }
    gsl_rng_free(rng);
    formulas_free(formulas);
}

static void a_born_of_zero_gives_no_nan(void) {
    static const char *const borns[] = {"u u~ > ve ve~ g", "u s~ > e+ ve g", "u u~ > z g"};
    gsl_rng *rng = random_stream(1, "zero", 0);
    for (size_t i = 0; i < COUNT_OF(borns); i++) {
        const process_t born = process_of(borns[i]);
        program_t program = program_of(test_formulas(), &born, false);
        double p[PROCESS_MAX_PARTICLES][4];
        test_point(p, &born, 300, rng);
        CU_ASSERT(in_batch(&program, p, TREE) == 0 && isfinite(in_batch(&program, p, FINITE)));
        program_clear(&program);
    }
    gsl_rng_free(rng);
}

/* e p > e j j in the Breit frame at Q = 100, with the fractions x = Q^2/(2 p.q) and z = p.k/p.q of
 * the first jet. Then (p - k)^2/q^2 is z/x, and the jets' squared mass is Q^2 (1 - x)/x. */
static void breit_point(double (*p)[4], double x, double z) {
    const double y = 0.4, half = 50, kt = 2 * half * sqrt(z * (1 - z) * (1 - x) / x);
    const double along = (1 - z) * (1 - x) / x;
    const momentum_t q = {{0, 0, 0, -2 * half}}, parton = {{half / x, 0, 0, half / x}};
    const momentum_t lepton = {{half * (2 - y) / y, 2 * half * sqrt(1 - y) / y, 0, -half}};
    const momentum_t jet = {{half * (along + z), 0.6 * kt, 0.8 * kt, half * (along - z)}};
    const momentum_t all[] = {lepton, parton, momentum_mix(1, lepton, -1, q), jet,
                              momentum_mix(1, momentum_mix(1, parton, 1, q), -1, jet)};
    memcpy(p, all, sizeof all);
}

static void double_precision_holds_near_singularities(void) {
    static const char *const borns[] = {"e- u > e- u g", "e- u > ve g d", "e- g > e- u u~"};
    for (size_t i = 0; i < COUNT_OF(borns); i++) {
        const process_t born = process_of(borns[i]);
        program_t program = program_of(test_formulas(), &born, true);
        double p[PROCESS_MAX_PARTICLES][4];
        for (int digits = 2; digits <= 12; digits += 2) {
            const double distance = pow(10, -digits);
            breit_point(p, 0.3, 0.3 * (1 + distance));
            CU_ASSERT(round_off(&program, p) < 1e-12 + 3e-15 / distance);
        }
        static const double edges[][2] = {
            {0.3, 1e-4},      {0.3, 1 - 1e-4},         {1 - 1e-4, 0.4},
            {1 - 1e-4, 2e-4}, {0.9999, 0.9999 - 1e-5}, {1e-4, 0.4}};
        for (size_t k = 0; k < COUNT_OF(edges); k++) {
            breit_point(p, edges[k][0], edges[k][1]);
            CU_ASSERT(round_off(&program, p) < 1e-8);
        }
        program_clear(&program);
    }
}

/* On the built-in formulas with the first `from` of loop.ant replaced. */
static verdict_t planted(group_t *group, const char *glob, const char *from, const char *to) {
    char *text = test_card_edited("core/formulas/loop.ant", from, to);
    const verdict_t verdict = test_group_verdict(group, glob, text, NULL);
    free(text);
    return verdict;
}

static void each_check_sees_a_fault(void) {
    static const struct {
        group_t *group;
        const char *glob, *from, *to;
    } faults[] = {
        {group_virtual, "loops/madgraph/ep_em*", "(2*re4^2 -", "(2.000001*re4^2 -"},
        {group_virtual, "loops/madgraph/u_g*", "(kx*ky + 1/6)", "(kx*ky + 1/7)"},
        {group_loops, "loops/ert/astar_g*", "(timelike - k13)", "(1 - k13)"},
        {group_loops, "loops/ert/z*", "one*y23/2", "one*y23/(2 + 1e-20)"},
        {group_loops, "loops/leptons/g_d*", "y15*y23*y25", "y15*y23*y24"},
        {group_loops, "loops/scale/g_g*", "pi^2 - L^2) + 5*N", "pi^2 - L^2) + 5*N + L"},
        {group_loops, "loops/scale/u_g*", "(3*L - 8)", "(2*L - 8)"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        CU_ASSERT_EQUAL(test_group_verdict(faults[i].group, faults[i].glob, "", NULL),
                        VERDICT_PASS);
        CU_ASSERT_EQUAL(planted(faults[i].group, faults[i].glob, faults[i].from, faults[i].to),
                        VERDICT_FAIL);
    }
}

TEST_SUITE(loop, TEST(what_is_available), TEST(the_helicities_have_the_weights_of_the_tree),
           TEST(a_born_of_zero_gives_no_nan), TEST(double_precision_holds_near_singularities),
           TEST(each_check_sees_a_fault));
