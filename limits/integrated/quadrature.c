/* Clenshaw-Curtis panels in t = ln x. They have nodes at both ends, so no jump can hide beside one,
 * and their last Chebyshev coefficients bound the error of a jump or a kink too. */
#include "limits/integrated/quadrature.h"

#include <gsl/gsl_integration.h>
#include <math.h>

enum {
    DEGREE = 16,
    TAIL = 3,
    MAX_PANELS = 40,
    MAX_BISECTIONS = 45,
    END_NODES = 5,
    SHALLOW_NODES = 7
};

/* The first end panel has nodes down to 2e-4, below the restrictions that terms have. */
static const double FIRST_END = 4e-3, SHALLOW_END = 0.04, LAST_END = 1e-7, TOP = 1 - 1e-10;

typedef struct {
    double low, high;
    sums_t sums;
    double own_error;
    /* The neighbouring nodes between which the worst function changes most. */
    int worst;
    double step[2], step_values[2];
} panel_t;

void sums_add(sums_t *sums, double factor, const sums_t *term, int count) {
    for (int i = 0; i < count; i++)
        sums->of[i] += factor * term->of[i];
    sums->error += fabs(factor) * term->error;
}

double sums_distance(const sums_t *a, const sums_t *b, int count) {
    double distance = 0;
    for (int i = 0; i < count; i++)
        distance = fmax(distance, fabs(a->of[i] - b->of[i]));
    return distance;
}

/* The coefficients of a jump or a kink fall by less than a factor of 5 between the two. Those of a
 * smooth function go on falling as they have, but may hide a small kink. */
double quadrature_error(double last, double earlier) {
    return last * fmax(0.03, fmin(1, 5 * last / earlier));
}

static sums_t value_at(quadrature_t *quadrature, double t) {
    sums_t sums = {0};
    quadrature->at(&sums, quadrature, exp(t), (node_weight_t){.plain = 1});
    return sums;
}

/* The share of node k in Chebyshev coefficient j; `cosines` holds cos(n pi/DEGREE) for a period. */
static double chebyshev(const double *cosines, int j, int k) {
    return (k % DEGREE ? 2.0 : 1.0) / DEGREE * cosines[j * k % (2 * DEGREE)] *
           (j % DEGREE ? 1 : 0.5);
}

static void find_step(panel_t *panel, const double *nodes, const sums_t *values) {
    double largest = -1;
    for (int k = 0; k < DEGREE; k++) {
        const double left = values[k].of[panel->worst], right = values[k + 1].of[panel->worst];
        if (fabs(right - left) <= largest)
            continue;
        largest = fabs(right - left);
        panel->step[0] = nodes[k], panel->step[1] = nodes[k + 1];
        panel->step_values[0] = left, panel->step_values[1] = right;
    }
}

static panel_t panel_of(quadrature_t *quadrature, double low, double high) {
    panel_t panel = {.low = low, .high = high};
    const double half = (high - low) / 2;
    double cosines[2 * DEGREE], nodes[DEGREE + 1];
    sums_t values[DEGREE + 1], tail[2 * TAIL] = {0}; /* the last coefficients, and middle ones */
    for (int n = 0; n < 2 * DEGREE; n++)
        cosines[n] = cos(n * M_PI / DEGREE);
    for (int k = 0; k <= DEGREE; k++) {
        nodes[k] = k == DEGREE ? high : low + half * (1 - cosines[k]);
        values[k] = value_at(quadrature, nodes[k]);
        double weight = 0;
        for (int j = 0; j <= DEGREE; j += 2)
            weight += chebyshev(cosines, j, k) * 2 / (1 - j * j);
        sums_add(&panel.sums, half * weight, values + k, quadrature->count);
        for (int j = 0; j < 2 * TAIL; j++)
            sums_add(tail + j, half * chebyshev(cosines, DEGREE - j - (j < TAIL ? 0 : TAIL), k),
                     values + k, quadrature->count);
    }
    for (int i = 0; i < quadrature->count; i++) {
        double last = 0, middle = 0;
        for (int j = 0; j < TAIL; j++)
            last += fabs(tail[j].of[i]), middle += fabs(tail[TAIL + j].of[i]);
        const double error = quadrature_error(last, middle);
        if (error > panel.own_error)
            panel.own_error = error, panel.worst = i;
    }
    find_step(&panel, nodes, values);
    return panel;
}

