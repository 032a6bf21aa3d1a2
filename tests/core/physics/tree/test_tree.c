#include "tests/support/checks.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/physics/process/notation.h"
#include "core/physics/tree/tree.h"
#include "tests/support/points.h"

#define EXPECT(condition, label)                                                                   \
    CU_assertImplementation(condition, __LINE__, label, __FILE__, "", CU_FALSE)
#define EACH(text, ...)                                                                            \
    for (const char *const *text = (const char *const[]){__VA_ARGS__, NULL}; *text; text++)

static const double GS2 = 4 * M_PI * 0.118, E2 = 4 * M_PI / 132.507, MZ = 91.188,
                    MW = 80.419002445756163, MT = 173, MH = 125, SIN2W = 0.22224648578577766;

/* A process at one point, and how to evaluate it. */
typedef struct {
    process_t process;
    double p[PROCESS_MAX_PARTICLES][4];
    const char *const *parameters; /* names and values in turn, then NULL */
    double N;
    particle_set_t colour, spin;
    const double *vector;
} trial_t;

static const char *const NO_WIDTHS[] = {"WT", "0", "WZ", "0", "WW", "0", "WH", "0", NULL};

/* The fermion `pdg` has this mass. */
static trial_t massive_trial(const char *text, double energy, int pdg, double mass) {
    trial_t trial = {.parameters = NO_WIDTHS, .N = 3};
    problem_t problem;
    brackets_t brackets;
    REQUIRE(notation_parse(&trial.process, &brackets, text, &problem));
    trial.process.masses[pdg] = mass;
    gsl_rng *rng = random_stream(1, text, 0);
    test_point(trial.p, &trial.process, energy, rng);
    gsl_rng_free(rng);
    return trial;
}

static trial_t trial_at(const char *text, double energy) {
    return massive_trial(text, energy, 0, 0);
}

/* Summed over spins and colours, with N a symbol. */
static double summed(const trial_t *trial) {
    problem_t problem;
    program_t program = {0};
    compiler_t compiler = {.program = &program, .formulas = test_formulas(), .problem = &problem};
    parameters_t parameters;
    parameters_init(&parameters);
    for (const char *const *word = trial->parameters; *word; word += 2)
        parameters_set(&parameters, word[0], compile_text(&compiler, word[1]), &problem);
    couplings_t couplings;
    REQUIRE(couplings_derive(&couplings, &compiler, &parameters));
    couplings.N = program_input(&program, "N");
    const correlation_t correlation = {trial->colour, trial->spin, fourvec_input(&program, "k")};
    fourvec_t p[PROCESS_MAX_PARTICLES];
    fourvec_inputs(&program, p, 'p', PROCESS_MAX_PARTICLES);
    program_output(&program, tree_summed(&compiler, &trial->process, p, &couplings, &correlation));
    EXPECT(!compiler.failed, problem.message);
    double inputs[5 + 4 * PROCESS_MAX_PARTICLES] = {trial->N}, value = NAN;
    if (trial->vector)
        memcpy(inputs + 1, trial->vector, sizeof trial->p[0]);
    memcpy(inputs + 5, trial->p, sizeof trial->p);
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, &value, inputs);
    double_run_clear(&run);
    program_clear(&program);
    return value;
}

static bool agree(double a, double b) {
    return fabs(a / b - 1) < 1e-9;
}

