/* A fault within the real line, or within a formula of the user's own: a factor on one summand, or
 * two arguments in each other's places. The built-in formulas are never blamed. */
#include "limits/repair/search.h"
#include "limits/repair/uses.h"

enum { MAX_SECANT_STEPS = 24, MAX_QUOTE = 60 };

/* A part of a definition, or of the real line if that is NULL. */
typedef struct {
    search_t *search;
    const definition_t *definition;
    const char *source;
} passage_t;

static char *short_quote(const passage_t *passage, const expr_t *expr) {
    char *quote = edits_quote(&(edits_t){0}, passage->source, expr);
    if (expr->end - expr->begin <= MAX_QUOTE)
        return quote;
    char *start = text_format("%.*s...", MAX_QUOTE - 10, quote);
    free(quote);
    return start;
}

static proposal_t scaled(const passage_t *passage, const expr_t *part, const char *factor) {
    proposal_t proposal = {.card = passage->search->channel->card};
    edits_t edits = {0};
    edits_scale(&edits, part, factor);
    char *quote = short_quote(passage, part), *action = text_format("× %s on %s", factor, quote);
    proposal_amend(&proposal, passage->definition, &edits, part->line, CHANGE_FACTOR, action);
    free(action);
    free(quote);
    return proposal;
}

/* The secant method in the first failing row. The leftover is mostly linear in the unknown. */
static bool find_root(mpfr_ptr root, search_t *search, evaluator_t *evaluator) {
    enum { X, F, OLD_X, OLD_F, STEP, COUNT };
    const size_t row = search->order[0];
    mpfr_ptr v = search_numbers(search, COUNT);
    mpfr_set_ui(v + OLD_X, 1, MPFR_RNDN);
    mpfr_set(v + OLD_F, search->residues.leftover + row, MPFR_RNDN);
    mpfr_set_d(v + X, 1 - 0x1p-20, MPFR_RNDN);
    bool found = false;
    for (int step = 0; step < MAX_SECANT_STEPS && !found && mpfr_number_p(v + X); step++) {
        mpfr_set(evaluator->unknown, v + X, MPFR_RNDN);
        evaluator_residue(v + F, evaluator, row);
        found = residues_is_zero(&search->residues, row, v + F);
        mpfr_sub(v + OLD_F, v + F, v + OLD_F, MPFR_RNDN);
        if (step == 0 && residues_is_zero(&search->residues, row, v + OLD_F))
            break;
        mpfr_sub(v + STEP, v + X, v + OLD_X, MPFR_RNDN);
        mpfr_div(v + STEP, v + STEP, v + OLD_F, MPFR_RNDN);
        mpfr_mul(v + STEP, v + STEP, v + F, MPFR_RNDN);
        mpfr_set(v + OLD_X, v + X, MPFR_RNDN);
        mpfr_set(v + OLD_F, v + F, MPFR_RNDN);
        mpfr_sub(v + X, v + X, v + STEP, MPFR_RNDN);
    }
    mpfr_set(root, v + X, MPFR_RNDN);
    numbers_free(v, COUNT);
    return found;
}

/* A wrong sign is tried first, since it may be far from any root that the secant finds. */
static bool solve_for_unknown(multiplier_t *multiplier, search_t *search, evaluator_t *evaluator) {
    mpfr_set_si(evaluator->unknown, -1, MPFR_RNDN);
    fmpq_set_si(multiplier->rational, -1, 1);
    if (search_is_clean(search, evaluator))
        return true;
    mpfr_ptr root = search_numbers(search, 1);
    bool found = find_root(root, search, evaluator);
    mpfr_set(evaluator->unknown, root, MPFR_RNDN);
    found = found && search_is_clean(search, evaluator) &&
            deep_points_recognise(multiplier, &search->points, root);
    numbers_free(root, 1);
    return found;
}

/* No part is ever made zero: with the matrix element gone, every limit would pass. */
static void try_factor(const passage_t *passage, const expr_t *part) {
    search_t *search = passage->search;
    proposal_t trial = scaled(passage, part, UNKNOWN_FACTOR);
    repair_t repair = proposal_finish(&trial);
    repaired_t repaired = repaired_of(search->channel->card, &repair);
    multiplier_t multiplier;
    multiplier_init(&multiplier);
    evaluator_t evaluator;
    search->result.candidates++;
    if (evaluator_init_card(&evaluator, &search->points, repaired.card)) {
        if (evaluator.unknown && solve_for_unknown(&multiplier, search, &evaluator) &&
            !fmpq_is_zero(multiplier.rational)) {
            char *factor = multiplier_text(&multiplier, "");
            proposal_t proposal = scaled(passage, part, factor);
            search_sift(search, &proposal);
            free(factor);
        }
        evaluator_clear(&evaluator);
    }
    multiplier_clear(&multiplier);
    repaired_clear(&repaired);
    repair_clear(&repair);
}

static void try_swap(const passage_t *passage, const expr_t *call, const expr_t *a,
                     const expr_t *b) {
    proposal_t proposal = {.card = passage->search->channel->card};
    edits_t edits = {0};
    edits_swap(&edits, passage->source, a, b);
    char *first = short_quote(passage, a), *second = short_quote(passage, b);
    char *action = text_format("swap %s and %s in %s", first, second, call->name);
    proposal_amend(&proposal, passage->definition, &edits, call->line, CHANGE_LABELS, action);
    search_sift(passage->search, &proposal);
    free(action);
    free(second);
    free(first);
}

static void try_within(const passage_t *passage, const expr_t *expr) {
    for (size_t i = 0; i < expr->count && search_lacks_repair(passage->search); i++) {
        if (expr->kind == EXPR_SUM && expr->count > 1)
            try_factor(passage, expr->args[i]);
        for (size_t k = 0; expr->kind == EXPR_CALL && k < i && search_lacks_repair(passage->search);
             k++)
            try_swap(passage, expr, expr->args[k], expr->args[i]);
    }
    for (size_t i = 0; i < expr->count; i++)
        try_within(passage, expr->args[i]);
}

static void try_definition(search_t *search, const definition_t *definition) {
    const passage_t passage = {search, definition, definition->text};
    if (search_lacks_repair(search))
        try_factor(&passage, definition->body);
    try_within(&passage, definition->body);
    for (size_t i = definition->parameter_count; i < definition->binding_count; i++)
        try_within(&passage, definition->bindings[i].value);
}

void search_formulas(search_t *search) {
    const card_t *card = search->channel->card;
    const formulas_t *builtin = card->formulas;
    while (builtin->parent)
        builtin = builtin->parent;
    uses_t uses = uses_of(search->channel, true);
    for (size_t i = 0; i < uses.count; i++)
        if (formulas_find(builtin, uses.definitions[i]->name) != uses.definitions[i])
            try_definition(search, uses.definitions[i]);
    free(uses.definitions);
    try_within(&(passage_t){search, NULL, card->text}, card->real);
}
