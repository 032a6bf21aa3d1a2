#include "core/physics/card/term.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/labels.h"

#include <string.h>

void term_clear(term_t *term) {
    free(term->factors);
}

const event_t *term_after_first_map(const term_t *term) {
    return term->emission_count > 1 ? &term->emissions[1].before : &term->mapped;
}

const char *emission_map_name(const emission_t *emission) {
    return emission->map ? emission->map->name : event_default_map(&emission->radiators);
}

int emission_unresolved(const emission_t *emission) {
    return emission->radiators.legs[emission->radiators.incoming == INITIAL_INITIAL ? 2 : 1];
}

/* Flattens signs and nested products. A divisor stays whole. */
static void collect_factors(term_t *term, const expr_t *expr) {
    if (expr->kind == EXPR_SUM && expr->count == 1) {
        term->negated ^= expr->args[0]->inverse;
        collect_factors(term, expr->args[0]);
        return;
    }
    if (expr->kind != EXPR_PRODUCT) {
        ARRAY_PUSH(term->factors, term->factor_count, (factor_t){.expr = expr});
        return;
    }
    for (size_t i = 0; i < expr->count; i++) {
        if (expr->args[i]->inverse)
            ARRAY_PUSH(term->factors, term->factor_count,
                       (factor_t){.expr = expr->args[i], .divides = true});
        else
            collect_factors(term, expr->args[i]);
    }
}

const expr_t *factor_function(const factor_t *factor) {
    return factor->expr->kind == EXPR_MAPPED ? factor->expr->args[0] : factor->expr;
}

static bool mentions_mapped_label(const expr_t *expr) {
    bool found = expr->kind == EXPR_LABEL;
    for (size_t i = 0; !found && i < expr->count; i++)
        found = mentions_mapped_label(expr->args[i]);
    return found;
}

static bool is_call_on_partons(const card_context_t *context, const factor_t *factor) {
    return !factor->divides && labels_are_passed(context->compiler.formulas, factor->expr) &&
           factor->expr->count >= 3 && !labels_name_colourless(&context->event, factor->expr);
}

/* A call on three or four partons applies its map if it is the first such call. At NNLO a second
 * one does too, unless it is the last thing on mapped momenta: then it is the matrix element. */
static bool applies_map(const term_t *term, size_t index, const card_context_t *context,
                        int unresolved_left) {
    const factor_t *factor = term->factors + index;
    if (factor->expr->kind == EXPR_MAPPED)
        return true;
    if (!is_call_on_partons(context, factor))
        return false;
    bool followed = false;
    for (size_t i = index + 1; i < term->factor_count; i++) {
        if (term->emission_count == 0 && term->factors[i].expr->kind == EXPR_MAPPED &&
            !mentions_mapped_label(term->factors[i].expr))
            return false;
        followed = followed || mentions_mapped_label(term->factors[i].expr);
    }
    return term->emission_count == 0 ||
           (followed && factor->expr->count == 3 && unresolved_left > 0);
}

static bool radiators_fit(const emission_t *emission, const expr_t *call, int unresolved_left,
                          problem_t *problem) {
    const leg_list_t *list = &emission->radiators;
    if (list->count < 3 || list->count > 4)
        return FAIL_IN(problem, call, "%.80s is this term's antenna, so it needs 3 or 4 labels",
                       call->name);
    if (list->count - 2 > unresolved_left)
        return FAIL_IN(problem, call,
                       "with %.80s this term removes more partons than the card's order allows; "
                       "for two, add the line 'order nnlo'",
                       call->name);
    for (int i = list->incoming; i < list->count; i++)
        if (list->legs[i] < emission->before.incoming)
            return FAIL_IN(problem, call,
                           "%.80s is this term's antenna, so write its incoming partons first, "
                           "before a ';', or name its map after '@'",
                           call->name);
    return true;
}

static bool map_fits(const emission_t *emission, const expr_t *call, problem_t *problem) {
    const char *usual = event_default_map(&emission->radiators);
    static const char *const builtin[] = {"ff", "if", "ii", "ff4", "if4", "ii4"};
    for (size_t i = 0; emission->map && i < COUNT_OF(builtin); i++)
        if (text_equal(call->name, builtin[i]) && !text_equal(call->name, usual))
            return FAIL_IN(problem, call, "these labels are for the map %s, not %s", usual,
                           call->name);
    return true;
}

