#include "tests/support/suite.h"

#include "core/compiler/backend/double.h"
#include "tests/support/checks.h"
#include "verify/checks/poles/catani.h"

#include <complex.h>

enum { COLOURS = 3, GLUONS = 8, PARTONS = 4, STATES = GLUONS * GLUONS * GLUONS * GLUONS };

/* 1 2 > 3 4 with s = 4, t = -2/5 and u = -18/5 */
static const double momenta[PARTONS * 4] = {1, 0, 0,   1,   1, 0, 0,    -1,
                                            1, 0, 0.6, 0.8, 1, 0, -0.6, -0.8};

/* Half a Gell-Mann matrix. */
static double complex fundamental(int a, int i, int j) {
    static const int rows[] = {0, 0, 1}, columns[] = {1, 2, 2};
    if (a >= 6)
        return i != j ? 0 : a == 6 ? ((i == 0) - (i == 1)) / 2.0 : (i < 2 ? 1 : -2) / sqrt(12);
    const double complex entry = a % 2 ? -I / 2 : 0.5;
    const int r = rows[a / 2], c = columns[a / 2];
    return i == r && j == c ? entry : i == c && j == r ? conj(entry) : 0;
}

static double complex product(int a, int b, int i, int j) {
    double complex sum = 0;
    for (int k = 0; k < COLOURS; k++)
        sum += fundamental(a, i, k) * fundamental(b, k, j);
    return sum;
}

typedef struct {
    double f[GLUONS][GLUONS][GLUONS];
    double complex amplitude[STATES]; /* three bits for the colour of each parton */
} colour_space_t;

static int colour_of(int state, int parton) {
    return state >> 3 * parton & 7;
}

static void fill_structure_constants(colour_space_t *space) {
    for (int abc = 0; abc < GLUONS * GLUONS * GLUONS; abc++) {
        const int a = colour_of(abc, 0), b = colour_of(abc, 1), c = colour_of(abc, 2);
        double complex trace = 0;
        for (int i = 0; i < COLOURS; i++)
            for (int j = 0; j < COLOURS; j++)
                trace += product(a, b, i, j) * fundamental(c, j, i);
        space->f[a][b][c] = 4 * cimag(trace);
    }
}

/* With the outgoing partons (q, g, g, qbar) or four gluons, and s12 = 4, s13 = -2/5. */
static void fill_amplitude(colour_space_t *space, bool quarks) {
    for (int state = 0; state < STATES; state++) {
        const int a = colour_of(state, 0), b = colour_of(state, 1), c = colour_of(state, 2);
        const int d = colour_of(state, 3);
        double complex first = 0, second = 0;
        if (quarks && a < COLOURS && d < COLOURS) {
            first = product(b, c, a, d);
            second = product(c, b, a, d);
        }
        for (int e = 0; !quarks && e < GLUONS; e++) {
            first += space->f[a][b][e] * space->f[e][c][d];
            second += space->f[a][c][e] * space->f[e][b][d];
        }
        space->amplitude[state] = first / 4 + second / -0.4;
    }
}

/* One component of T^c, acting on a parton, times the amplitude. */
static double complex charged(const colour_space_t *space, bool quarks, int parton, int c,
                              int state) {
    const bool gluon = !quarks || parton == 1 || parton == 2;
    const int i = colour_of(state, parton), size = gluon ? GLUONS : COLOURS;
    double complex sum = 0;
    for (int j = 0; i < size && j < size; j++) {
        const double complex entry = gluon         ? I * space->f[i][c][j]
                                     : parton == 0 ? fundamental(c, i, j)
                                                   : -fundamental(c, j, i);
        sum += entry * space->amplitude[state + (j - i) * (1 << 3 * parton)];
    }
    return sum;
}

static double explicit_correlation(const colour_space_t *space, bool quarks, int i, int j) {
    double complex sum = 0, norm = 0;
    for (int state = 0; state < STATES; state++) {
        norm += conj(space->amplitude[state]) * space->amplitude[state];
        for (int c = 0; c < GLUONS; c++)
            sum += conj(charged(space, quarks, i, c, state)) * charged(space, quarks, j, c, state);
    }
    return creal(sum / norm);
}

static void compare_correlations(const char *name, bool quarks) {
    static colour_space_t space;
    fill_structure_constants(&space);
    fill_amplitude(&space, quarks);
    problem_t problem;
    process_t born;
    REQUIRE(process_parse(&born, name, &problem));
    program_t program = {0};
    compiler_t compiler = compiler_with_inputs(&program, test_formulas(), &problem);
    fourvec_t p[PARTONS];
    for (int i = 0; i < PARTONS; i++)
        p[i] = fourvec_input(&program, (const char[]){(char)('a' + i), '\0'});
    program_input(&program, "N");
    catani_t poles;
    REQUIRE(catani_compile(&poles, &compiler, &born, p));
    double inputs[PARTONS * 4 + 2] = {[PARTONS * 4] = COLOURS};
    memcpy(inputs, momenta, sizeof momenta);
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, NULL, inputs);
    for (int j = 0; j < PARTONS; j++)
        for (int i = 0; i < j; i++)
            ASSERT_CLOSE(run.values[poles.logs[i][j]],
                         -2 * explicit_correlation(&space, quarks, i, j), 1e-12);
    double_run_clear(&run);
    program_clear(&program);
}

static void four_parton_correlations_match_explicit_matrices(void) {
    compare_correlations("g g > g g", false);
    compare_correlations("u~ g > g u~", true);
}

static bool poles_of(virtual_poles_t *ratio, const char *name, const double *point,
                     problem_t *problem) {
    process_t born;
    return process_parse(&born, name, problem) &&
           catani_poles(ratio, test_formulas(), &born, point, (virtual_setup_t){1, 2 * M_PI, 5},
                        problem);
}

static void the_quark_form_factor(void) {
    const double point[] = {1, 0, 0, 1, 1, 0, 0, -1, 2, 0, 0, 0};
    problem_t problem;
    virtual_poles_t ratio;
    REQUIRE(poles_of(&ratio, "u u~ > z", point, &problem));
    ASSERT_CLOSE(ratio.pole2, -8.0 / 3, 1e-14);
    ASSERT_CLOSE(ratio.pole1, 4.0 / 3 * (-3 + 2 * log(4)), 1e-14);
}

static void what_is_not_covered_is_refused(void) {
    problem_t problem;
    virtual_poles_t ratio;
    CU_ASSERT_FALSE(poles_of(&ratio, "u d > u d", momenta, &problem));
    ASSERT_CONTAINS(problem.message, "colour correlations of u d > u d");
    CU_ASSERT_FALSE(poles_of(&ratio, "u u~ > z", (const double[12]){0}, &problem));
    ASSERT_CONTAINS(problem.message, "not finite");
}

static void madloop_sees_a_wrong_pole(void) {
    CU_ASSERT_EQUAL(test_group_verdict(group_virtual, "*", "", NULL), VERDICT_PASS);
    CU_ASSERT_EQUAL(test_group_verdict(group_virtual, "*", "catani.gamma.g = 11/6*CA", NULL),
                    VERDICT_FAIL);
    CU_ASSERT_EQUAL(test_group_verdict(group_virtual, "*", "catani.casimir.q = N/2", NULL),
                    VERDICT_FAIL);
}

TEST_SUITE(catani, TEST(four_parton_correlations_match_explicit_matrices),
           TEST(the_quark_form_factor), TEST(what_is_not_covered_is_refused),
           TEST(madloop_sees_a_wrong_pole));
