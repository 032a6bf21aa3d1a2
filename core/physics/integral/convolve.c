/* Gauss-Legendre quadrature after a change of variable that flattens both ends, and with them the
 * logarithms there. The end point x = 1 is one more node, so that each distribution is a set of
 * weights. */
#include "core/physics/integral/convolve.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/program/node.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* GSL has exact tables for rules of these sizes. The change of variable goes like v^FLATNESS at
 * each end: a higher power tames the logarithms better, and leaves fewer nodes between them. */
enum { ORDERS = 3, FIRST_SIZE = 32, LAST_SIZE = 256, FLATNESS = 5 };

/* A test function of two fractions is run at up to 90000 points. */
enum { MAX_LENGTH = 10000 };

static node_t polynomial_node(program_t *program, const fmpz_mpoly_t p, const node_t *inputs) {
    node_t sum = node_integer(program, 0);
    for (slong i = 0; i < p->length; i++) {
        slong power[SYMBOL_COUNT];
        fmpz_mpoly_get_term_exp_si(power, p, i, RING);
        node_t monomial = node_integer(program, 1);
        for (int k = 0; k < SYMBOL_COUNT; k++)
            if (power[k] > 0)
                monomial = node_mul(program, monomial, node_pow(program, inputs[k], power[k]));
        const fmpq factor = {p->coeffs[i], 1};
        const node_t term = node_mul(program, program_constant(program, &factor), monomial);
        sum = node_add(program, sum, term);
    }
    return sum;
}

/* Powers of 1 - x are taken out of the denominator: expanded, they would cancel near x = 1. */
node_t convolve_coefficient(program_t *program, const fmpz_mpoly_q_t f, const node_t *inputs) {
    size_t count = 0;
    ring_term_t *terms = ring_terms(&count, f);
    fmpz_mpoly_q_t edge;
    fmpz_mpoly_q_init(edge, RING);
    node_t sum = node_integer(program, 0);
    for (size_t i = 0; i < count; i++) {
        fmpz_mpoly_struct *below = fmpz_mpoly_q_denref(terms[i].rational);
        node_t term = polynomial_node(program, fmpz_mpoly_q_numref(terms[i].rational), inputs);
        for (symbol_t x = SYMBOL_X1; x <= SYMBOL_X2; x++) {
            ring_linear(edge, 1, -1, x);
            const slong pole = ring_remove_factor(below, fmpz_mpoly_q_numref(edge));
            term =
                node_div(program, term, node_pow(program, inputs[CONVOLVE_COMPLEMENT + x], pole));
        }
        term = node_div(program, term, polynomial_node(program, below, inputs));
        for (int k = SYMBOL_FIRST_TRANSCENDENTAL; k < SYMBOL_COUNT; k++)
            term = node_mul(program, term, node_pow(program, inputs[k], (long)terms[i].power[k]));
        sum = node_add(program, sum, term);
    }
    fmpz_mpoly_q_clear(edge, RING);
    ring_terms_free(terms, count);
    return sum;
}

typedef struct {
    int order;
    basis_t a, b;
} series_part_t;

/* An output for each part that is not zero. */
typedef struct {
    program_t program;
    series_part_t parts[ORDERS * BASIS_COUNT * BASIS_COUNT];
} series_program_t;

static void compile_series(series_program_t *compiled, const laurent_t *series) {
    program_t *program = &compiled->program;
    node_t inputs[CONVOLVE_INPUTS];
    for (int i = 0; i < CONVOLVE_INPUTS; i++)
        inputs[i] = program_input(program, (const char[]){(char)('a' + i), 0});
    for (int order = 0; order < ORDERS; order++)
        for (EACH_PART(a, b)) {
            const fmpz_mpoly_q_struct *f = laurent_order(series, order - 2)->part[a][b];
            if (!fmpz_mpoly_q_is_zero(f, RING))
                compiled->parts[program_output(program, convolve_coefficient(program, f, inputs))] =
                    (series_part_t){order, a, b};
        }
}

typedef struct {
    double x, complement, log_x, log_complement, log_mean;
    double weight[BASIS_COUNT];
} rule_node_t;

/* `size` nodes on (from, 1), then the end point. With size 0, a stand-in for an unused fraction. */
static rule_node_t *make_rule(size_t size, double from) {
    rule_node_t *rule = NEW(rule_node_t, size + 1);
    /* Dn integrates to log^(n+1)(1 - from)/(n + 1). Whatever has weight at the end point is free of
     * x, so the stand-ins there only keep the other parts finite. */
    const double cut = log1p(-from);
    rule_node_t *end = rule + size;
    *end = (rule_node_t){.x = 1, .complement = 1, .weight = {size == 0, 1, cut, cut * cut / 2}};
    gsl_integration_glfixed_table *table = size ? gsl_integration_glfixed_table_alloc(size) : NULL;
    for (size_t i = 0; i < size; i++) {
        double v = 0, weight = 0;
        gsl_integration_glfixed_point(0, 1, i, &v, &weight, table);
        weight *= (1 - from) * gsl_ran_beta_pdf(v, FLATNESS, FLATNESS);
        const double x = from + (1 - from) * gsl_cdf_beta_P(v, FLATNESS, FLATNESS);
        const double y = (1 - from) * gsl_cdf_beta_P(1 - v, FLATNESS, FLATNESS);
        rule[i] = (rule_node_t){x,
                                y,
                                x < y ? log(x) : log1p(-y),
                                log(y),
                                log1p(-y / 2),
                                {weight, 0, weight / y, weight * log(y) / y}};
        end->weight[BASIS_D0] -= rule[i].weight[BASIS_D0];
        end->weight[BASIS_D1] -= rule[i].weight[BASIS_D1];
    }
    if (table)
        gsl_integration_glfixed_table_free(table);
    return rule;
}

