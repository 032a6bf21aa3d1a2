#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/tree/tree.h"
#include "tests/support/points.h"

/* Far from the defaults, with a different number for each CKM element. */
static const char *const SETTINGS[][2] = {
    {"alpha_s", "0.2"}, {"alpha", "0.01"}, {"sin2w", "0.3"}, {"MZ", "50"},   {"Vud", "0.9"},
    {"Vus", "0.3"},     {"Vub", "0.1"},    {"Vcd", "0.4"},   {"Vcs", "0.8"}, {"Vcb", "0.2"}};

static double run_once(program_t *program, const double *inputs) {
    double value = NAN;
    double_run_t run;
    double_run_init(&run, program);
    double_run(&run, &value, inputs);
    double_run_clear(&run);
    program_clear(program);
    return value;
}

/* The part of a tree that has g_s, which is all of it unless a W joins the quark lines. */
static node_t strong_tree(compiler_t *compiler, const process_t *process, const fourvec_t *p,
                          couplings_t couplings) {
    const node_t whole = tree_summed(compiler, process, p, &couplings, NULL);
    if (set_size(process_partons(process)) < 4)
        return whole;
    couplings.strong = node_integer(compiler->program, 0);
    return node_sub(compiler->program, whole, tree_summed(compiler, process, p, &couplings, NULL));
}

/* The closed formula, or with NULL the tree from the Feynman rules, at one point and with N as a
 * symbol. Zero if the process is refused. */
static double summed(const formulas_t *formulas, const process_t *process, int N) {
    problem_t problem;
    program_t program = {0};
    compiler_t compiler = {.program = &program,
                           .formulas = formulas ? formulas : test_formulas(),
                           .problem = &problem};
    fourvec_t p[PROCESS_MAX_PARTICLES];
    for (int i = 0; i < process->count; i++)
        p[i] = fourvec_input(&program, (char[]){'p', (char)('1' + i), '\0'});
    parameters_t parameters;
    parameters_init(&parameters);
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        parameters_set(&parameters, SETTINGS[i][0], compile_text(&compiler, SETTINGS[i][1]),
                       &problem);
    couplings_t couplings;
    CU_ASSERT_TRUE(couplings_derive(&couplings, &compiler, &parameters));
    couplings.N = program_input(&program, "N");
    program_output(&program, formulas ? amplitude_summed(&compiler, process, p, &couplings)
                                      : strong_tree(&compiler, process, p, couplings));
    double inputs[PROCESS_MAX_PARTICLES + 1][4];
    gsl_rng *rng = random_stream(1, "amplitude", 0);
    test_point(inputs, process, 500, rng);
    gsl_rng_free(rng);
    inputs[process->count][0] = N;
    return run_once(&program, *inputs);
}

static process_t process_of(const char *text) {
    problem_t problem;
    process_t process;
    REQUIRE(process_parse(&process, text, &problem));
    return process;
}

/* The closed formula over that of the Feynman rules, less one. */
static double mismatch(const formulas_t *formulas, const char *text, int N) {
    const process_t process = process_of(text);
    return fabs(summed(formulas, &process, N) / summed(NULL, &process, N) - 1);
}

static void expect_feynman_rules(const char *const *texts, size_t count, int most_colours) {
    for (size_t i = 0; i < count; i++)
        for (int N = 2; N <= most_colours; N++)
            CU_assertImplementation(mismatch(test_formulas(), texts[i], N) < 1e-10, __LINE__,
                                    texts[i], __FILE__, "", CU_FALSE);
}

static void vector_bosons_in_every_crossing(void) {
    static const char *const PROCESSES[] = {
        "a* > u u~",      "a* d > d",        "u s~ > w+",      "z > b b~",      "a* > d d~ g",
        "a* u > u g",     "g a* > c~ c",     "u~ g > w- b~",   "d~ d > a* g",   "w- c > s g",
        "a* > u u~ g g",  "a* u~ > g u~ g",  "a* g > g d d~",  "g g > w- c s~", "d u~ > g w- g",
        "g b > z g b",    "a* > u u~ d d~",  "a* > u u~ u u~", "a* u > u d d~", "a* d~ > d~ d~ d",
        "z u > u u u~",   "u~ u~ > z u~ u~", "d d~ > z d~ d",  "u d~ > z u d~", "s c > a* c s",
        "b~ b > w+ u~ b", "d d > w- u d",    "u u~ > w+ u~ s"};
    expect_feynman_rules(PROCESSES, COUNT_OF(PROCESSES), 3);
}

/* Also where the formulas refuse the flavours: the Feynman rules must give zero. */
static void every_flavour_assignment_of_four_quarks(void) {
    static const int BOSONS[] = {PDG_Z, PDG_W, -PDG_W};
    int allowed = 0;
    for (int n = 0; n < 3 * 256; n++) {
        const int f[] = {n % 4 + 1, n / 4 % 4 + 1, n / 16 % 4 + 1, n / 64 % 4 + 1};
        const process_t process = {5, 2,
                                   .particles = {particle_from_pdg(f[0]), particle_from_pdg(-f[1]),
                                                 particle_from_pdg(BOSONS[n / 256]),
                                                 particle_from_pdg(f[2]),
                                                 particle_from_pdg(-f[3])}};
        const double expected = summed(NULL, &process, 2);
        problem_t problem;
        CU_ASSERT_EQUAL(amplitude_available(&process, &problem), expected != 0);
        ASSERT_CLOSE(summed(test_formulas(), &process, 2), expected, 1e-9);
        allowed += expected != 0;
    }
    CU_ASSERT_TRUE(allowed > 100);
}

