/* Factors on whole lines: leftover + sum (x_l - 1) column_l = 0 in every row, with as few x_l
 * other than 1 as possible. */
#include "core/base/memory.h"
#include "limits/repair/prefactor.h"
#include "limits/repair/search.h"

#include <math.h>

enum { MAX_SPARSE = 3 }; /* factors, beyond which all are solved for at once */

/* How unlikely a repair is, in bits. The real line is more often checked elsewhere, and a term
 * that stands twice is a slip of the hand. */
static const double DROP_COST = 3, REAL_COST = 0.25;

typedef struct {
    proposal_t proposal;
    double cost;
} option_t;

typedef struct {
    search_t *search;
    size_t *lines; /* those that are singular somewhere */
    size_t line_count;
    option_t *options; /* the cheapest first */
    size_t count;
} scaling_t;

/* The rows of the chosen columns, and then of the leftover. */
typedef struct {
    const probe_t *probe;
    mpfr_ptr entries;
    size_t width;
    size_t *pivots; /* each column's row, or the row count if it has none */
} system_t;

static mpfr_ptr entry(const system_t *system, size_t row, size_t column) {
    return system->entries + row * system->width + column;
}

static size_t choose_pivot(const system_t *system, size_t column) {
    const probe_t *probe = system->probe;
    size_t best = probe->count;
    mpfr_exp_t best_size = 0;
    for (size_t row = 0; row < probe->count; row++) {
        bool open = mpfr_regular_p(entry(system, row, column)) &&
                    mpfr_regular_p(probe->rows[row].noise) &&
                    !probe_is_zero(probe, row, entry(system, row, column));
        for (size_t earlier = 0; open && earlier < column; earlier++)
            open = system->pivots[earlier] != row;
        if (!open)
            continue;
        const mpfr_exp_t size =
            mpfr_get_exp(entry(system, row, column)) - mpfr_get_exp(probe->rows[row].noise);
        if (best == probe->count || size > best_size) {
            best = row;
            best_size = size;
        }
    }
    return best;
}

static void eliminate(const system_t *system, size_t column, mpfr_ptr scratch) {
    const size_t pivot = system->pivots[column];
    for (size_t row = 0; row < system->probe->count; row++) {
        if (row == pivot)
            continue;
        mpfr_div(scratch, entry(system, row, column), entry(system, pivot, column), MPFR_RNDN);
        for (size_t k = column + 1; k < system->width; k++) {
            mpfr_mul(scratch + 1, scratch, entry(system, pivot, k), MPFR_RNDN);
            mpfr_neg(scratch + 1, scratch + 1, MPFR_RNDN);
            if (probe_cancels(system->probe, row, entry(system, row, k), scratch + 1))
                mpfr_set_zero(entry(system, row, k), 1);
            else
                mpfr_add(entry(system, row, k), entry(system, row, k), scratch + 1, MPFR_RNDN);
        }
    }
}

/* Gauss-Jordan. A line that depends on earlier ones keeps the factor 1. */
static bool solve(mpfr_ptr factors, search_t *search, const size_t *lines, size_t count) {
    const size_t rows = search->probe.count, size = rows * (count + 1);
    const system_t system = {&search->probe, probe_numbers(&search->probe, size + 2), count + 1,
                             NEW(size_t, count)};
    for (size_t row = 0; row < rows; row++)
        for (size_t k = 0; k <= count; k++)
            mpfr_set(entry(&system, row, k),
                     (k < count ? search_column(search, lines[k]) : search->leftover) + row,
                     MPFR_RNDN);
    for (size_t k = 0; k < count; k++) {
        system.pivots[k] = choose_pivot(&system, k);
        if (system.pivots[k] < rows)
            eliminate(&system, k, system.entries + size);
    }
    for (size_t k = 0; k < count; k++) {
        const size_t row = system.pivots[k];
        if (row < rows) {
            mpfr_div(factors + k, entry(&system, row, count), entry(&system, row, k), MPFR_RNDN);
            mpfr_set_zero(entry(&system, row, count), 1);
        }
        mpfr_ui_sub(factors + k, 1, factors + k, MPFR_RNDN);
    }
    bool solved = true;
    for (size_t row = 0; row < rows; row++)
        solved = solved && probe_is_zero(system.probe, row, entry(&system, row, count));
    search->probe.work += (long)(size * (count + 2));
    search->result.candidates++;
    probe_numbers_free(system.entries, size + 2);
    free(system.pivots);
    return solved;
}

static bool repeats_an_earlier_term(const search_t *search, size_t line) {
    char *text = card_quote(search->channel->card, search_line(search, line));
    bool repeats = false;
    for (size_t other = 0; !repeats && other < line; other++) {
        char *earlier = card_quote(search->channel->card, search_line(search, other));
        repeats = text_equal(text, earlier);
        free(earlier);
    }
    free(text);
    return repeats;
}

