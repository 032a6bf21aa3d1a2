/* Factors on whole lines of a card: the solutions of fit.h as text, the likeliest first. */
#include "core/base/memory.h"
#include "limits/repair/fit.h"
#include "limits/repair/prefactor.h"
#include "limits/repair/search.h"

#include <math.h>

/* How unlikely a repair is, in bits. The real line is more often checked elsewhere, and a term
 * that stands twice is a slip of the hand. */
static const double DROP_COST = 3, REAL_COST = 0.25;

typedef struct {
    proposal_t proposal;
    double cost;
} rescaling_t;

typedef struct {
    rescaling_t *options; /* the cheapest first */
    size_t count;
} rescalings_t;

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

static void add_factor(rescaling_t *option, const search_t *search, size_t line,
                       const multiplier_t *multiplier) {
    const card_t *card = search->channel->card;
    const expr_t *expr = search_line(search, line);
    if (fmpq_is_zero(multiplier->rational)) {
        if (expr == card->real) {
            option->cost = INFINITY;
            return;
        }
        option->cost += repeats_an_earlier_term(search, line) ? 0 : DROP_COST;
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

static void discard(rescaling_t *option) {
    repair_t repair = proposal_finish(&option->proposal);
    repair_clear(&repair);
}

static void keep(rescalings_t *ranked, rescaling_t option) {
    if (!isfinite(option.cost) || !option.proposal.repair.count) {
        discard(&option);
        return;
    }
    ARRAY_PUSH(ranked->options, ranked->count, option);
    size_t place = ranked->count - 1;
    for (; place > 0 && ranked->options[place - 1].cost > option.cost; place--)
        ranked->options[place] = ranked->options[place - 1];
    ranked->options[place] = option;
}

static rescaling_t option_of(const search_t *search, const solution_t *solution) {
    rescaling_t option = {.proposal.card = search->channel->card};
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    for (size_t k = 0; k < solution->count && isfinite(option.cost); k++) {
        if (deep_points_recognise(&multiplier, &search->points, solution->factors + k))
            add_factor(&option, search, solution->lines[k], &multiplier);
        else
            option.cost = INFINITY;
    }
    multiplier_clear(&multiplier);
    return option;
}

/* Limits cannot tell a factor on the real line from its inverse on every term. Other checks can. */
static rescaling_t inverse_on_terms(const search_t *search, mpfr_srcptr on_real) {
    solution_t all = {.count = search->residues.lines - 1};
    all.lines = NEW(size_t, all.count + 1);
    all.factors = search_numbers(search, all.count);
    for (size_t term = 0; term < all.count; term++) {
        all.lines[term] = term;
        mpfr_ui_div(all.factors + term, 1, on_real, MPFR_RNDN);
    }
    const rescaling_t option = option_of(search, &all);
    numbers_free(all.factors, all.count);
    free(all.lines);
    return option;
}

static void search_factors(search_t *search, size_t size) {
    solutions_t solutions =
        fit_factors(&search->residues, size, search->allowance - search->points.work);
    rescalings_t options = {0};
    for (size_t i = 0; i < solutions.count; i++) {
        const solution_t *solution = solutions.solutions + i;
        keep(&options, option_of(search, solution));
        if (size == 1 && solution->lines[0] == search->residues.lines - 1 &&
            !mpfr_zero_p(solution->factors))
            keep(&options, inverse_on_terms(search, solution->factors));
    }
    search->result.candidates += solutions.tried;
    search->result.exhausted |= solutions.exhausted;
    search->points.work += solutions.work;
    solutions_clear(&solutions);
    /* What has been found is worth confirming even if finding it took all the work allowed. */
    const long allowance = search->allowance;
    search->allowance = search->points.work;
    for (size_t i = 0; i < options.count; i++) {
        if (search_goes_on(search))
            search_submit(search, &options.options[i].proposal);
        else
            discard(options.options + i);
    }
    search->allowance = allowance;
    free(options.options);
}

void search_one_factor(search_t *search) {
    search_factors(search, 1);
}

void search_many_factors(search_t *search) {
    for (size_t size = 2; size <= FIT_ALL_TERMS && !search->result.count; size++)
        search_factors(search, size);
}