static bool apply_map(term_t *term, card_context_t *context, const expr_t *factor,
                      int *unresolved_left) {
    compiler_t *compiler = &context->compiler;
    const bool explicit = factor->kind == EXPR_MAPPED;
    emission_t emission = {.function = explicit ? factor->args[0] : factor,
                           .map = explicit ? factor->args[1] : NULL,
                           .before = context->event};
    const expr_t *call = explicit ? emission.map : factor;
    if (call->kind != EXPR_CALL)
        return FAIL_IN(compiler->problem, call, "after '@', write a map such as ff(3,4,5)");
    if (!labels_resolve(&emission.radiators, &context->event, call, LABELS_OF_PARTONS,
                        compiler->problem) ||
        !radiators_fit(&emission, call, *unresolved_left, compiler->problem) ||
        !map_fits(&emission, call, compiler->problem))
        return false;
    event_map(compiler, &context->event, emission.parents, emission_map_name(&emission),
              &emission.radiators);
    if (compiler->failed) {
        problem_prefix(compiler->problem, "%s:%d: in this term's map: ", call->file, call->line);
        return false;
    }
    const event_t *given = term->emission_count == 0 ? context->after_first_map : NULL;
    for (int i = 0; given && i < given->count; i++)
        context->event.legs[event_find(&context->event, given->legs[i].origin)].momentum =
            given->legs[i].momentum;
    *unresolved_left -= emission.radiators.count - 2;
    term->emissions[term->emission_count++] = emission;
    return true;
}

static bool depends_on_momenta(const program_t *program, node_t node) {
    if (program->code[node].op == OP_CONST)
        return false;
    bool *live = program_live(program, &node, 1);
    bool depends = false;
    for (size_t i = 0; !depends && i <= node; i++)
        depends = live[i] && program->code[i].op == OP_INPUT &&
                  strchr(program->inputs[program->code[i].a], '.');
    free(live);
    return depends;
}

static bool is_zero_for_any_eps(card_context_t *context, const factor_t *factor) {
    program_t *program = context->compiler.program;
    if (!node_is_zero(program, factor->value))
        return false;
    card_context_t generic = *context;
    generic.compiler.host = &generic.host;
    generic.eps = node_fraction(program, 1, 97);
    node_t value = NO_NODE;
    return card_context_compile(&generic, &value, factor_function(factor)) &&
           node_is_zero(program, value);
}

static bool compile_factor(term_t *term, card_context_t *context, size_t index,
                           int *unresolved_left) {
    factor_t *factor = term->factors + index;
    const expr_t *expr = factor->expr;
    const bool maps = applies_map(term, index, context, *unresolved_left);
    if (!card_context_compile(context, &factor->value, factor_function(factor)))
        return false;
    if (factor->divides && node_is_zero(context->compiler.program, factor->value))
        return FAIL_IN(context->compiler.problem, expr, "division by zero");
    term->absent = term->absent || is_zero_for_any_eps(context, factor);
    if (maps) {
        factor->role = FACTOR_ANTENNA;
        return apply_map(term, context, expr, unresolved_left);
    }
    if (depends_on_momenta(context->compiler.program, factor->value))
        factor->role = term->emission_count ? FACTOR_REDUCED : FACTOR_ANTENNA;
    return true;
}

/* The coefficient is applied last, so that terms which differ only in it share the rest. */
static void multiply_out(term_t *term, program_t *program) {
    node_t kinematic = node_integer(program, 1);
    term->coefficient = node_integer(program, term->negated ? -1 : 1);
    for (size_t i = 0; i < term->factor_count; i++) {
        const factor_t *factor = term->factors + i;
        node_t *product = factor->role == FACTOR_COEFFICIENT ? &term->coefficient : &kinematic;
        *product = node_apply(program, factor->divides ? OP_DIV : OP_MUL, *product, factor->value);
    }
    term->value = node_mul(program, term->coefficient, kinematic);
}

bool term_compile(term_t *term, card_context_t *context, const expr_t *expr, int unresolved) {
    *term = (term_t){.expr = expr};
    problem_t *problem = context->compiler.problem;
    if (expr->kind == EXPR_SUM && expr->count > 1)
        return FAIL_IN(problem, expr,
                       "a term is one product, with one map; give each summand its own line");
    collect_factors(term, expr);
    const event_t real = context->event;
    bool ok = true;
    for (size_t i = 0; ok && i < term->factor_count; i++)
        ok = compile_factor(term, context, i, &unresolved);
    term->mapped = context->event;
    context->event = real;
    if (!ok)
        return false;
    if (term->emission_count == 0)
        return FAIL_IN(
            problem, expr,
            "this term has no antenna; make a call on partons, such as ff.A(3,4,5), one of its "
            "factors, or name a map as in (...) @ ff(3,4,5)");
    multiply_out(term, context->compiler.program);
    return true;
}
