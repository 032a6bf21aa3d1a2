#include "core/compiler/lang/bind.h"

#include "core/base/memory.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"

typedef struct {
    host_t host;
    const definition_t *definition;
    const variable_t *variables;
    size_t count;
    value_t *values;
    bool *used;
    char **missing;
    size_t missing_count;
} binder_t;

/* The value of a variable, which counts as used from then on; or NULL. */
static const value_t *given(binder_t *binder, const char *name) {
    for (size_t i = 0; i < binder->count; i++) {
        if (text_equal(binder->variables[i].name, name)) {
            binder->used[i] = true;
            return binder->values + i;
        }
    }
    return NULL;
}

/* A missing variable is noted and gets a stand-in, so that one run finds them all. */
static value_t required(binder_t *binder, program_t *program, const char *name) {
    const value_t *value = given(binder, name);
    if (value)
        return *value;
    if (binder->missing_count < FORMULAS_MAX_BINDINGS &&
        text_array_find(binder->missing, binder->missing_count, name) < 0)
        ARRAY_PUSH(binder->missing, binder->missing_count, text_copy(name));
    return value_scalar(node_pi(program));
}

static lookup_t open_name(host_t *host, compiler_t *compiler, value_t *result, const char *name) {
    *result = required((binder_t *)host, compiler->program, name);
    return LOOKUP_FOUND;
}

static bool declare(binder_t *binder, program_t *program, problem_t *problem) {
    for (size_t i = 0; i < binder->count; i++) {
        const variable_t variable = binder->variables[i];
        for (size_t j = 0; j < i; j++)
            if (text_equal(binder->variables[j].name, variable.name))
                return FAIL(problem, "the variable '%.80s' is given twice", variable.name);
        char *input = text_format("%zu", i); /* a name cannot clash with a vector's component */
        binder->values[i] = value_input(program, input, variable.is_vector);
        free(input);
    }
    return true;
}

static bool call(binder_t *binder, compiler_t *compiler) {
    const definition_t *definition = binder->definition;
    value_t *args = NEW(value_t, definition->parameter_count), result = {0};
    for (size_t i = 0; i < definition->required; i++)
        args[i] = required(binder, compiler->program, definition->bindings[i].name);
    for (size_t i = definition->required; i < definition->parameter_count; i++) {
        const value_t *value = given(binder, definition->bindings[i].name);
        args[i] = value ? *value : value_scalar(NO_NODE);
    }
    const bool ok = compile_call(compiler, &result, definition, args, definition->parameter_count);
    if (ok)
        value_output(compiler->program, result);
    free(args);
    return ok;
}

static bool refuse_unknown(const binder_t *binder, const char *signature, problem_t *problem) {
    for (size_t i = 0; i < binder->count; i++) {
        if (binder->used[i])
            continue;
        suggestion_t suggestion = {.wanted = binder->variables[i].name};
        for (size_t j = 0; j < binder->missing_count; j++)
            suggestion_offer(&suggestion, binder->missing[j]);
        const definition_t *definition = binder->definition;
        for (size_t j = definition->required; j < definition->parameter_count; j++)
            suggestion_offer(&suggestion, definition->bindings[j].name);
        return FAIL(problem, "%.300s has no variable '%.80s'%s", signature, suggestion.wanted,
                    suggestion.hint);
    }
    return true;
}

static bool refuse_missing(const binder_t *binder, const char *signature, problem_t *problem) {
    text_t names = {0};
    for (size_t i = 0; i < binder->missing_count; i++)
        text_append(&names, "%s%s", i ? ", " : "", binder->missing[i]);
    if (names.data)
        problem_set(problem, "%.300s needs a value for %.300s", signature, names.data);
    free(names.data);
    return binder->missing_count == 0;
}

static bool compile_bound(binder_t *binder, compiler_t *compiler) {
    const bool compiled = call(binder, compiler);
    if (!compiled && binder->missing_count == 0) /* it may have stopped before it used them all */
        return false;
    char *signature = definition_signature(binder->definition);
    const bool ok = refuse_unknown(binder, signature, compiler->problem) &&
                    refuse_missing(binder, signature, compiler->problem);
    free(signature);
    return ok;
}

bool bind_formula(program_t *program, const formulas_t *formulas, const char *name,
                  const variable_t *variables, size_t count, problem_t *problem) {
    if (count > FORMULAS_MAX_BINDINGS)
        return FAIL(problem, "there are more than %d variables", FORMULAS_MAX_BINDINGS);
    binder_t binder = {.host = {.name = open_name},
                       .definition = formulas_require(formulas, name, problem),
                       .variables = variables,
                       .count = count,
                       .values = NEW(value_t, count),
                       .used = NEW(bool, count)};
    compiler_t compiler = {
        .program = program, .formulas = formulas, .problem = problem, .host = &binder.host};
    const bool ok = binder.definition && declare(&binder, program, problem) &&
                    compile_bound(&binder, &compiler);
    if (ok)
        program_prune(program);
    text_array_free(binder.missing, binder.missing_count);
    free(binder.values);
    free(binder.used);
    return ok;
}
