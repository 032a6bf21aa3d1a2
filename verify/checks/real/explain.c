/* How norm * real differs from the built-in matrix element. The verdict does not rest on this. */
#include "verify/checks/real/claim.h"

#include "core/compiler/program/compose.h"

#include <gsl/gsl_multifit.h>
#include <math.h>

/* Well above the number of unknowns in either fit. */
enum { FIT_POINTS = 48 };

/* The fits are in double precision, at central points. */
static const double FIT_TOLERANCE = 1e-9, CENTRAL = 1;

/* values = columns * solution */
typedef struct {
    gsl_matrix *columns;
    gsl_vector *values, *solution;
} linear_fit_t;

static linear_fit_t fit_new(size_t unknowns) {
    return (linear_fit_t){gsl_matrix_calloc(FIT_POINTS, unknowns), gsl_vector_calloc(FIT_POINTS),
                          gsl_vector_calloc(unknowns)};
}

static void fit_free(linear_fit_t fit) {
    gsl_matrix_free(fit.columns);
    gsl_vector_free(fit.values);
    gsl_vector_free(fit.solution);
}

/* Whether there is a solution. Columns that are equal share their coefficient. */
static bool fit_solve(linear_fit_t fit) {
    const size_t unknowns = fit.solution->size;
    if (!isfinite(gsl_vector_sum(fit.values)) || !isfinite(gsl_matrix_norm1(fit.columns)))
        return false;
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(FIT_POINTS, unknowns);
    gsl_matrix *covariance = gsl_matrix_alloc(unknowns, unknowns);
    double squares = INFINITY;
    size_t rank = 0;
    gsl_multifit_linear_tsvd(fit.columns, fit.values, FIT_TOLERANCE, fit.solution, covariance,
                             &squares, &rank, work);
    gsl_matrix_free(covariance);
    gsl_multifit_linear_free(work);
    return sqrt(squares) < FIT_TOLERANCE;
}

static bool is_near(double a, double b) {
    return fabs(a - b) <= FIT_TOLERANCE * fmax(1, fabs(b));
}

/* As a short fraction, if it is one. */
static void append_number(text_t *text, double x) {
    enum { MAX_DENOMINATOR = 1000 };
    static const double SHOWN = 1e-11; /* what the decimal would show */
    for (int d = 1; d <= MAX_DENOMINATOR; d++) {
        if (fabs(x * d) < 1e6 && round(x * d) != 0 && fabs(x * d / round(x * d) - 1) < SHOWN) {
            text_append(text, d > 1 ? "%.0f/%d" : "%.0f", round(x * d), d);
            return;
        }
    }
    text_append(text, "%.12g", x);
}

static double ratio_of(const claim_t *claim) {
    return claim_value(claim, CLAIM_CARD) / claim_value(claim, CLAIM_BUILT_IN);
}

/* The ratio less 1, however small. */
static double excess_of(const claim_t *claim) {
    arb_t difference;
    arb_init(difference);
    arb_sub(difference, ball_output(&claim->run, CLAIM_CARD),
            ball_output(&claim->run, CLAIM_BUILT_IN), SPREAD_BITS);
    const double excess =
        arf_get_d(arb_midref(difference), ARF_RND_NEAR) / claim_value(claim, CLAIM_BUILT_IN);
    arb_clear(difference);
    return excess;
}

/* ---- A ratio that is a product of powers */

/* log|ratio| against the logarithms of the factors, and last a constant. */
static bool fit_powers(linear_fit_t fit, claim_t *claim) {
    for (size_t row = 0; row < FIT_POINTS; row++) {
        claim_draw_symbols(claim);
        if (claim_run_anew(claim, CENTRAL) != RUN_OK)
            return false;
        gsl_vector_set(fit.values, row, log(fabs(ratio_of(claim))));
        for (size_t k = 0; k < claim->factor_count; k++)
            gsl_matrix_set(fit.columns, row, k, log(fabs(claim_value(claim, CLAIM_FACTORS + k))));
        gsl_matrix_set(fit.columns, row, claim->factor_count, 1);
    }
    for (size_t k = 0; k < claim->factor_count; k++) { /* so that a fixed N gets no power */
        gsl_vector_view column = gsl_matrix_column(fit.columns, k);
        gsl_vector_add_constant(&column.vector, -gsl_vector_get(&column.vector, 0));
    }
    bool whole = fit_solve(fit);
    for (size_t k = 0; whole && k < claim->factor_count; k++)
        whole = is_near(gsl_vector_get(fit.solution, k), round(gsl_vector_get(fit.solution, k)));
    return whole;
}

