#include "limits/repair/code_repair.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "limits/repair/fit.h"
#include "limits/repair/multiplier.h"

#include <math.h>

/* A fit may be rough, since the code is judged again. */
enum { BITS = 64, TRUSTED_BITS = 10 };
enum { MAX_COLUMNS = 512 };
static const double LEAST_NOISE = 1e-9;

/* A factor is taken for a fraction if it is closer to one than the default tolerance can tell. */
static const double ACCURACY = 3e-9;
/* More bits than any fraction has that is known to that accuracy. */
static const double DECIMAL_COST = 32;

typedef struct {
    const row_of_terms_t **rows;
    size_t row_count, term_count;
    int *suspects; /* the terms that have a column in the fit */
    size_t suspect_count;
    code_repair_t *guesses;
    size_t count;
} guessing_t;

/* Whether it is a simple fraction, such as a ratio of colour factors, to ACCURACY of `scale`. */
static bool recognise(multiplier_t *multiplier, double factor, double scale) {
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, factor);
    mag_set_d(arb_radref(ball), ACCURACY * fmax(fabs(factor), scale));
    const bool simple = multiplier_recognise(multiplier, ball, (colours_t){0});
    arb_clear(ball);
    return simple;
}

/* Rounds it to a simple fraction if it is one, and gives its cost. Terms that share a limit can
 * take up each other's fault; the simplest fraction, or else the least change, is likeliest. */
static double round_factor(double *factor, double scale) {
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    double cost = DECIMAL_COST + fmin(fabs(*factor - 1), 1);
    if (recognise(&multiplier, *factor, scale)) {
        *factor = double_from_rational(multiplier.rational);
        cost = multiplier_size(&multiplier);
    }
    multiplier_clear(&multiplier);
    return cost;
}

void code_repair_append_factor(text_t *text, double factor) {
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    char *fraction = recognise(&multiplier, factor, 0) ? multiplier_text(&multiplier, "") : NULL;
    if (fraction)
        text_append(text, "%s", fraction);
    else if (fabs(factor - 1) < 1e-4)
        text_append(text, "(1 %c %.2e)", factor < 1 ? '-' : '+', fabs(factor - 1));
    else
        text_append(text, "%.10g", factor);
    free(fraction);
    multiplier_clear(&multiplier);
}

static code_repair_t *add_guess(guessing_t *guessing, double factor) {
    code_repair_t *guess = guessing->guesses + guessing->count++;
    guess->overall = factor != 1;
    guess->cost = 0;
    for (size_t t = 0; t < CODE_MAX_TERMS; t++)
        guess->factors[t] = factor;
    return guess;
}

/* Two programs' normalisations may differ by so much that one side is below the other's noise. So
 * this factor is read off the ratios, where most of them agree on it. */
static void guess_normalisation(guessing_t *guessing) {
    const size_t rows = guessing->row_count;
    double *ratios = NEW(double, rows);
    for (size_t r = 0; r < rows; r++) {
        double subtraction = 0;
        for (int i = 0; i < guessing->rows[r]->terms.count; i++)
            subtraction += guessing->rows[r]->terms.values[i];
        ratios[r] = guessing->rows[r]->real / subtraction;
    }
    double ratio = ladder_median(ratios, rows);
    const double allowed = 0.03 * fmin(fabs(ratio), fabs(ratio - 1));
    size_t agreeing = 0;
    for (size_t r = 0; r < rows; r++)
        agreeing += fabs(ratios[r] - ratio) < allowed;
    free(ratios);
    (void)round_factor(&ratio, 0);
    if (4 * agreeing > 3 * rows && ratio != 1)
        add_guess(guessing, ratio);
}

typedef struct {
    int term;
    double along, square; /* the sums over rows of term * left, and of term^2 */
} column_t;

/* By how much of the leftover the best factor on each would take up. */
static int by_promise(const void *left, const void *right) {
    const column_t *a = left, *b = right;
    const double x = a->square > 0 ? a->along * a->along / a->square : 0;
    const double y = b->square > 0 ? b->along * b->along / b->square : 0;
    return x != y ? (x < y) - (x > y) : a->term - b->term;
}