static void two_jets_and_the_higgs_boson(void) {
    static const char *const FOUR[] = {"g g > g g",  "g g > u u~",  "u g > u g",  "g d~ > g d~",
                                       "u~ u > g g", "g g > h",     "h > g g",    "g g > h g",
                                       "u g > h u",  "g u~ > h u~", "u u~ > h g", "h > g d d~"};
    static const char *const FIVE[] = {"g g > u u~ g", "u g > u g g", "g u~ > g g u~",
                                       "u u~ > g g g"};
    expect_feynman_rules(FOUR, COUNT_OF(FOUR), 4);
    expect_feynman_rules(FIVE, COUNT_OF(FIVE), 3);
    expect_feynman_rules((const char *[]){"g g > g g g"}, 1, 3);
}

static void wrong_formulas_are_seen(void) {
    static const char *const CASES[][2] = {
        {"B4A(s12, s13, s14, s23, s24, s34) = B4V(s12, s13, s14, s23, s24, s34)", "u d > z u d"},
        {"C4(s12, s13, s14, s23, s24, s34) = 0", "a* u > u u u~"},
        {"sm.a.z(isospin) = 1", "u d > z u d"},
        {"qaaaq(p1, p2, p3, p4, p5) = qggaq(p1, p2, p3, p4, p5)", "u g > u g g"},
        {"hqgq(p1, p2, p3) = s(p1, p2)^2/s(p1, p3)", "u g > h u"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        formulas_t *wrong = test_formulas_with(CASES[i][0]);
        CU_ASSERT_TRUE(mismatch(wrong, CASES[i][1], 2) > 1e-6);
        formulas_free(wrong);
    }
}

static void averages_and_identical_particles(void) {
    static const struct {
        const char *process;
        double divisor;
    } CASES[] = {{"g g > g g g", 256 * 6},  {"u g > u g g", 96 * 2},
                 {"a* u > u g g", 6 * 2},   {"a* g > u u~", 16},
                 {"a* > u u~ u u~", 3 * 4}, {"z > u u~ g", 3},
                 {"w- u > d", 18},          {"h > g g", 2},
                 {"u u~ > z u u~", 36}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        program_t program = {0};
        const process_t process = process_of(CASES[i].process);
        program_output(&program, amplitude_average(&program, &process, node_integer(&program, 3)));
        ASSERT_CLOSE(run_once(&program, NULL), 1 / CASES[i].divisor, 1e-15);
    }
}

/* With the default parameters. */
static double square_at(const char *text, const double *momenta) {
    problem_t problem;
    program_t program = {0};
    const process_t process = process_of(text);
    CU_ASSERT_TRUE(amplitude_compile(&program, test_formulas(), &process, NULL, &problem));
    return run_once(&program, momenta);
}

static void textbook_values(void) {
    const double right_angle[] = {1, 0, 0, 1, 1, 0, 0, -1, 1, 1, 0, 0, 1, -1, 0, 0};
    const double gs4 = pow(4 * M_PI * 0.118, 2), e2 = 4 * M_PI / 132.507;
    ASSERT_CLOSE(square_at("g g > g g", right_angle), gs4 * 30.375 / 2, 1e-14);
    ASSERT_CLOSE(square_at("u g > u g", right_angle), gs4 * 55 / 9, 1e-14);
    /* The Breit frame with Q^2 = 4: 2 e^2 e_q^2 Q^2, positive. */
    const double breit[] = {0, 0, 0, -2, 1, 0, 0, 1, 1, 0, 0, -1};
    ASSERT_CLOSE(square_at("a* u > u", breit), 2 * e2 * 4 / 9 * 4, 1e-14);
    /* The width of h > g g is |M|^2/(16 pi m) = GF alpha_s^2 m^3/(36 sqrt(2) pi^3). */
    const double decay[] = {2, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, -1};
    ASSERT_CLOSE(square_at("h > g g", decay) / (16 * M_PI * 2),
                 1.16639e-5 * 0.118 * 0.118 * 8 / (36 * sqrt(2) * pow(M_PI, 3)), 1e-14);
    ASSERT_CLOSE(square_at("w+ > u s~", decay), 0, 0);
}

static void what_is_missing_is_refused(void) {
    static const char *const CASES[][2] = {{"u u~ > a g", "write a*"},
                                           {"u u~ > z g g g", "two to four partons"},
                                           {"g g > z g", "no tree-level diagram"},
                                           {"u c~ > z g", "no tree-level diagram"},
                                           {"u c~ > g g", "no tree-level diagram"},
                                           {"u u~ > z z", "one a*, z, w+, w- or h"},
                                           {"e+ e- > u u~", "no leptons"},
                                           {"u d > u d", "at most one quark pair"},
                                           {"g g > h g g", "h is built in with"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        problem_t problem = {""};
        program_t program = {0};
        const process_t process = process_of(CASES[i][0]);
        CU_ASSERT_FALSE(amplitude_compile(&program, test_formulas(), &process, NULL, &problem));
        ASSERT_CONTAINS(problem.message, CASES[i][0]);
        ASSERT_CONTAINS(problem.message, CASES[i][1]);
        program_clear(&program);
    }
}

TEST_SUITE(amplitude, TEST(vector_bosons_in_every_crossing),
           TEST(every_flavour_assignment_of_four_quarks), TEST(two_jets_and_the_higgs_boson),
           TEST(wrong_formulas_are_seen), TEST(averages_and_identical_particles),
           TEST(textbook_values), TEST(what_is_missing_is_refused));