static void append_powers(text_t *text, const claim_t *claim, const gsl_vector *powers, int sign) {
    for (size_t k = 0; k < claim->factor_count; k++) {
        const long power = sign * lround(gsl_vector_get(powers, k));
        if (power > 0)
            text_append(text, power > 1 ? "%s%s^%ld" : "%s%s", sign > 0 ? "*" : "/",
                        claim->factor_names[k], power);
    }
}

static void note_identical_particles(outcome_t *outcome, const claim_t *claim, double ratio) {
    const unsigned long ways = process_symmetry_factor(&claim->channel->process);
    if (ways > 1 && (is_near(ratio, (double)ways) || is_near(1 / ratio, (double)ways)))
        outcome_note(outcome, "the factor 1/%lu for identical outgoing partons may %s", ways,
                     ratio > 1 ? "be missing" : "stand twice");
}

static char *product_text(outcome_t *outcome, const claim_t *claim, const gsl_vector *powers) {
    double constant = ratio_of(claim);
    for (size_t k = 0; k < claim->factor_count; k++)
        constant /= pow(claim_value(claim, CLAIM_FACTORS + k), round(gsl_vector_get(powers, k)));
    text_t ratio = {0};
    append_number(&ratio, constant);
    const size_t number_length = ratio.length;
    append_powers(&ratio, claim, powers, 1);
    append_powers(&ratio, claim, powers, -1);
    if (text_equal(ratio.data, "1")) { /* they differ elsewhere, or by very little */
        free(ratio.data);
        return NULL;
    }
    const char *shown = ratio.data + (text_starts_with(ratio.data, "1*") ? 2 : 0);
    const card_t *card = claim->channel->card;
    outcome_note(outcome,
                 "%s:%d: divide the norm by %s, unless that factor is astray in real (line %d) and "
                 "the terms",
                 card->path, card->norm->line, shown, card->real->line);
    if (ratio.length == number_length)
        note_identical_particles(outcome, claim, constant);
    char *text = text_format("norm*real is %s times the matrix element", shown);
    free(ratio.data);
    return text;
}

static char *explain_by_powers(outcome_t *outcome, claim_t *claim) {
    const linear_fit_t fit = fit_new(claim->factor_count + 1);
    char *text = fit_powers(fit, claim) ? product_text(outcome, claim, fit.solution) : NULL;
    fit_free(fit);
    return text;
}

/* ---- Wrong weights on the four-parton functions */

/* The card's side against each part of the built-in one, at fixed symbols. */
static bool fit_parts(linear_fit_t fit, claim_t *claim) {
    arb_ptr weights = claim->run.inputs + claim->first_part;
    const slong parts = (slong)fit.solution->size;
    claim_draw_symbols(claim);
    for (size_t row = 0; row < FIT_POINTS; row++) {
        if (claim_run_anew(claim, CENTRAL) != RUN_OK)
            return false;
        const double whole = claim_value(claim, CLAIM_BUILT_IN);
        gsl_vector_set(fit.values, row, ratio_of(claim) - 1);
        for (slong k = 0; k < parts; k++) {
            arb_zero(weights + k);
            (void)ball_run(&claim->run, SPREAD_BITS);
            gsl_matrix_set(fit.columns, row, (size_t)k,
                           1 - claim_value(claim, CLAIM_BUILT_IN) / whole);
            arb_one(weights + k);
        }
    }
    return fit_solve(fit);
}

