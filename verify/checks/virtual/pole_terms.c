/* What is left of a pole, by colour factor and logarithm. The terms of the single pole are fitted,
 * and are shown only if they give it at every point. */
#include "verify/checks/virtual/pole_causes.h"

#include "core/base/memory.h"
#include "core/physics/process/qcd.h"

#include <gsl/gsl_multifit.h>
#include <math.h>

enum { SPARE_POINTS = 3 };

/* A logarithm, times its correlation if that varies. */
typedef struct {
    int i, j;
    bool correlated;
} log_term_t;

static double correlation(const residual_row_t *row, loop_variant_t variant,
                          const log_term_t *term) {
    return row->ours[variant].correlations[pair_index(term->i, term->j)];
}

static double column(const residual_row_t *row, const log_term_t *term) {
    return row->ours->logs[pair_index(term->i, term->j)] *
           (term->correlated ? correlation(row, VARIANT_USUAL, term) : 1);
}

/* The logarithm of two heavy quarks can be the same at all points, and so part of the constant. */
static size_t list_terms(log_term_t *terms, const residual_t *residual) {
    const residual_row_t *first = residual->rows, *last = first + residual->count - 1;
    const particle_set_t coloured = coloured_all(residual->comparison->request->born);
    size_t count = 0;
    for (particle_set_t a = coloured; a; a &= a - 1) {
        for (particle_set_t b = a & (a - 1); b; b &= b - 1) {
            log_term_t term = {set_first(a), .j = set_first(b)};
            term.correlated = !residual_is(residual, correlation(first, VARIANT_USUAL, &term),
                                           correlation(last, VARIANT_USUAL, &term));
            if (!residual_is(residual, column(first, &term), column(last, &term)))
                terms[count++] = term;
        }
    }
    return count;
}

/* The constant comes last. Terms that are equal at all points, as of s12 and s34, share evenly. */
static bool fit(double *factors, const residual_t *residual, const log_term_t *terms,
                size_t count) {
    if (residual->count < count + 1 + SPARE_POINTS)
        return false;
    gsl_matrix *columns = gsl_matrix_alloc(residual->count, count + 1);
    gsl_matrix *covariance = gsl_matrix_alloc(count + 1, count + 1);
    gsl_vector *left = gsl_vector_alloc(residual->count);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(residual->count, count + 1);
    for (size_t k = 0; k < residual->count; k++) {
        gsl_vector_set(left, k, residual->rows[k].left[SINGLE_POLE]);
        for (size_t t = 0; t <= count; t++)
            gsl_matrix_set(columns, k, t, t < count ? column(residual->rows + k, terms + t) : 1);
    }
    gsl_vector_view solution = gsl_vector_view_array(factors, count + 1);
    double squares = 0;
    size_t rank = 0;
    gsl_multifit_linear_tsvd(columns, left, 1e-10, &solution.vector, covariance, &squares, &rank,
                             work);
    gsl_multifit_linear_free(work);
    gsl_vector_free(left);
    gsl_matrix_free(covariance);
    gsl_matrix_free(columns);
    return residual_is(residual, sqrt(squares / (double)residual->count), 0);
}

/* The colour factor of a correlation that does not vary, with its value; or NULL. */
static const char *plain_colour(double *value, const residual_t *residual, const log_term_t *term) {
    const double whole = correlation(residual->rows, VARIANT_USUAL, term);
    const double leading = correlation(residual->rows, VARIANT_LEADING_COLOUR, term);
    const struct {
        const char *name;
        double value, leading;
    } colours[] = {{"CF", CF, CA / 2}, {"N", CA, CA}, {"1/N", 1 / CA, 0}};
    for (size_t c = 0; c < COUNT_OF(colours); c++) {
        *value = colours[c].value;
        if (residual_is(residual, whole * colours[c].leading, leading * colours[c].value))
            return colours[c].name;
    }
    return NULL;
}

static void note_logarithm(outcome_t *outcome, const residual_t *residual, const log_term_t *term,
                           double factor) {
    const int i = term->i + 1, j = term->j + 1;
    const particle_set_t heavy =
        process_heavy(residual->comparison->request->born) & (1U << term->i | 1U << term->j);
    double unit = 1;
    const char *plain = term->correlated ? NULL : plain_colour(&unit, residual, term);
    const double ours = correlation(residual->rows, VARIANT_USUAL, term);
    if (!plain)
        unit = term->correlated ? 1 : ours;
    char *colour = plain ? text_copy(plain) : text_format("T%d.T%d", i, j);
    char *name = !heavy ? text_format("log(mu^2/s%d%d)", i, j)
                 : set_size(heavy) == 1
                     ? text_format("log(m mu/s%d%d)", i, j)
                     : text_format("log((1 - v%d%d)/(1 + v%d%d))/(2 v%d%d)", i, j, i, j, i, j);
    outcome_note(outcome, "left at 1/eps, colour %s, %s: %.6g, beside the right %.6g", colour, name,
                 factor / unit, term->correlated ? 2 : 2 * ours / unit);
    free(colour);
    free(name);
}

