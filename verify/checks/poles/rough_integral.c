/* A phase space is made of unit squares in (p, q), which are singular at p = 0 and at q = 0. Each
 * has two sectors of edges.h: (p, q) = (xi, xi v), and its mirror image. */
#include "verify/checks/poles/rough_integral.h"

#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"
#include "core/physics/integral/integrand.h"
#include "verify/checks/poles/edges.h"

#include <math.h>

/* At Q2 = 1. `volume` is what the phase space has to the power -eps. */
enum { CHART_X1 = 3, CHART_X2, CHART_JACOBIAN, CHART_VOLUME, CHART_OUTPUTS };

static const struct {
    const char *definitions; /* of a, b, c, x1, x2, jacobian and volume; x runs over `range` */
    int squares, orders[3][3];
} square_charts[] = {
    [FINAL_FINAL] = {"c = 1/(1 + p + q); a = p*c; b = q*c; x1 = 1; x2 = 1\n"
                     "jacobian = c^3; volume = a*b*c",
                     3,
                     {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}}},
    [INITIAL_FINAL] = {"x1 = 1 - range1*p; x2 = 1; y = q/2\n"
                       "a = range1*p/x1; b = -y/x1; c = (y - 1)/x1\n"
                       "jacobian = range1/2; volume = a*y*(1 - y)",
                       2,
                       {{0, 1, 2}, {0, 2, 1}}},
    [INITIAL_INITIAL] = {"x1 = 1 - range1*p; x2 = 1 - range2*q; a = 1/(x1*x2)\n"
                         "b = a*x1*(x2^2 - 1)/(x1 + x2); c = a*x2*(x1^2 - 1)/(x1 + x2)\n"
                         "jacobian = 2*range1*range2*(1 + x1*x2)/(a*(x1 + x2)^2); volume = b*c/a",
                         1,
                         {{0, 1, 2}}},
};

/* Its inputs are p, q, range1 and range2. */
static void compile_chart(program_t *chart, int kind, problem_t *problem) {
    static const char *const inputs[] = {"p", "q", "range1", "range2"};
    static const char *const outputs[CHART_OUTPUTS] = {"a",  "b",        "c",     "x1",
                                                       "x2", "jacobian", "volume"};
    formulas_t *formulas = formulas_new(NULL);
    (void)formulas_add_text(formulas, "chart", square_charts[kind].definitions, problem);
    for (int i = 0; i < 4; i++)
        (void)program_input(chart, inputs[i]);
    compiler_t compiler = compiler_with_inputs(chart, formulas, problem);
    for (int i = 0; i < CHART_OUTPUTS; i++)
        program_output(chart, compile_text(&compiler, outputs[i]));
    formulas_free(formulas);
}

typedef struct {
    program_t antenna, chart;
    const test_functions_t *test;
} rough_integrand_t;

/* G of edges.h with all its eps: also c = (1 - pi^2 eps^2/12)/2 and Q2^-eps. */
static void compile_sector(program_t *g, const rough_integrand_t *integrand, int square,
                           bool mirrored) {
    const test_functions_t *test = integrand->test;
    edges_declare_inputs(g);
    const node_t xi = program_input(g, radiation_input_names[RADIATION_XI]),
                 eps = program_input(g, "eps");
    const node_t lower = node_mul(g, xi, program_input(g, radiation_input_names[RADIATION_V]));
    const node_t point[] = {mirrored ? lower : xi, mirrored ? xi : lower,
                            rational_node(g, 1 - test->from[0]),
                            rational_node(g, 1 - test->from[1])};
    node_t chart[CHART_OUTPUTS], antenna = NO_NODE, f = NO_NODE;
    program_import(g, chart, &integrand->chart, integrand->chart.outputs, CHART_OUTPUTS, point);
    const int *order = square_charts[test->fractions].orders[square];
    program_import(g, &antenna, &integrand->antenna, integrand->antenna.outputs, 1,
                   (const node_t[]){chart[order[0]], chart[order[1]], chart[order[2]], eps});
    program_import(g, &f, test->functions, test->functions->outputs, 1, chart + CHART_X1);
    const node_t edges = node_mul(g, xi, lower);
    const node_t logarithm = node_add(g, node_log(g, node_div(g, chart[CHART_VOLUME], edges)),
                                      rational_node(g, test->log_q2));
    const node_t exponent =
        node_add(g, logarithm, node_mul(g, eps, rational_node(g, M_PI * M_PI / 12)));
    const node_t measure = node_mul(g, node_mul(g, edges, chart[CHART_JACOBIAN]),
                                    node_exp(g, node_neg(g, node_mul(g, eps, exponent))));
    program_output(
        g, node_mul(g, node_mul(g, measure, node_fraction(g, 1, 2)), node_mul(g, antenna, f)));
}