static void add_factor(option_t *option, const search_t *search, size_t line,
                       const multiplier_t *multiplier) {
    const card_t *card = search->channel->card;
    const expr_t *expr = search_line(search, line);
    if (fmpq_is_zero(multiplier->rational)) {
        option->cost += expr == card->real                      ? INFINITY
                        : repeats_an_earlier_term(search, line) ? 0
                                                                : DROP_COST;
        if (expr != card->real)
            proposal_replace(&option->proposal, expr, CHANGE_DROP, "drop this term", NULL);
        return;
    }
    double growth = 0;
    char *factor = multiplier_text(multiplier, ""), *old = card_quote(card, expr);
    char *text = prefactor_scale(card->formulas, old, factor, &growth);
    char *action = text_format("× %s", factor);
    if (!text_equal(factor, "1")) {
        proposal_replace(&option->proposal, expr, CHANGE_FACTOR, action, text);
        option->cost += multiplier_size(multiplier) + growth + REAL_COST * (expr == card->real);
    }
    free(action);
    free(text);
    free(old);
    free(factor);
}

static void discard(option_t *option) {
    repair_t repair = proposal_finish(&option->proposal);
    repair_clear(&repair);
}

static void keep(scaling_t *scaling, option_t option) {
    if (!isfinite(option.cost) || !option.proposal.repair.count) {
        discard(&option);
        return;
    }
    ARRAY_PUSH(scaling->options, scaling->count, option);
    size_t place = scaling->count - 1;
    for (; place > 0 && scaling->options[place - 1].cost > option.cost; place--)
        scaling->options[place] = scaling->options[place - 1];
    scaling->options[place] = option;
}

static void try_lines(scaling_t *scaling, const size_t *lines, size_t count) {
    search_t *search = scaling->search;
    mpfr_ptr factors = probe_numbers(&search->probe, count);
    option_t option = {.proposal.card = search->channel->card};
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    if (solve(factors, search, lines, count)) {
        for (size_t k = 0; k < count && isfinite(option.cost); k++) {
            if (probe_recognise(&multiplier, &search->probe, factors + k))
                add_factor(&option, search, lines[k], &multiplier);
            else
                option.cost = INFINITY;
        }
        keep(scaling, option);
    }
    multiplier_clear(&multiplier);
    probe_numbers_free(factors, count);
}

static void try_subsets(scaling_t *scaling, size_t *chosen, size_t count, size_t wanted,
                        size_t from) {
    if (count == wanted) {
        try_lines(scaling, chosen, count);
        return;
    }
    for (size_t i = from; i < scaling->line_count && search_goes_on(scaling->search); i++) {
        chosen[count] = scaling->lines[i];
        try_subsets(scaling, chosen, count + 1, wanted, i + 1);
    }
}

static scaling_t scaling_of(search_t *search) {
    scaling_t scaling = {.search = search};
    for (size_t line = 0; line < search->line_count; line++) {
        bool singular = false;
        for (size_t row = 0; row < search->probe.count; row++)
            singular |= !probe_is_zero(&search->probe, row, search_column(search, line) + row);
        if (singular)
            ARRAY_PUSH(scaling.lines, scaling.line_count, line);
    }
    return scaling;
}

/* What has been found is worth confirming even if finding it took all the work allowed. */
static void submit_options(scaling_t *scaling) {
    search_t *search = scaling->search;
    const long allowance = search->allowance;
    search->allowance = search->probe.work;
    for (size_t i = 0; i < scaling->count; i++) {
        if (search_goes_on(search))
            search_submit(search, &scaling->options[i].proposal);
        else
            discard(scaling->options + i);
    }
    search->allowance = allowance;
    free(scaling->options);
    scaling->options = NULL;
    scaling->count = 0;
}

void search_one_factor(search_t *search) {
    scaling_t scaling = scaling_of(search);
    size_t chosen[1];
    try_subsets(&scaling, chosen, 0, 1, 0);
    submit_options(&scaling);
    free(scaling.lines);
}

void search_many_factors(search_t *search) {
    scaling_t scaling = scaling_of(search);
    size_t chosen[MAX_SPARSE];
    for (size_t wanted = 2; wanted <= MAX_SPARSE && !search->result.count; wanted++) {
        try_subsets(&scaling, chosen, 0, wanted, 0);
        submit_options(&scaling);
    }
    size_t terms = scaling.line_count;
    terms -= terms > 0 && scaling.lines[terms - 1] == search->line_count - 1;
    if (!search->result.count && terms > MAX_SPARSE && terms < search->probe.count) {
        try_lines(&scaling, scaling.lines, terms);
        submit_options(&scaling);
    }
    free(scaling.lines);
}