static double constant_of(const residual_t *residual, loop_variant_t variant, quantity_t pole) {
    const loop_terms_t *ours = residual->rows->ours + variant;
    return pole == DOUBLE_POLE ? ours->pole2 : ours->constant;
}

/* One number does not show its colour factors. A cause may, or in the double pole a whole number of
 * Casimirs. */
static void note_constant(outcome_t *outcome, const residual_t *residual, quantity_t pole,
                          double left, colour_fault_t fault) {
    const char *order = pole == DOUBLE_POLE ? "1/eps^2" : "1/eps";
    const int nf = residual->comparison->request->nf;
    const double whole = constant_of(residual, VARIANT_USUAL, pole),
                 leading = constant_of(residual, VARIANT_LEADING_COLOUR, pole),
                 each = constant_of(residual, VARIANT_MORE_FLAVOURS, pole) - whole;
    const struct {
        const char *colour;
        double part, unit;
    } parts[] = {{"N", fault.leading * leading, CA},
                 {"1/N", fault.subleading * (whole - leading - nf * each), 1 / CA},
                 {"of the quark loops", fault.flavours * each, 1}};
    if (residual_is(residual, left, parts[0].part + parts[1].part + parts[2].part)) {
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            if (!residual_is(residual, parts[i].part, 0))
                outcome_note(outcome, "left at %s, colour %s, no logarithm: %.6g", order,
                             parts[i].colour, parts[i].part / parts[i].unit);
        return;
    }
    for (int quarks = -4; pole == DOUBLE_POLE && quarks <= 4; quarks++) {
        const double gluons = round((left - quarks * CF) / CA);
        if (residual_is(residual, left, quarks * CF + gluons * CA)) {
            outcome_note(outcome, "left at 1/eps^2: %.6g = %d CF %+g CA", left, quarks,
                         gluons + 0.0);
            return;
        }
    }
    outcome_note(outcome, "left at %s, no logarithm: %.6g = %.6g CF = %.6g CA", order, left,
                 left / CF, left / CA);
}

static int note_double_pole(outcome_t *outcome, const residual_t *residual, colour_fault_t fault) {
    const double left = residual->rows->left[DOUBLE_POLE];
    for (size_t k = 0; k < residual->count; k++)
        if (!residual_is(residual, residual->rows[k].left[DOUBLE_POLE], left))
            return UNEXPLAINED;
    note_constant(outcome, residual, DOUBLE_POLE, left, fault);
    return 1;
}

/* Whether the factors of each parton add up to zero, as in the difference of two colour states. */
static bool conserves_colour(const residual_t *residual, const log_term_t *terms,
                             const double *factors, size_t count) {
    double sums[PROCESS_MAX_PARTICLES] = {0};
    bool conserves = residual_is(residual, factors[count], 0);
    for (size_t t = 0; t < count; t++) {
        const double factor =
            factors[t] *
            (terms[t].correlated ? correlation(residual->rows, VARIANT_USUAL, terms + t) : 1);
        sums[terms[t].i] += factor;
        sums[terms[t].j] += factor;
    }
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        conserves &= residual_is(residual, sums[i], 0);
    return conserves;
}

static int note_single_pole(outcome_t *outcome, const residual_t *residual, colour_fault_t fault) {
    log_term_t terms[MAX_PAIRS];
    double factors[MAX_PAIRS + 1];
    const size_t count = list_terms(terms, residual);
    if (!fit(factors, residual, terms, count)) {
        outcome_note(
            outcome,
            "at these points, no constant multiples of the formula's terms give what is left");
        return UNEXPLAINED;
    }
    int shown = 0;
    for (size_t t = 0; t <= count; t++) {
        if (residual_is(residual, factors[t], 0))
            continue;
        if (t < count)
            note_logarithm(outcome, residual, terms + t, factors[t]);
        else
            note_constant(outcome, residual, SINGLE_POLE, factors[t], fault);
        shown++;
    }
    if (!conserves_colour(residual, terms, factors, count))
        return shown;
    outcome_note(outcome, "these conserve colour: they are the poles of other colour correlations");
    return UNEXPLAINED;
}

int residual_explain_pole(outcome_t *outcome, const residual_t *residual, quantity_t pole) {
    colour_fault_t fault = {0};
    const bool has_cause = residual->comparison->prediction->has_correlations &&
                           pole_causes_name(outcome, &fault, residual);
    const int terms =
        (pole == DOUBLE_POLE ? note_double_pole : note_single_pole)(outcome, residual, fault);
    outcome_note(outcome, "what is left is in units of alpha_s/(2 pi) times the Born");
    return has_cause ? 1 : terms;
}
