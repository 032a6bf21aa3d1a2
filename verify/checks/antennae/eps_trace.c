#include "verify/checks/antennae/eps_trace.h"

#include "core/base/memory.h"
#include "limits/repair/edit.h"

static bool is_eps(const expr_t *expr) {
    return expr->kind == EXPR_NAME && text_equal(expr->name, "eps");
}

const expr_t *eps_in_expr(const expr_t *expr) {
    const expr_t *found = expr && is_eps(expr) ? expr : NULL;
    for (size_t i = 0; expr && !found && i < expr->count; i++)
        found = eps_in_expr(expr->args[i]);
    return found;
}

const expr_t *eps_in_definition(const definition_t *definition) {
    const expr_t *found = eps_in_expr(definition->body);
    for (size_t i = definition->parameter_count; !found && i < definition->binding_count; i++)
        found = eps_in_expr(definition->bindings[i].value);
    return found;
}

bool eps_is_suspect(const formulas_t *formulas, const definition_t *definition) {
    const definition_t *shipped = formulas_find(card_built_in_formulas(formulas), definition->name);
    if (!shipped || shipped == definition)
        return !shipped && !text_starts_with(definition->name, "map.");
    char *own = edits_definition(&(edits_t){0}, definition),
         *usual = edits_definition(&(edits_t){0}, shipped);
    const bool differs = !text_equal(own, usual);
    free(own);
    free(usual);
    return differs;
}

typedef struct {
    outcome_t *outcome;
    eps_trial_t *trial;
    const formulas_t *formulas;
    const definition_t *definition;
} tracer_t;

/* With `text`, which it takes over, in the place of `expr`. */
static bool try_change(const tracer_t *tracer, const expr_t *expr, char *text) {
    const definition_t *definition = tracer->definition;
    edits_t edits = {0};
    edits_add(&edits, expr->begin, expr->end, text);
    char *whole = edits_definition(&edits, definition);
    formulas_t *changed = formulas_new(tracer->formulas);
    problem_t ignored;
    const bool holds = tracer->trial->budget-- > 0 &&
                       formulas_add_text(changed, expr->file, whole, &ignored) &&
                       tracer->trial->holds(tracer->trial, changed);
    if (holds) {
        outcome_note(tracer->outcome, "%s:%d: check the eps of %s; this would pass:", expr->file,
                     expr->line, definition->name);
        outcome_note(tracer->outcome, "  %s", whole);
    }
    formulas_free(changed);
    free(whole);
    edits_clear(&edits);
    return holds;
}

/* Whether the call leaves out its last argument, which is eps. */
static bool omits_eps(const tracer_t *tracer, const expr_t *call) {
    const definition_t *callee =
        call->kind == EXPR_CALL ? formulas_find(tracer->formulas, call->name) : NULL;
    return callee && call->count > 0 && call->count < callee->parameter_count &&
           definition_binding(callee, "eps") == (int)call->count;
}

/* The sign or the factor of an eps, or one that is not handed on. */
static bool try_slips(const tracer_t *tracer, const expr_t *expr) {
    static const char *const others[] = {"(-eps)", "(eps/2)", "(2*eps)", "0"};
    for (size_t i = 0; is_eps(expr) && i < COUNT_OF(others); i++)
        if (try_change(tracer, expr, text_copy(others[i])))
            return true;
    if (expr->kind == EXPR_NUMBER && fmpq_is_zero(expr->number))
        return try_change(tracer, expr, text_copy("eps"));
    if (omits_eps(tracer, expr)) {
        const expr_t *last = expr->args[expr->count - 1];
        char *quote = edits_quote(&(edits_t){0}, tracer->definition->text, last);
        const bool holds = try_change(tracer, last, text_format("%s, eps", quote));
        free(quote);
        if (holds)
            return true;
    }
    for (size_t i = 0; i < expr->count; i++)
        if (try_slips(tracer, expr->args[i]))
            return true;
    return false;
}

/* A lost or a spare 1 - eps, on the whole or on a summand. */
static bool try_factors(const tracer_t *tracer, const expr_t *expr, bool scaled) {
    if (scaled) {
        char *quote = edits_quote(&(edits_t){0}, tracer->definition->text, expr);
        const bool holds = try_change(tracer, expr, text_format("(1 - eps)*(%s)", quote)) ||
                           try_change(tracer, expr, text_format("(%s)/(1 - eps)", quote));
        free(quote);
        if (holds)
            return true;
    }
    for (size_t i = 0; i < expr->count; i++)
        if (try_factors(tracer, expr->args[i], expr->kind == EXPR_SUM && expr->count > 1))
            return true;
    return false;
}

static bool try_definition(const tracer_t *tracer, bool factors) {
    const definition_t *definition = tracer->definition;
    if (factors)
        return try_factors(tracer, definition->body, true);
    for (size_t i = definition->parameter_count; i < definition->binding_count; i++)
        if (try_slips(tracer, definition->bindings[i].value))
            return true;
    return try_slips(tracer, definition->body);
}

bool eps_trace(outcome_t *outcome, eps_trial_t *trial, const formulas_t *formulas,
               const uses_t *uses) {
    for (int factors = 0; factors < 2; factors++) {
        for (size_t i = 0; i < uses->count && trial->budget > 0; i++) {
            const tracer_t tracer = {outcome, trial, formulas, uses->definitions[i]};
            if (eps_is_suspect(formulas, tracer.definition) && try_definition(&tracer, factors))
                return true;
        }
    }
    return false;
}