/* Of thousands of terms, only the most promising get a column. */
static void find_suspects(guessing_t *guessing) {
    column_t *columns = NEW(column_t, guessing->term_count);
    for (size_t t = 0; t < guessing->term_count; t++)
        columns[t].term = (int)t;
    for (size_t r = 0; r < guessing->row_count; r++) {
        const term_list_t *list = &guessing->rows[r]->terms;
        for (int i = 0; i < list->count; i++) {
            columns[list->terms[i]].along += list->values[i] * guessing->rows[r]->left;
            columns[list->terms[i]].square += list->values[i] * list->values[i];
        }
    }
    if (guessing->term_count > MAX_COLUMNS)
        qsort(columns, guessing->term_count, sizeof *columns, by_promise);
    for (size_t t = 0; t < guessing->term_count && t < MAX_COLUMNS; t++)
        ARRAY_PUSH(guessing->suspects, guessing->suspect_count, columns[t].term);
    free(columns);
}

static void measure(residues_t *residues, const guessing_t *guessing) {
    residues_init(residues, guessing->row_count, guessing->suspect_count + 1, BITS, TRUSTED_BITS);
    for (size_t r = 0; r < guessing->row_count; r++) {
        const row_of_terms_t *row = guessing->rows[r];
        for (size_t k = 0; k < guessing->suspect_count; k++)
            mpfr_set_d(residues_column(residues, k) + r,
                       -term_list_find(&row->terms, guessing->suspects[k]), MPFR_RNDN);
        mpfr_set_d(residues->leftover + r, row->left, MPFR_RNDN);
        mpfr_set_d(residues->noise + r, LEAST_NOISE + SIGNIFICANCE * row->error, MPFR_RNDN);
    }
}

/* With a factor of 1 among a few, it repeats the guess of a smaller set. */
static void guess_solution(guessing_t *guessing, const solution_t *solution) {
    code_repair_t *guess = add_guess(guessing, 1);
    size_t changed = 0;
    for (size_t k = 0; k < solution->count; k++) {
        double factor = mpfr_get_d(solution->factors + k, MPFR_RNDN);
        guess->cost += round_factor(&factor, 1);
        guess->factors[guessing->suspects[solution->lines[k]]] = factor;
        changed += factor != 1;
    }
    if (changed < solution->count && changed <= FIT_MOST_CHOSEN)
        guessing->count--;
}

static int by_cost(const void *left, const void *right) {
    const code_repair_t *a = left, *b = right;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

/* The real emission's column is left empty: a factor on it is one on all terms. */
static void guess_factors(guessing_t *guessing) {
    residues_t residues;
    find_suspects(guessing);
    measure(&residues, guessing);
    for (size_t size = 1; size <= FIT_ALL_TERMS && guessing->count < MAX_GUESSES; size++) {
        solutions_t found = fit_factors(&residues, size, REPAIR_WORK);
        const size_t first = guessing->count;
        for (size_t i = 0; i < found.count && guessing->count < MAX_GUESSES; i++)
            guess_solution(guessing, found.solutions + i);
        qsort(guessing->guesses + first, guessing->count - first, sizeof *guessing->guesses,
              by_cost);
        solutions_clear(&found);
    }
    residues_clear(&residues);
}

/* A term that diverges too fast has no residue to fit. */
static void guess_drop(guessing_t *guessing, const code_result_t *result) {
    const term_list_t *shares = &result->shares;
    int largest = 0;
    for (int i = 0; i < shares->count; i++)
        if (fabs(shares->values[i]) > fabs(shares->values[largest]))
            largest = i;
    add_guess(guessing, 1)->factors[shares->terms[largest]] = 0;
}

static void guess_all(guessing_t *guessing, const code_result_t *growing) {
    if (!growing)
        guess_normalisation(guessing);
    if (guessing->term_count == 1)
        return;
    if (growing)
        guess_drop(guessing, growing);
    else
        guess_factors(guessing);
}

size_t code_repairs_guess(code_repair_t guesses[MAX_GUESSES], const code_result_t *results,
                          size_t count) {
    guessing_t guessing = {.guesses = guesses};
    const code_result_t *growing = NULL;
    bool failed = false;
    for (const code_result_t *result = results; result < results + count; result++) {
        const size_t terms = (size_t)result->term_count;
        if (result->verdict == VERDICT_INCONCLUSIVE || !terms ||
            (guessing.term_count && terms != guessing.term_count))
            continue;
        guessing.term_count = terms;
        failed |= result->verdict == VERDICT_FAIL;
        for (int r = 0; r < result->row_count; r++)
            if (!result->rows[r].terms.truncated)
                ARRAY_PUSH(guessing.rows, guessing.row_count, result->rows + r);
        if (result->example.finding.kind == FINDING_GROWS)
            growing = result;
    }
    if (failed)
        guess_all(&guessing, growing);
    free(guessing.suspects);
    free(guessing.rows);
    return guessing.count;
}