static void note_part(outcome_t *outcome, const claim_t *claim, const char *part, double weight) {
    const bool subleading = text_starts_with(part, "At4") || text_starts_with(part, "C4");
    text_t how = {0};
    if (is_near(weight, 0)) {
        text_append(&how, "is missing");
    } else {
        text_append(&how, "has ");
        append_number(&how, weight);
        text_append(&how, " times its right weight, at N = %d", claim->colours);
    }
    outcome_note(outcome, "%s:%d: the part %s%s %s", claim->channel->card->path,
                 claim->channel->card->real->line, part,
                 subleading ? ", of the colour structure 1/N," : "", how.data);
    free(how.data);
}

static char *explain_by_parts(outcome_t *outcome, claim_t *claim) {
    const size_t parts = claim->program.input_count - claim->first_part;
    if (parts == 0)
        return NULL;
    const linear_fit_t fit = fit_new(parts);
    const bool fits = fit_parts(fit, claim);
    size_t wrong = 0, missing = 0;
    for (size_t k = 0; fits && k < parts; k++) {
        const double weight = 1 + gsl_vector_get(fit.solution, k);
        if (is_near(weight, 1))
            continue;
        note_part(outcome, claim, claim->program.inputs[claim->first_part + k], weight);
        wrong++;
        missing += is_near(weight, 0);
    }
    fit_free(fit);
    if (wrong == 0)
        return NULL;
    return text_copy(missing == wrong
                         ? "real lacks a colour structure or a channel"
                         : "a colour structure or a channel of real has a wrong weight");
}

/* ---- The rest */

static char *explain_by_leading_colour(outcome_t *outcome, claim_t *claim) {
    enum { MANY_COLOURS = 1 << 30, SUPPRESSION = 1 << 15 };
    claim_draw_symbols(claim);
    if (claim->channel->colours || claim_run_anew(claim, CENTRAL) != RUN_OK)
        return NULL;
    const double excess = excess_of(claim);
    arb_set_si(claim->run.inputs + claim->first_symbol, MANY_COLOURS);
    if (is_near(excess, 0) || ball_run(&claim->run, SPREAD_BITS) != RUN_OK ||
        !(fabs(excess_of(claim)) * SUPPRESSION < fabs(excess)))
        return NULL;
    outcome_note(outcome,
                 "%s:%d: the leading colour is right, and what 1/N suppresses is wrong or missing",
                 claim->channel->card->path, claim->channel->card->real->line);
    return text_copy("a subleading colour structure of real is wrong");
}

static bool is_placeholder(const channel_t *channel) {
    for (size_t i = 0; i < channel->first_symbol; i++)
        if (program_uses_input(&channel->program, channel->real, i))
            return false;
    return true;
}

static char *find_cause(outcome_t *outcome, claim_t *claim) {
    const card_t *card = claim->channel->card;
    const int colours = channel_colours(claim->channel);
    const double excess = excess_of(claim);
    /* A slip in a card that has numbers for colour factors is plainer at its own N. */
    claim->colours = channel_is_symbolic(claim->channel) ? 0 : colours;
    char *cause = explain_by_powers(outcome, claim);
    claim->colours = colours;
    if (cause || (cause = explain_by_powers(outcome, claim)))
        return cause;
    if (is_placeholder(claim->channel)) {
        outcome_note(outcome, "%s:%d: real depends on no momentum; write the matrix element",
                     card->path, card->real->line);
        return text_copy("real is a placeholder");
    }
    if ((cause = explain_by_parts(outcome, claim)) ||
        (cause = explain_by_leading_colour(outcome, claim)))
        return cause;
    outcome_note(
        outcome,
        "%s:%d: with the norm of line %d, it is 1 %+.6g times the matrix element at one point, "
        "and the ratio is no simple function; look for a cut, a wrong label or an added term",
        card->path, card->real->line, card->norm->line, excess);
    return text_copy("norm*real is not the matrix element");
}

char *claim_explain(outcome_t *outcome, claim_t *claim) {
    char *cause = find_cause(outcome, claim);
    outcome_note(outcome,
                 "a norm line claims the full matrix element; leave it out if real is only a part");
    return cause;
}