/* The weight of each order at one pair of nodes. */
static void weights_at(double weights[ORDERS], double_run_t *run, const series_program_t *compiled,
                       const rule_node_t *const at[2], double log_q2) {
    double inputs[CONVOLVE_INPUTS] = {
        [SYMBOL_PI] = M_PI, [SYMBOL_LOG_2] = M_LN2, [SYMBOL_LOG_Q2] = log_q2};
    for (int symbol = SYMBOL_N; symbol < SYMBOL_FIRST_TRANSCENDENTAL; symbol++)
        inputs[symbol] = NAN;
    for (int beam = 0; beam < 2; beam++) {
        inputs[SYMBOL_X1 + beam] = at[beam]->x;
        inputs[CONVOLVE_COMPLEMENT + beam] = at[beam]->complement;
        inputs[SYMBOL_LOG_X1 + beam] = at[beam]->log_x;
        inputs[SYMBOL_LOG_1MX1 + beam] = at[beam]->log_complement;
        inputs[SYMBOL_LOG_MEAN1 + beam] = at[beam]->log_mean;
    }
    double values[COUNT_OF(compiled->parts)];
    double_run(run, values, inputs);
    for (size_t k = 0; k < compiled->program.output_count; k++) {
        const series_part_t part = compiled->parts[k];
        weights[part.order] += at[0]->weight[part.a] * at[1]->weight[part.b] * values[k];
    }
}

typedef struct {
    double order[ORDERS];
    double modulus;
} rule_sum_t;

static rule_sum_t *apply_rule(const series_program_t *compiled, const test_functions_t *test,
                              size_t size) {
    const size_t count = test->functions->output_count;
    const size_t sizes[2] = {test->fractions > 0 ? size : 0, test->fractions > 1 ? size : 0};
    rule_node_t *rules[2] = {make_rule(sizes[0], test->from[0]),
                             make_rule(sizes[1], test->from[1])};
    rule_sum_t *sums = NEW(rule_sum_t, count);
    double *f = NEW(double, count);
    double_run_t series, functions;
    double_run_init(&series, &compiled->program);
    double_run_init(&functions, test->functions);
    for (size_t i = 0; i <= sizes[0]; i++)
        for (size_t j = 0; j <= sizes[1]; j++) {
            const rule_node_t *const at[2] = {rules[0] + i, rules[1] + j};
            double weights[ORDERS] = {0};
            weights_at(weights, &series, compiled, at, test->log_q2);
            double_run(&functions, f, (const double[]){at[0]->x, at[1]->x});
            for (size_t k = 0; k < count; k++)
                for (int n = 0; n < ORDERS; n++) {
                    const double term = weights[n] == 0 ? 0 : weights[n] * f[k];
                    sums[k].order[n] += term;
                    sums[k].modulus += fabs(term);
                }
        }
    double_run_clear(&series);
    double_run_clear(&functions);
    free(f);
    free(rules[0]);
    free(rules[1]);
    return sums;
}

static bool compare_rules(convolution_t *results, const rule_sum_t *fine, const rule_sum_t *coarse,
                          size_t count, double tolerance) {
    bool agree = true;
    for (size_t k = 0; k < count; k++) {
        /* A few ulp of each term. A sum that cancels to zero is held to a margin over that. */
        const double rounding = 1e-15 * fine[k].modulus;
        double error = rounding, size = 0;
        for (int n = 0; n < ORDERS; n++) {
            error += fabs(fine[k].order[n] - coarse[k].order[n]);
            size += fabs(fine[k].order[n]);
        }
        results[k] = (convolution_t){fine[k].order[0], fine[k].order[1], fine[k].order[2], error};
        agree = agree && isfinite(error) && error <= tolerance * size + 1000 * rounding;
    }
    return agree;
}

bool laurent_convolve(convolution_t *results, const laurent_t *series, const test_functions_t *test,
                      problem_t *problem) {
    if (test->fractions == 2 && test->functions->length > MAX_LENGTH)
        return FAIL(problem, "the test function has more than %d operations; simplify it",
                    MAX_LENGTH);
    series_program_t compiled = {0};
    compile_series(&compiled, series);
    rule_sum_t *coarse = apply_rule(&compiled, test, FIRST_SIZE);
    bool converged = false;
    for (size_t size = 2 * (size_t)FIRST_SIZE; !converged && size <= LAST_SIZE; size *= 2) {
        rule_sum_t *fine = apply_rule(&compiled, test, size);
        converged = compare_rules(results, fine, coarse, test->functions->output_count,
                                  size < LAST_SIZE ? 1e-9 : 1e-6);
        free(coarse);
        coarse = fine;
    }
    free(coarse);
    program_clear(&compiled.program);
    return converged ||
           FAIL(problem,
                "the convolution does not converge in double precision: the test function must be "
                "finite and smooth up to x = 1, and must vanish at x = 0 where the antenna grows "
                "like 1/x; or raise the lower limit");
}
