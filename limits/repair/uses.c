#include "limits/repair/uses.h"

#include "core/base/memory.h"

bool uses_hold(const uses_t *uses, const char *name) {
    for (size_t i = 0; i < uses->count; i++)
        if (text_equal(uses->definitions[i]->name, name))
            return true;
    return false;
}

static void add_name(uses_t *uses, const formulas_t *formulas, const char *name) {
    const definition_t *definition = formulas_find(formulas, name);
    if (definition && !uses_hold(uses, name))
        ARRAY_PUSH(uses->definitions, uses->count, definition);
}

static void add_mentioned(uses_t *uses, const formulas_t *formulas, const definition_t *scope,
                          const expr_t *expr) {
    if (expr->kind == EXPR_CALL ||
        (expr->kind == EXPR_NAME && !(scope && definition_binding(scope, expr->name) >= 0)))
        add_name(uses, formulas, expr->name);
    for (size_t i = 0; i < expr->count; i++)
        add_mentioned(uses, formulas, scope, expr->args[i]);
}

static void add_map(uses_t *uses, const formulas_t *formulas, const emission_t *emission) {
    static const char *const parts[] = {"I", "K", "x", "x1", "x2", "spectator"};
    const char *map = emission->map ? emission->map->name : event_default_map(&emission->radiators);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char *name = text_format("map.%s.%s", map, parts[i]);
        add_name(uses, formulas, name);
        free(name);
    }
}

static void add_indirect(uses_t *uses, const formulas_t *formulas, size_t from) {
    for (size_t i = from; i < uses->count; i++) {
        const definition_t *definition = uses->definitions[i];
        add_mentioned(uses, formulas, definition, definition->body);
        for (size_t b = definition->parameter_count; b < definition->binding_count; b++)
            add_mentioned(uses, formulas, definition, definition->bindings[b].value);
    }
}

uses_t uses_of_expr(const formulas_t *formulas, const expr_t *expr) {
    uses_t uses = {0};
    add_mentioned(&uses, formulas, NULL, expr);
    add_indirect(&uses, formulas, 0);
    return uses;
}

uses_t uses_of_formula(const formulas_t *formulas, const char *name) {
    uses_t uses = {0};
    add_name(&uses, formulas, name);
    add_indirect(&uses, formulas, 0);
    return uses;
}

uses_t uses_of(const channel_t *channel, bool with_real) {
    const formulas_t *formulas = channel->card->formulas;
    uses_t uses = {0};
    for (size_t t = 0; t < channel->term_count; t++) {
        add_mentioned(&uses, formulas, NULL, channel->terms[t].expr);
        for (int e = 0; e < channel->terms[t].emission_count; e++)
            add_map(&uses, formulas, channel->terms[t].emissions + e);
    }
    add_indirect(&uses, formulas, 0);
    const size_t of_terms = uses.count;
    if (with_real)
        add_mentioned(&uses, formulas, NULL, channel->card->real);
    add_indirect(&uses, formulas, of_terms);
    return uses;
}
