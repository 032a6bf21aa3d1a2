/* Which lines of a card have a say in the eps of its kernels. */
#include "verify/checks/antennae/card_kernels.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/labels.h"
#include "verify/checks/antennae/eps_trace.h"
#include "verify/checks/own.h"

#include <math.h>
#include <stdlib.h>

/* A parameter eps that is never used claims nothing, unless the card has a norm. */
static bool takes_eps(const card_t *card, const definition_t *definition) {
    return (card->norm || eps_in_definition(definition)) &&
           definition_binding(definition, "eps") >= 0;
}

static bool holds_eps(const card_t *card, const expr_t *expr) {
    bool found = labels_are_passed(card->formulas, expr)
                     ? takes_eps(card, formulas_find(card->formulas, expr->name))
                     : expr->kind == EXPR_NAME && eps_in_expr(expr);
    for (size_t i = 0; !found && i < expr->count; i++)
        found = holds_eps(card, expr->args[i]);
    return found;
}

/* Whether the user has written an eps in it, or in a formula that it rests on. */
static bool writes_eps(const formulas_t *formulas, const expr_t *expr) {
    const uses_t uses = uses_of_expr(formulas, expr);
    bool found = eps_in_expr(expr) != NULL;
    for (size_t i = 0; !found && i < uses.count; i++)
        found =
            eps_in_definition(uses.definitions[i]) && eps_is_suspect(formulas, uses.definitions[i]);
    free(uses.definitions);
    return found;
}

/* An eps that is written may never be reached, where a formula does not hand it on. */
static bool depends_on_eps(const channel_t *channel, const expr_t *expr, const event_t *labels) {
    program_t program = {0};
    problem_t ignored;
    event_t event = *labels;
    const event_t inputs = event_of_inputs(&program, &channel->process);
    for (int leg = 0; leg < event.count; leg++)
        event.legs[leg].momentum = inputs.legs[leg].momentum;
    card_context_t context;
    card_context_init(&context, &program, channel->card, &channel->process, &event, &ignored);
    context.eps = program_input(&program, "eps");
    node_t value = NO_NODE;
    const bool depends =
        card_context_compile(&context, &value, expr) &&
        program_uses_input(&program, value, (size_t)program_input_index(&program, "eps"));
    program_clear(&program);
    return depends;
}

static bool factors_write_eps(const channel_t *channel, bool reduced) {
    for (const term_t *term = channel->terms; term < channel->terms + channel->term_count; term++) {
        for (size_t i = 0; i < term->factor_count; i++) {
            const expr_t *function = factor_function(term->factors + i);
            if ((term->factors[i].role == FACTOR_REDUCED) == reduced &&
                writes_eps(channel->card->formulas, function) &&
                depends_on_eps(channel, function, reduced ? &term->mapped : &channel->event))
                return true;
        }
    }
    return false;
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

bool kernel_card_has_eps(const channel_t *channel) {
    return factors_write_eps(channel, false);
}

bool kernel_born_has_eps(const channel_t *channel) {
    for (size_t t = 0; t < channel->term_count; t++)
        if (hides_the_born(channel, channel->terms + t))
            return true;
    return factors_write_eps(channel, true);
}

static bool claims_eps(const channel_t *channel) {
    for (size_t t = 0; t < channel->term_count; t++)
        if (term_holds_eps(channel, t, true))
            return true;
    return kernel_card_has_eps(channel);
}

bool kernel_card_lacks_eps(const channel_t *channel) {
    if (claims_eps(channel))
        return false;
    for (size_t t = 0; t < channel->term_count; t++)
        if (!term_holds_eps(channel, t, false) && !leading_term_is_integrable(channel, t))
            return true;
    return false;
}

bool kernel_eps_is_claimed(const kernel_study_t *study, bool by_z, problem_t *why) {
    const channel_t *channel = study->channel;
    const bool own_eps = claims_eps(channel);
    for (size_t t = 0; t < channel->term_count; t++) {
        const leading_term_t *term = study->leading.terms + t;
        const int line = channel->terms[t].expr->line;
        if (term->value == 0)
            continue;
        if (!own_eps && term->slope == 0 && !term_holds_eps(channel, t, false))
            return FAIL(why, "the antenna of line %d has no eps, so the card is four-dimensional",
                        line);
        if (!by_z && hides_the_born(channel, channel->terms + t))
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

static void add_suspects(uses_t *suspects, const formulas_t *formulas, const expr_t *factor) {
    const uses_t uses = uses_of_expr(formulas, factor);
    for (size_t i = 0; i < uses.count; i++)
        if (eps_is_suspect(formulas, uses.definitions[i]) &&
            !uses_hold(suspects, uses.definitions[i]->name))
            ARRAY_PUSH(suspects->definitions, suspects->count, uses.definitions[i]);
    free(uses.definitions);
}

uses_t kernel_suspects(const kernel_study_t *study) {
    const channel_t *channel = study->channel;
    uses_t suspects = {0};
    for (size_t t = 0; t < channel->term_count; t++) {
        const term_t *term = channel->terms + t;
        if (study->leading.terms[t].value == 0 && study->leading.terms[t].slope == 0)
            continue;
        for (size_t i = 0; i < term->factor_count; i++)
            if (term->factors[i].role != FACTOR_REDUCED)
                add_suspects(&suspects, channel->card->formulas,
                             factor_function(term->factors + i));
    }
    return suspects;
}

void kernel_note_suspects(outcome_t *outcome, const uses_t *suspects) {
    for (size_t i = 0; i < suspects->count; i++) {
        const definition_t *definition = suspects->definitions[i];
        const expr_t *eps = eps_in_definition(definition), *place = eps ? eps : definition->body;
        if (eps || definition->parameter_count >= 3)
            outcome_note(outcome, "%s:%d: check the eps of %s", place->file, place->line,
                         definition->name);
    }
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