/* Narrows the panel's step by bisection. That of a smooth function shrinks with its width. */
static bool locate_jump(panel_t *panel, quadrature_t *quadrature) {
    double *ends = panel->step, *values = panel->step_values;
    const double first = fabs(values[1] - values[0]);
    for (int i = 0; i < MAX_BISECTIONS; i++) {
        if (100 * (ends[1] - ends[0]) * fmax(fabs(values[0]), fabs(values[1])) <
            quadrature->tolerance)
            return i > 2;
        const double middle = (ends[0] + ends[1]) / 2;
        const double value = value_at(quadrature, middle).of[panel->worst];
        const int side = fabs(value - values[0]) > fabs(value - values[1]);
        ends[side] = middle, values[side] = value;
        if (fabs(values[1] - values[0]) < 0.3 * first)
            return false;
    }
    return true;
}

static void split(panel_t *panel, panel_t *added, quadrature_t *quadrature) {
    const double middle = (panel->low + panel->high) / 2;
    const bool jumps = locate_jump(panel, quadrature);
    *added = panel_of(quadrature, jumps ? panel->step[1] : middle, panel->high);
    *panel = panel_of(quadrature, panel->low, jumps ? panel->step[0] : middle);
}

/* Refining is of no use once the values' own errors, from an inner quadrature, are the larger. */
sums_t quadrature_between(quadrature_t *quadrature, double low, double high) {
    /* Most of the structure is in the top of the range. */
    const double bottom = log(low), top = log(high), middle = fmax(top - 1.5, (bottom + top) / 2);
    panel_t panels[MAX_PANELS];
    panels[0] = panel_of(quadrature, bottom, middle);
    panels[1] = panel_of(quadrature, middle, top);
    for (int count = 2;; count++) {
        sums_t sums = {0};
        double error = 0;
        panel_t *worst = panels;
        for (panel_t *panel = panels; panel < panels + count; panel++) {
            sums_add(&sums, 1, &panel->sums, quadrature->count);
            error += panel->own_error;
            worst = panel->own_error > worst->own_error ? panel : worst;
        }
        if (!(error > fmax(quadrature->tolerance, sums.error)) || count == MAX_PANELS) {
            sums.error += error;
            return sums;
        }
        split(worst, panels + count, quadrature);
    }
}

/* Below h, g is the polynomial through Gauss's nodes, and the finite part is
 *
 *     g(0) ln(h r/x) + int dx [g(x) - g(0)]/x. */
static sums_t end_panel(quadrature_t *quadrature, double h, size_t count) {
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(count);
    double x[SHALLOW_NODES], w[SHALLOW_NODES], at_zero = log(h);
    for (size_t i = 0; i < count; i++) {
        gsl_integration_glfixed_point(0, h, i, x + i, w + i, table);
        at_zero -= w[i] / x[i];
    }
    gsl_integration_glfixed_table_free(table);
    sums_t sums = {0};
    for (size_t i = 0; i < count; i++) {
        double lagrange = 1;
        for (size_t j = 0; j < count; j++)
            lagrange *= j == i ? 1 : x[j] / (x[j] - x[i]);
        sums_t value = {0};
        quadrature->at(&value, quadrature, x[i],
                       (node_weight_t){w[i] / x[i] + lagrange * at_zero, lagrange});
        sums_add(&sums, 1, &value, quadrature->count);
    }
    return sums;
}

/* A cut may leave nothing at the nodes of an end panel, and something below them. */
static bool hides_support(quadrature_t *quadrature, const sums_t *end) {
    const sums_t zero = {0};
    if (sums_distance(end, &zero, quadrature->count) > 0)
        return false;
    const sums_t deepest = value_at(quadrature, log(LAST_END));
    return sums_distance(&deepest, &zero, quadrature->count) > 0;
}

sums_t quadrature_finite_part(quadrature_t *quadrature) {
    const size_t nodes = quadrature->shallow ? SHALLOW_NODES : END_NODES;
    for (int shrunk = 0;; shrunk++) {
        const double h = quadrature->shallow ? SHALLOW_END : ldexp(FIRST_END, -3 * shrunk);
        sums_t end = end_panel(quadrature, h, nodes);
        const sums_t rough = end_panel(quadrature, h, nodes - 1);
        const double error = sums_distance(&end, &rough, quadrature->count);
        if (!quadrature->shallow && h > LAST_END &&
            (error > fmax(quadrature->tolerance, end.error + rough.error) ||
             hides_support(quadrature, &end)))
            continue;
        const sums_t rest = quadrature_between(quadrature, h, TOP);
        sums_add(&end, 1, &rest, quadrature->count);
        end.error += error;
        return end;
    }
}
