/* Which lines of a card have a say in the eps of its kernels. */
#include "verify/checks/antennae/card_kernels.h"

#include "core/compiler/program/compose.h"
#include "core/physics/card/labels.h"
#include "limits/repair/uses.h"
#include "verify/checks/own.h"

#include <math.h>
#include <stdlib.h>

static bool mentions_eps(const expr_t *expr) {
    bool found = expr && expr->kind == EXPR_NAME && text_equal(expr->name, "eps");
    for (size_t i = 0; expr && !found && i < expr->count; i++)
        found = mentions_eps(expr->args[i]);
    return found;
}

/* A parameter eps that is never used claims nothing, unless the card has a norm. */
static bool takes_eps(const card_t *card, const definition_t *definition) {
    bool used = card->norm || mentions_eps(definition->body);
    for (size_t i = definition->parameter_count; i < definition->binding_count; i++)
        used = used || mentions_eps(definition->bindings[i].value);
    return used && definition_binding(definition, "eps") >= 0;
}

static bool holds_eps(const card_t *card, const expr_t *expr) {
    bool found = labels_are_passed(card->formulas, expr)
                     ? takes_eps(card, formulas_find(card->formulas, expr->name))
                     : expr->kind == EXPR_NAME && mentions_eps(expr);
    for (size_t i = 0; !found && i < expr->count; i++)
        found = holds_eps(card, expr->args[i]);
    return found;
}

static bool is_built_in_call(const formulas_t *formulas, const expr_t *expr) {
    return labels_are_passed(formulas, expr) &&
           card_formula_is_built_in(formulas, formulas_find(formulas, expr->name));
}

/* Whether a factor before the reduced matrix element has eps; with `own`, one that is not built in.
 */
static bool term_holds_eps(const channel_t *channel, size_t t, bool own) {
    const formulas_t *formulas = channel->card->formulas;
    const term_t *term = channel->terms + t;
    for (size_t i = 0; i < term->factor_count; i++) {
        const expr_t *function = factor_function(term->factors + i);
        if (term->factors[i].role != FACTOR_REDUCED && holds_eps(channel->card, function) &&
            !(own && is_built_in_call(formulas, function)))
            return true;
    }
    return false;
}

/* Whether a factor with eps stands before the map and sees other particles than the map's. */
static bool hides_the_born(const channel_t *channel, const term_t *term) {
    particle_set_t others = (1U << channel->process.count) - 1;
    for (int i = 0; i < term->emissions[0].radiators.count; i++)
        others &= ~(1U << term->emissions[0].radiators.legs[i]);
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = term->factors + i;
        if (factor->role != FACTOR_ANTENNA || !holds_eps(channel->card, factor_function(factor)))
            continue;
        for (particle_set_t rest = others; rest; rest &= rest - 1)
            if (program_uses_input(&channel->program, factor->value, 4 * (size_t)set_first(rest)))
                return true;
    }
    return false;
}

bool kernel_eps_is_claimed(const kernel_study_t *study, problem_t *why) {
    const channel_t *channel = study->channel;
    bool own_eps = false;
    for (size_t t = 0; t < channel->term_count; t++)
        own_eps = own_eps || term_holds_eps(channel, t, true);
    for (size_t t = 0; t < channel->term_count; t++) {
        const leading_term_t *term = study->leading.terms + t;
        const int line = channel->terms[t].expr->line;
        if (term->value == 0)
            continue;
        if (!own_eps && term->slope == 0 && !term_holds_eps(channel, t, false))
            return FAIL(why, "the antenna of line %d has no eps, so the card is four-dimensional",
                        line);
        if (hides_the_born(channel, channel->terms + t))
            return FAIL(why, "line %d has the eps of its antenna and of the Born in one factor",
                        line);
    }
    return true;
}

static void note_lines(outcome_t *outcome, const kernel_study_t *study, bool own) {
    const channel_t *channel = study->channel;
    for (size_t t = 0; t < channel->term_count; t++) {
        const leading_term_t *term = study->leading.terms + t;
        const expr_t *function = channel->terms[t].emissions[0].function;
        if ((term->value == 0 && term->slope == 0) ||
            (own && !term_holds_eps(channel, t, true) &&
             is_built_in_call(channel->card->formulas, function)))
            continue;
        const bool named = function->kind == EXPR_CALL;
        char *quote = named ? card_quote(channel->card, function) : text_copy("this term");
        outcome_note(outcome, "  %s:%d: %s is singular there", channel->card->path,
                     channel->terms[t].expr->line, quote);
        free(quote);
    }
}

void kernel_note_mismatch(outcome_t *outcome, const kernel_study_t *study, term_sum_t sum,
                          bool overall) {
    const short_text_t name = limit_name(&study->limit);
    const double *extras = study->leading.extras;
    if (isinf(sum.power))
        outcome_note(outcome, "%s: the eps part of the terms is singular, and nothing else is",
                     name.text);
    else if (overall)
        outcome_note(outcome,
                     "%s: the terms have (1 - eps)^%.4g times the kernel; an antenna holds no spin "
                     "average, and no factor of the Born",
                     name.text, sum.power);
    else if (study->limit.soft)
        outcome_note(outcome, "%s: the terms depend on eps, and the eikonal factor does not",
                     name.text);
    else
        outcome_note(
            outcome,
            "%s: at z = %.4f the terms go like 1 %+.6g eps, and the kernel like 1 %+.6g eps",
            name.text, extras[EXTRA_FRACTION], sum.slope / sum.value, extras[EXTRA_KERNEL_SLOPE]);
    const size_t length = outcome->notes.length;
    note_lines(outcome, study, true);
    if (outcome->notes.length == length)
        note_lines(outcome, study, false);
}

void kernel_note_definitions(outcome_t *outcome, const channel_t *channel) {
    const uses_t uses = uses_of(channel, false);
    for (size_t i = 0; i < uses.count; i++) {
        const definition_t *definition = uses.definitions[i];
        if (definition_binding(definition, "eps") >= 0 &&
            !card_formula_is_built_in(channel->card->formulas, definition))
            outcome_note(outcome, "%s:%d: check the eps of %s", definition->body->file,
                         definition->body->line, definition->name);
    }
    free(uses.definitions);
}

bool kernel_check_is_needed(const suite_channel_t *entry) {
    const channel_t *channel = entry->channel;
    const formulas_t *formulas = channel->card->formulas;
    const uses_t uses = uses_of(channel, false);
    bool own = false;
    for (size_t i = 0; i < uses.count; i++) {
        const definition_t *definition = uses.definitions[i];
        if (!text_starts_with(definition->name, "map.") &&
            definition != formulas_find(own_base(entry), definition->name))
            own = own || definition->parameter_count > 0 ||
                  holds_eps(channel->card, definition->body);
    }
    free(uses.definitions);
    for (size_t t = 0; !entry->builtin && t < channel->term_count; t++)
        own = own || term_holds_eps(channel, t, true) ||
              !is_built_in_call(formulas, channel->terms[t].emissions[0].function);
    return own;
}
