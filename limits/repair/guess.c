/* On each trajectory, left = sum over terms of (factor - 1) * coefficient. This is solved for as
 * few terms as will do, adding the most useful one at a time. */
#include "limits/repair/guess.h"

#include "core/base/memory.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

enum { MAX_DENOMINATOR = 144 };

/* The part of the remainder that a fit may leave. */
static const double GOOD_FIT = 0.03;

typedef struct {
    const row_of_terms_t **rows;
    size_t row_count;
    int term_count;
    repair_t *guesses;
    int guess_count;
} search_t;

bool repair_fraction(long *numerator, long *denominator, double x) {
    for (*denominator = 1; *denominator <= MAX_DENOMINATOR && fabs(x) < 1e4; ++*denominator) {
        *numerator = lround(x * (double)*denominator);
        if (fabs(x - (double)*numerator / (double)*denominator) < 3e-9 * (*numerator ? fabs(x) : 1))
            return true;
    }
    return false;
}

void repair_factors(double factors[EXTERNAL_MAX_TERMS], const repair_t *repair) {
    for (int t = 0; t < EXTERNAL_MAX_TERMS; t++) {
        factors[t] = 1;
        for (int i = 0; i < repair->count; i++)
            if (repair->terms[i] == t || repair->terms[i] == EVERY_TERM)
                factors[t] = repair->factors[i];
    }
}

static double coefficient(const search_t *search, size_t row, int term) {
    if (term != EVERY_TERM)
        return search->rows[row]->terms[term];
    double sum = 0;
    for (int t = 0; t < search->term_count; t++)
        sum += search->rows[row]->terms[t];
    return sum;
}

/* Least squares for the repair's factors. Returns the part of the remainder that is left. */
static double fit(repair_t *repair, const search_t *search) {
    const size_t rows = search->row_count, columns = (size_t)repair->count;
    if (rows <= 2 * columns)
        return INFINITY;
    gsl_matrix *u = gsl_matrix_alloc(rows, columns), *v = gsl_matrix_alloc(columns, columns);
    gsl_vector *left = gsl_vector_alloc(rows), *singular = gsl_vector_alloc(columns);
    gsl_vector_view shifts = gsl_vector_view_array(repair->factors, columns);
    for (size_t r = 0; r < rows; r++) {
        const double weight = 1 / (1e-10 + search->rows[r]->error);
        gsl_vector_set(left, r, weight * search->rows[r]->left);
        for (size_t c = 0; c < columns; c++)
            gsl_matrix_set(u, r, c, weight * coefficient(search, r, repair->terms[c]));
    }
    gsl_linalg_SV_decomp_jacobi(u, v, singular);
    gsl_linalg_SV_solve(u, v, singular, left, &shifts.vector);
    double before = 0, after = 0;
    for (size_t r = 0; r < rows; r++) {
        double rest = search->rows[r]->left;
        before += rest * rest;
        for (size_t c = 0; c < columns; c++)
            rest -= repair->factors[c] * coefficient(search, r, repair->terms[c]);
        after += rest * rest;
    }
    gsl_matrix_free(u);
    gsl_matrix_free(v);
    gsl_vector_free(left);
    gsl_vector_free(singular);
    for (size_t c = 0; c < columns; c++)
        repair->factors[c] += 1;
    return isfinite(after) ? sqrt(after / before) : INFINITY;
}

/* Rounds the factors to fractions, and leaves out those that come to 1. */
static void offer(search_t *search, const repair_t *repair) {
    repair_t tidy = {0};
    for (int i = 0; i < repair->count; i++) {
        long numerator = 0, denominator = 1;
        double factor = repair->factors[i];
        if (repair_fraction(&numerator, &denominator, factor) &&
            (numerator || repair->terms[i] != EVERY_TERM))
            factor = (double)numerator / (double)denominator;
        tidy.terms[tidy.count] = repair->terms[i];
        tidy.factors[tidy.count] = factor;
        tidy.count += factor != 1;
    }
    if (tidy.count && search->guess_count < REPAIR_MAX_GUESSES)
        search->guesses[search->guess_count++] = tidy;
}

/* Adds the term that helps most, and returns what is then left. */
static double extend(repair_t *repair, const search_t *search) {
    const repair_t base = *repair;
    double least = INFINITY;
    for (int t = 0; t < search->term_count; t++) {
        repair_t trial = base;
        bool taken = false;
        for (int i = 0; i < base.count; i++)
            taken |= base.terms[i] == t;
        trial.terms[trial.count++] = t;
        const double left = taken ? INFINITY : fit(&trial, search);
        if (left < least) {
            least = left;
            *repair = trial;
        }
    }
    return least;
}

static double overall_ratio(const search_t *search) {
    double *ratios = NEW(double, search->row_count);
    for (size_t r = 0; r < search->row_count; r++)
        ratios[r] = search->rows[r]->real / coefficient(search, r, EVERY_TERM);
    const double ratio = ladder_median(ratios, search->row_count);
    free(ratios);
    return ratio;
}

static void guess_factors(search_t *search) {
    repair_t repair = {.count = 1, .terms = {EVERY_TERM}};
    if (fit(&repair, search) < GOOD_FIT) {
        if (fabs(repair.factors[0]) < 1e-2) /* 1 + shift has lost digits */
            repair.factors[0] = overall_ratio(search);
        offer(search, &repair);
    }
    repair = (repair_t){0};
    for (int size = 1; size <= REPAIR_MAX_CHANGES && search->term_count > 1; size++) {
        const double left = extend(&repair, search);
        if (left < GOOD_FIT)
            offer(search, &repair);
        if (isinf(left) || left < 1e-6)
            return;
    }
}

/* A term that diverges too fast has no coefficient to fit. */
static void guess_drop(search_t *search, const external_result_t *result) {
    int largest = 0;
    for (int t = 0; t < search->term_count; t++)
        if (fabs(result->shares[t]) > fabs(result->shares[largest]))
            largest = t;
    offer(search, &(repair_t){1, {largest}, {0}});
}

int repair_guess(repair_t guesses[REPAIR_MAX_GUESSES], const external_result_t *results,
                 size_t count) {
    search_t search = {.guesses = guesses};
    const external_result_t *growing = NULL;
    for (const external_result_t *result = results; result < results + count; result++) {
        if (result->verdict == VERDICT_INCONCLUSIVE || !result->term_count ||
            (search.term_count && result->term_count != search.term_count))
            continue;
        search.term_count = result->term_count;
        for (int r = 0; r < result->row_count; r++)
            ARRAY_PUSH(search.rows, search.row_count, result->rows + r);
        if (result->exhibit.finding.kind == FINDING_GROWS)
            growing = result;
    }
    if (growing && search.term_count > 1)
        guess_drop(&search, growing);
    else if (!growing)
        guess_factors(&search);
    free(search.rows);
    return search.guess_count;
}
