/* At eps < 0 the integral against a test function converges, with no distribution in sight.
 * Gauss-Jacobi rules take the end-point powers as their weight, so they converge exponentially
 * however close those are to -1. eps^2 times the integral is analytic at eps = 0, and the
 * polynomial through its values at Chebyshev nodes gives the three Laurent coefficients. */
#include "verify/checks/integrals/integrals.h"

#include "core/compiler/backend/double.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"
#include "core/physics/integral/convolve.h"
#include "core/physics/integral/integrand.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_sf_gamma.h>

enum { FUNCTIONS = 4, ORDERS = 3 };

/* Choices that balance time against accuracy: the nodes of a rule in each variable, and the values
 * of eps. A coarser estimate with fewer of both gives the error of the fine one. */
enum { FINE_NODES = 24, COARSE_NODES = 20, MAX_SAMPLES = 10 };

/* A wider range of eps adds to the polynomial's truncation error, and a narrower one to its
 * round-off. Q2 is not 1, so that its logarithms count. */
static const double WIDEST_EPS = -0.08, Q2 = 2;

/* Choices. The error is only an estimate, so a failure must exceed it by a wide margin. */
static const double TOLERANCE = 1e-6, ERROR_MARGIN = 100;

/* Test functions vanish below these fractions, as a parton density does. */
static const double lower_limit[2] = {0.25, 0.2};

/* Between them they see every end-point term, and tell x1 from x2. */
static const char *const test_functions[FUNCTIONS] = {"1", "x1^3*x2", "4*(1 - x1)*x2^2",
                                                      "(3 - 2*x2)/(1 + x1*x2^2)"};

/* In the variables (x1, x2) of the rule: the invariants over Q2, and the density. */
static const char *const kinematics[][4] = {
    [FINAL_FINAL] = {"x1", "(1 - x1)*x2", "(1 - x1)*(1 - x2)",
                     "(1 - x1)*phase.ff.density(x1, (1 - x1)*x2, (1 - x1)*(1 - x2), eps)"},
    [INITIAL_FINAL] = {"phase.if.s(x1, x2)", "phase.if.t(x1, x2)", "phase.if.u(x1, x2)",
                       "phase.if.density(x1, x2, eps)"},
    [INITIAL_INITIAL] = {"phase.ii.s(x1, x2)", "phase.ii.t(x1, x2)", "phase.ii.u(x1, x2)",
                         "phase.ii.density(x1, x2, eps)"},
};

typedef struct {
    configuration_t kind;
    program_t integrand; /* of (x1, x2, eps) */
    program_t functions; /* of (x1, x2) */
} integral_t;

static bool compile_integral(integral_t *integral, const formulas_t *formulas, const char *name,
                             problem_t *problem) {
    program_t antenna = {0}, *program = &integral->integrand;
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    compiler.failed = !integrand_compile(&antenna, formulas, name, integral->kind, problem);
    program_input(program, "x1");
    program_input(program, "x2");
    node_t args[4] = {[3] = program_input(program, "eps")}, value = NO_NODE;
    const node_t scale = node_integer(program, (long)Q2);
    for (int i = 0; i < 3; i++)
        args[i] = node_mul(program, scale, compile_text(&compiler, kinematics[integral->kind][i]));
    const node_t density = compile_text(&compiler, kinematics[integral->kind][3]);
    if (!compiler.failed) {
        program_import(program, &value, &antenna, antenna.outputs, 1, args);
        program_output(program, node_mul(program, density, value));
    }
    program_clear(&antenna);
    compiler.program = &integral->functions;
    program_input(compiler.program, "x1");
    program_input(compiler.program, "x2");
    for (int k = 0; k < FUNCTIONS; k++)
        program_output(compiler.program, compile_text(&compiler, test_functions[k]));
    return !compiler.failed &&
           (program->input_count == 3 || FAIL(problem, "the phase space has an unknown name"));
}

typedef struct {
    double x, weight;
} abscissa_t;

/* A rule for integrands that go as (1 - x)^upper, and as x^lower if they start from 0. */
static bool make_rule(abscissa_t *rule, size_t size, double from, double lower, double upper) {
    gsl_integration_fixed_workspace *table =
        gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, size, from, 1, upper, lower);
    if (!table)
        return false;
    for (size_t i = 0; i < size; i++) {
        const double x = gsl_integration_fixed_nodes(table)[i];
        const double weight = gsl_integration_fixed_weights(table)[i];
        rule[i] = (abscissa_t){x, weight / (pow(1 - x, upper) * pow(x, lower))};
    }
    gsl_integration_fixed_free(table);
    return true;
}

/* The rules in x1 and x2, of `size` nodes each. A momentum fraction starts at its lower limit. */
static bool make_rules(abscissa_t *rules, configuration_t kind, size_t size, double eps) {
    const double power = -1 - eps;
    if (kind == FINAL_FINAL) /* two invariants vanish with 1 - x1 */
        return make_rule(rules, size, 0, power, -1 - 2 * eps) &&
               make_rule(rules + size, size, 0, power, power);
    if (!make_rule(rules, size, lower_limit[0], 0, power))
        return false;
    if (kind == INITIAL_FINAL)
        return make_rule(rules + size, size, 0, power, power);
    return make_rule(rules + size, size, lower_limit[1], 0, power);
}