static bool add_sector(convolution_t *sum, const program_t *g, problem_t *problem) {
    edges_t e[3];
    if (!edges_integrate(e, g, 0, EDGES_WHOLE_SQUARE, problem) ||
        !edges_integrate(e + 1, g, 1, EDGES_SQUARE, problem) ||
        !edges_integrate(e + 2, g, 2, EDGES_CORNER, problem))
        return false;
    sum->pole2 += e[0].corner / 2;
    sum->pole1 += e[1].corner / 2 - e[0].single;
    sum->finite += e[2].corner / 2 - e[1].single + e[0].finite;
    sum->error += e[0].error + e[1].error + e[2].error;
    return true;
}

/* At a point of each square, where a cut may leave nothing of the others. */
static bool scales_as_an_antenna(const program_t *antenna, int kind) {
    static const double points[][3][3] = {
        {{0.003, 0.31, 0.687}, {0.31, 0.003, 0.687}, {0.31, 0.687, 0.003}},
        {{0.003, -0.31, -0.693}, {0.31, -0.003, -1.307}, {0.31, -1.307, -0.003}},
        {{1.7, -0.003, -0.697}, {1.7, -0.697, -0.003}, {1.7, -0.31, -0.39}}};
    double_run_t run;
    double_run_init(&run, antenna);
    bool scales = true;
    for (int i = 0; i < 3; i++) {
        const double *s = points[kind][i];
        double value = 0, scaled = 0;
        double_run(&run, &value, (const double[]){s[0], s[1], s[2], 0.1});
        double_run(&run, &scaled, (const double[]){64 * s[0], 64 * s[1], 64 * s[2], 0.1});
        scales = scales && fabs(64 * scaled - value) <= 1e-9 * fabs(value);
    }
    double_run_clear(&run);
    return scales;
}

static bool add_sectors(convolution_t *result, const rough_integrand_t *integrand,
                        problem_t *problem) {
    bool ok = true;
    for (int i = 0; ok && i < 2 * square_charts[integrand->test->fractions].squares; i++) {
        program_t g = {0};
        compile_sector(&g, integrand, i / 2, i % 2);
        ok = add_sector(result, &g, problem);
        program_clear(&g);
    }
    const double size = fabs(result->pole2) + fabs(result->pole1) + fabs(result->finite);
    return ok && (result->error < 1e-5 * fmax(1, size) || FAIL(problem, "it does not converge"));
}

bool rough_integral(convolution_t *result, const formulas_t *formulas, const char *name,
                    const test_functions_t *test, problem_t *problem) {
    *result = (convolution_t){0};
    rough_integrand_t integrand = {.test = test};
    compile_chart(&integrand.chart, test->fractions, problem);
    const bool ok = integrand_compile(&integrand.antenna, formulas, name,
                                      (configuration_t)test->fractions, problem) &&
                    (scales_as_an_antenna(&integrand.antenna, test->fractions) ||
                     FAIL(problem, "it is not real, or does not scale as 1/invariant")) &&
                    add_sectors(result, &integrand, problem);
    program_clear(&integrand.antenna);
    program_clear(&integrand.chart);
    return ok;
}