static double dot(const double *p, const double *q) {
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

/* 2 p_i.p_j, by label. */
static double s_of(const trial_t *trial, int i, int j) {
    return 2 * dot(trial->p[i - 1], trial->p[j - 1]);
}

/* Both gluons of the heavy-top vertex are off shell. */
static void higgs_boson_with_four_quarks(void) {
    const trial_t trial = trial_at("h > u u~ d d~", 0);
    const double lines = s_of(&trial, 2, 3) * s_of(&trial, 4, 5);
    const double a = s_of(&trial, 2, 4), b = s_of(&trial, 3, 5), c = s_of(&trial, 2, 5),
                 d = s_of(&trial, 3, 4);
    const double C2 = M_SQRT2 * 1.16639e-5 * pow(0.118 / (3 * M_PI), 2);
    ASSERT_CLOSE(
        summed(&trial),
        4 * C2 * GS2 * GS2 *
            (2 + 2 * pow((a * b - c * d) / lines, 2) + (pow(a - b, 2) + pow(c - d, 2)) / lines),
        1e-10);
}

static void trees_match_madgraph(void) {
    CU_ASSERT_EQUAL(test_group_verdict(group_reference, "antennae/trees/*", "", NULL),
                    VERDICT_PASS);
    CU_ASSERT_EQUAL(test_group_verdict(group_reference, "antennae/trees/g_g_to_t_tx_h",
                                       "sm.GF = 1.16640e-5", NULL),
                    VERDICT_FAIL);
}

/* With the last particle's momentum for its polarisation, over the plain square. */
static double ward_ratio(trial_t trial) {
    const double plain = summed(&trial);
    const int last = trial.process.count - 1;
    trial.spin = 1U << last;
    trial.vector = trial.p[last];
    return fabs(summed(&trial) / plain) / pow(trial.p[last][0], 2);
}

static void ward_identities(void) {
    EACH(text, "u d~ > w+ a", "a a > w+ w- a", "e+ e- > w+ w- z a", "e+ e- > ve ve~ h a",
         "e- e- > e- e- a a", "u b > d t a", "u b > d t g", "t > b e+ ve a", "g g > t t~ h g",
         "h > e+ ve d u~ a", "g g > g g g g", "g g > h g g g", "u u > u u h g", "u u > u u u u~ g",
         "g g > t t~ z a", "u u > w+ w+ d d g", "u d~ > e+ ve u u~ a g", "e+ e- > u u~ d d~ g g",
         "e+ e- > e+ e- e+ e- a a")
    EXPECT(ward_ratio(trial_at(*text, 1500)) < 1e-20, *text);
    trial_t broken = trial_at("g g > t t~ g", 1500);
    broken.parameters = (const char *const[]){"WT", "1.5", NULL};
    CU_ASSERT_TRUE(ward_ratio(broken) > 1e-10);
}

/* The first and the last particle change sides; a fermion that does so brings a sign. */
static void crossing(void) {
    EACH(text, "u u~ > t t~ g", "g b > w- t", "e+ e- > ve ve~ z", "u d > u d g g",
         "e- a > h ve w-") {
        const trial_t trial = trial_at(*text, 1000);
        trial_t crossed = trial;
        const int ends[] = {0, trial.process.count - 1};
        double sign = 1;
        for (int i = 0; i < 2; i++) {
            crossed.process.particles[ends[i]] =
                particle_anti(trial.process.particles[ends[1 - i]]);
            for (int c = 0; c < 4; c++)
                crossed.p[ends[i]][c] = -trial.p[ends[1 - i]][c];
            sign *= abs(trial.process.particles[ends[i]]->pdg) < PDG_GLUON ? -1 : 1;
        }
        EXPECT(agree(summed(&crossed), sign * summed(&trial)), *text);
    }
}

static bool is_coloured(const trial_t *trial, int i) {
    return particle_is_parton(trial->process.particles[i]) ||
           particle_is_top(trial->process.particles[i]);
}

static double correlated(trial_t trial, int i, int j) {
    trial.colour = 1U << i | 1U << j;
    return summed(&trial);
}

static void colour_is_conserved(void) {
    EACH(text, "z > u u~", "h > g g", "g g > h g", "g g > g g g", "u u > u u g", "g g > t t~ g",
         "u s > d c", "u d > u d h") {
        trial_t trial = trial_at(*text, 1000);
        const double N = trial.N = 3.5, born = summed(&trial);
        for (int i = 0; i < trial.process.count; i++) {
            double sum = 0;
            for (int j = 0; j < trial.process.count; j++)
                sum += j != i && is_coloured(&trial, i) && is_coloured(&trial, j)
                           ? correlated(trial, i, j)
                           : 0;
            const double casimir =
                particle_is_gluon(trial.process.particles[i]) ? N : (N - 1 / N) / 2;
            EXPECT(!is_coloured(&trial, i) || agree(sum, -casimir * born), *text);
        }
    }
}

/* Each correlation on its own: with a soft gluon k, the square is
 * -g^2 sum_ij p_i.p_j/(p_i.k p_j.k) T_i.T_j times the Born, with i = j too. */
static void soft_gluons_see_the_colour_correlations(void) {
    EACH(text, "g g > g g", "u u > u u", "u g > u g g", "g g > t t~", "g g > h g", "u g > h u",
         "u u > u u h") {
        const trial_t born = trial_at(*text, 1000);
        trial_t real = born;
        const double k[4] = {7e-5, 2e-5, -3e-5, 6e-5};
        memcpy(real.p[real.process.count], k, sizeof k);
        real.process.particles[real.process.count++] = particle_from_pdg(PDG_GLUON);
        double eikonal = 0;
        for (int i = 0; i < born.process.count; i++)
            for (int j = 0; j < born.process.count; j++) {
                const double *p = born.p[i], *q = born.p[j];
                if (j != i)
                    eikonal -= (dot(p, q) / dot(q, k) - dot(p, p) / dot(p, k)) / dot(p, k) *
                               correlated(born, i, j);
            }
        ASSERT_CLOSE(summed(&real), GS2 * eikonal, 1e-4);
    }
}

static void spin_correlations(void) {
    static const double AXES[2][4] = {{0, 1, 0, 0}, {0, 0, 1, 0}};
    EACH(text, "g u > e+ e- u g", "g g > t t~ h", "a e- > ve w-") {
        trial_t trial = trial_at(*text, 1000);
        double rest = summed(&trial);
        trial.spin = 1;
        trial.vector = AXES[0];
        rest -= summed(&trial);
        trial.vector = AXES[1];
        EXPECT(agree(summed(&trial), rest), *text);
    }
    /* Compton scattering of a photon polarised along x: Klein and Nishina's formula. */
    trial_t compton = trial_at("a e- > a e-", 10);
    const double s = s_of(&compton, 1, 2), u = s_of(&compton, 2, 3);
    compton.spin = 1;
    compton.vector = AXES[0];
    ASSERT_CLOSE(summed(&compton), 4 * E2 * E2 * (s / u + u / s), 1e-10);
}

/* At a fixed angle, and in units of the energy, an amplitude levels off. */
static double growth(const char *text, const char *const *parameters) {
    trial_t low = trial_at(text, 2e4), high = trial_at(text, 6e4);
    low.parameters = high.parameters = parameters;
    return summed(&high) / summed(&low) * pow(9, low.process.count - 4);
}

static void high_energies_cancel(void) {
    EACH(text, "e+ e- > w+ w-", "u d~ > w+ z", "b b~ > w+ w-", "w+ w- > w+ w-", "w+ w- > z z",
         "z z > z z", "w+ w- > z a", "w+ w- > h h", "z z > h h", "w+ w- > t t~", "z h > t t~",
         "w+ z > t b~", "e+ e- > w+ w- z", "e+ e- > z h h", "w+ w- > h h h", "z z > h h h")
    EXPECT(fabs(growth(*text, NO_WIDTHS) - 1) < 0.2, *text);
    const char *const wrong_angle[] = {"MZ",    "91.188", "MW", "80.419002445756163",
                                       "sin2w", "0.23",   NULL};
    CU_ASSERT_TRUE(growth("w+ w- > w+ w-", wrong_angle) > 2);
}

static void textbook_formulas(void) {
    const double g2 = E2 / SIN2W, MW2 = MW * MW, MZ2 = MZ * MZ, MT2 = MT * MT;
    trial_t trial = trial_at("t > w+ b", 0);
    ASSERT_CLOSE(summed(&trial), 3 * g2 / 2 * (MT2 - MW2) * (2 + MT2 / MW2), 1e-12);
    trial = trial_at("u b > d t", 500);
    ASSERT_CLOSE(summed(&trial),
                 9 * g2 * g2 * s_of(&trial, 1, 2) * s_of(&trial, 3, 4) /
                     pow(s_of(&trial, 1, 3) + MW2, 2),
                 1e-12);
    trial = trial_at("t > b e+ ve", 0);
    trial.parameters = (const char *const[]){NULL};
    ASSERT_CLOSE(summed(&trial),
                 3 * g2 * g2 * s_of(&trial, 1, 3) * s_of(&trial, 2, 4) /
                     (pow(s_of(&trial, 3, 4) - MW2, 2) + MW2 * 2.0476 * 2.0476),
                 1e-12);
    const double gz2 = g2 / (1 - SIN2W), chiral = pow(SIN2W - 0.5, 2) + SIN2W * SIN2W;
    trial = trial_at("e+ e- > z h", 500);
    ASSERT_CLOSE(summed(&trial),
                 gz2 * gz2 * chiral * (25e4 * MZ2 + s_of(&trial, 1, 3) * s_of(&trial, 2, 3)) /
                     pow(25e4 - MZ2, 2),
                 1e-12);
    trial = trial_at("ve ve > ve ve", 100);
    ASSERT_CLOSE(
        summed(&trial),
        pow(gz2 / 2 * 1e4 * (1 / (s_of(&trial, 1, 3) + MZ2) + 1 / (s_of(&trial, 1, 4) + MZ2)), 2),
        1e-12);
    trial = trial_at("e+ e- > e+ e-", 1e-3); /* far below the Z */
    const double s = s_of(&trial, 1, 2), t = -s_of(&trial, 1, 3), u = -s - t;
    ASSERT_CLOSE(summed(&trial),
                 8 * E2 * E2 * (pow(u / s + u / t, 2) + pow(t / s, 2) + pow(s / t, 2)), 1e-8);
    trial = trial_at("h h > h h", 400);
    const double MH2 = MH * MH, poles = 1 / (MH2 + s_of(&trial, 1, 2)) +
                                        1 / (MH2 - s_of(&trial, 1, 3)) +
                                        1 / (MH2 - s_of(&trial, 1, 4));
    ASSERT_CLOSE(summed(&trial), pow(3 * MH2 * g2 / (4 * MW2) * (1 + 3 * MH2 * poles), 2), 1e-12);
}

/* Decay widths, Compton scattering and heavy-quark pairs, from the textbooks. */
static void massive_fermions(void) {
    const double m = 30, m2 = m * m, vev2 = 1 / (M_SQRT2 * 1.16639e-5);
    trial_t trial = massive_trial("h > b b~", MH, PDG_BOTTOM, m);
    ASSERT_CLOSE(summed(&trial), 3 * m2 / vev2 * 2 * (MH * MH - 4 * m2), 1e-12);
    trial = massive_trial("z > ta+ ta-", MZ, PDG_TAU, m);
    const double v = 2 * SIN2W - 0.5, MZ2 = MZ * MZ;
    ASSERT_CLOSE(summed(&trial), 4 * MZ2 / vev2 * (v * v * (MZ2 + 2 * m2) + (MZ2 - 4 * m2) / 4),
                 1e-12);
    trial = massive_trial("a a > mu+ mu-", 100, PDG_ELECTRON + 2, m);
    const double a = s_of(&trial, 1, 3), b = s_of(&trial, 2, 3), x = m2 * (1 / a + 1 / b);
    const double qed = 8 * (a / b + b / a + 4 * x * (1 - x));
    ASSERT_CLOSE(summed(&trial), E2 * E2 * qed, 1e-12);
    trial.process = massive_trial("g g > c c~", 100, PDG_BOTTOM - 1, m).process;
    ASSERT_CLOSE(summed(&trial), GS2 * GS2 * qed * (16. / 3 - 12 * a * b / pow(a + b, 2)), 1e-12);
    EACH(text, "e+ e- > b b~ h g", "t > b w+ a", "e+ e- > b b~ z a", "b g > b h g",
         "b b~ > w+ w- g")
    EXPECT(ward_ratio(massive_trial(*text, 1500, PDG_BOTTOM, m)) < 1e-20, *text);
}

/* u d > u d at right angles is 4 (N^2 - 1) (s^2 + u^2)/(2 t^2), with no rounding at all. */
static void trees_are_rational(void) {
    static const long POINT[] = {1, 0, 0, 1, 1, 0, 0, -1, 1, 1, 0, 0, 1, -1, 0, 0};
    problem_t problem;
    program_t program = {0};
    compiler_t compiler = {.program = &program, .formulas = test_formulas(), .problem = &problem};
    couplings_t couplings;
    REQUIRE(couplings_derive(&couplings, &compiler, NULL));
    couplings.strong = node_integer(&program, 1);
    fourvec_t p[4];
    for (size_t i = 0; i < COUNT_OF(POINT); i++)
        p[i / 4].c[i % 4] = node_integer(&program, POINT[i]);
    const trial_t trial = trial_at("u d > u d", 1);
    const node_t value = tree_summed(&compiler, &trial.process, p, &couplings, NULL);
    CU_ASSERT_EQUAL(value, node_integer(&program, 80));
    program_clear(&program);
}

static void what_has_no_tree_or_is_too_large_is_refused(void) {
    static const char *const CASES[][2] = {{"g g > z z", "no tree-level diagram"},
                                           {"h > b b~", "no tree-level diagram"},
                                           {"g g > h h", "no tree-level diagram"},
                                           {"e+ e- > mu+ e-", "no tree-level diagram"},
                                           {"u c~ > g g", "no tree-level diagram"},
                                           {"e+ e- > u u~ a a a a a", "at most eight"},
                                           {"g g > g g g g g g", "too many helicities"},
                                           {"w+ w- > z z z z z z", "too many helicities"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        problem_t problem = {""};
        const trial_t trial = trial_at(CASES[i][0], 2000);
        CU_ASSERT_FALSE(tree_available(&trial.process, &problem));
        ASSERT_CONTAINS(problem.message, CASES[i][1]);
    }
    const trial_t mixing = trial_at("u s~ > e+ ve", 100);
    ASSERT_CLOSE(summed(&mixing), 0, 0);
}

TEST_SUITE(tree, TEST(higgs_boson_with_four_quarks), TEST(trees_match_madgraph),
           TEST(ward_identities), TEST(crossing), TEST(colour_is_conserved),
           TEST(soft_gluons_see_the_colour_correlations), TEST(spin_correlations),
           TEST(high_energies_cancel), TEST(textbook_formulas), TEST(massive_fermions),
           TEST(trees_are_rational), TEST(what_has_no_tree_or_is_too_large_is_refused));