/* eps^2 times the integral against each test function. */
static bool integrate_at(double values[FUNCTIONS], const integral_t *integral, size_t size,
                         double eps) {
    abscissa_t rules[2 * FINE_NODES];
    gsl_sf_result inverse_gamma;
    if (gsl_sf_gammainv_e(1 - eps, &inverse_gamma) != GSL_SUCCESS ||
        !make_rules(rules, integral->kind, size, eps))
        return false;
    const bool is_fraction[2] = {integral->kind != FINAL_FINAL, integral->kind == INITIAL_INITIAL};
    const double factor = eps * eps * exp(eps * M_EULER) * inverse_gamma.val * pow(Q2, 1 - eps);
    double_run_t integrand, functions;
    double_run_init(&integrand, &integral->integrand);
    double_run_init(&functions, &integral->functions);
    for (size_t i = 0; i < size * size; i++) {
        const abscissa_t a = rules[i / size], b = rules[size + i % size];
        double value = 0, f[FUNCTIONS];
        double_run(&integrand, &value, (const double[]){a.x, b.x, eps});
        double_run(&functions, f,
                   (const double[]){is_fraction[0] ? a.x : 1, is_fraction[1] ? b.x : 1});
        for (int k = 0; k < FUNCTIONS; k++)
            values[k] += factor * a.weight * b.weight * value * f[k];
    }
    double_run_clear(&integrand);
    double_run_clear(&functions);
    return true;
}

typedef struct {
    double order[FUNCTIONS][MAX_SAMPLES]; /* from 1/eps^2 on */
} estimate_t;

static bool extrapolate(estimate_t *estimate, const integral_t *integral, size_t size,
                        size_t samples, problem_t *problem) {
    double eps[MAX_SAMPLES], values[MAX_SAMPLES][FUNCTIONS] = {{0}};
    for (size_t i = 0; i < samples; i++) {
        eps[i] = WIDEST_EPS * (1 + cos(M_PI * ((double)i + 0.5) / (double)samples)) / 2;
        if (!integrate_at(values[i], integral, size, eps[i]))
            return FAIL(problem, "GSL could not make a quadrature rule");
    }
    for (int k = 0; k < FUNCTIONS; k++) {
        double column[MAX_SAMPLES], differences[MAX_SAMPLES], work[MAX_SAMPLES];
        for (size_t i = 0; i < samples; i++)
            column[i] = values[i][k];
        if (gsl_poly_dd_init(differences, eps, column, samples) != GSL_SUCCESS ||
            gsl_poly_dd_taylor(estimate->order[k], 0, differences, eps, samples, work) !=
                GSL_SUCCESS)
            return FAIL(problem, "GSL could not extrapolate to eps = 0");
    }
    return true;
}

static verdict_t coefficient_verdict(double gap, double error) {
    if (gap > TOLERANCE + ERROR_MARGIN * error)
        return VERDICT_FAIL;
    return gap <= TOLERANCE && error <= TOLERANCE ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
}

static void compare_coefficients(outcome_t *outcome, const convolution_t *exact,
                                 const estimate_t *fine, const estimate_t *coarse) {
    static const char *const summaries[] = {
        [VERDICT_INCONCLUSIVE] = "unconverged; off quadrature at eps < 0 by",
        [VERDICT_PASS] = "agrees with quadrature at eps < 0 to",
        [VERDICT_FAIL] = "differs from quadrature at eps < 0 by"};
    verdict_t verdict = VERDICT_PASS;
    double worst = 0;
    for (int k = 0; k < FUNCTIONS; k++)
        for (int n = 0; n < ORDERS; n++) {
            const double wanted =
                (const double[]){exact[k].pole2, exact[k].pole1, exact[k].finite}[n];
            const double found = fine->order[k][n], gap = fabs(found - wanted);
            const double error = fabs(found - coarse->order[k][n]) + exact[k].error;
            const verdict_t here = coefficient_verdict(gap, error);
            if (here != VERDICT_PASS)
                outcome_note(outcome, "eps^%d against %s: exact %.9g, quadrature %.9g +- %.1e",
                             n - 2, test_functions[k], wanted, found, error);
            verdict = verdict_both(verdict, here);
            worst = fmax(worst, gap);
        }
    outcome_set(outcome, verdict, EVIDENCE_NUMERICAL, "%s %.0e", summaries[verdict], worst);
}

bool quadrature_compare(outcome_t *outcome, const laurent_t *series, const formulas_t *formulas,
                        const char *name, configuration_t kind, problem_t *problem) {
    integral_t integral = {.kind = kind};
    laurent_t scaled;
    laurent_init(&scaled);
    laurent_restore_scale(&scaled, series);
    const test_functions_t test = {
        &integral.functions, (int)kind, {lower_limit[0], lower_limit[1]}, log(Q2)};
    convolution_t exact[FUNCTIONS];
    estimate_t fine, coarse;
    const bool known = compile_integral(&integral, formulas, name, problem) &&
                       laurent_convolve(exact, &scaled, &test, problem) &&
                       extrapolate(&fine, &integral, FINE_NODES, MAX_SAMPLES, problem) &&
                       extrapolate(&coarse, &integral, COARSE_NODES, MAX_SAMPLES - 1, problem);
    if (known)
        compare_coefficients(outcome, exact, &fine, &coarse);
    laurent_clear(&scaled);
    program_clear(&integral.integrand);
    program_clear(&integral.functions);
    return known;
}
