/* Whole programs from formulas, with an input for each name that is left open. */
#include "core/base/memory.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"

#include <string.h>

static lookup_t name_as_input(host_t *host, compiler_t *compiler, value_t *result,
                              const char *name) {
    (void)host;
    if (compiler->program->input_count >= FORMULAS_MAX_BINDINGS)
        return LOOKUP_UNKNOWN;
    *result = value_scalar(program_input(compiler->program, name));
    return LOOKUP_FOUND;
}

compiler_t compiler_with_inputs(program_t *program, const formulas_t *formulas,
                                problem_t *problem) {
    static host_t stateless = {.name = name_as_input};
    return (compiler_t){program, formulas, problem, .host = &stateless};
}

bool compile_output(program_t *program, const formulas_t *formulas, const char *text,
                    problem_t *problem) {
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    program_output(program, compile_text(&compiler, text));
    return !compiler.failed;
}

/* Bit i of `vectors` makes parameter i a four-vector. A failure leaves the program empty. The
 * steps taken are added to `steps`. */
static bool compile_definition(program_t *program, const formulas_t *formulas,
                               const definition_t *definition, unsigned vectors, long *steps,
                               problem_t *problem) {
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    value_t *args = NEW(value_t, definition->parameter_count), result = {0};
    for (size_t i = 0; i < definition->parameter_count; i++, vectors >>= 1)
        args[i] = value_input(program, definition->bindings[i].name, vectors & 1U);
    const bool ok = compile_call(&compiler, &result, definition, args, definition->parameter_count);
    if (ok)
        value_output(program, result);
    else
        program_clear(program);
    free(args);
    *steps += compiler.steps;
    return ok;
}

bool compile_formula(program_t *program, const formulas_t *formulas, const char *name,
                     problem_t *problem) {
    const definition_t *definition = formulas_require(formulas, name, problem);
    long steps = 0;
    if (!definition || !compile_definition(program, formulas, definition, 0, &steps, problem))
        return false;
    if (program->output_count > 1)
        return FAIL(problem, "'%.80s' must be a scalar", name);
    program_prune(program);
    return true;
}

/* A failure is that of the choice with no four-vector. */
bool compile_whole(program_t *program, const formulas_t *formulas, const definition_t *definition,
                   problem_t *problem) {
    enum { MAX_GUESSED_PARAMETERS = 10 }; /* each doubles the number of choices to try */
    enum { MAX_ALL_STEPS = 5 * COMPILE_MAX_STEPS };
    long steps = 0;
    if (compile_definition(program, formulas, definition, 0, &steps, problem))
        return true;
    const size_t count = definition->required;
    if (count > MAX_GUESSED_PARAMETERS || !strstr(problem->message, "four-vector"))
        return false;
    problem_t ignored;
    for (int wanted = 1; wanted <= (int)count; wanted++)
        for (unsigned vectors = 1; vectors < 1U << count && steps < MAX_ALL_STEPS; vectors++)
            if (__builtin_popcount(vectors) == wanted &&
                compile_definition(program, formulas, definition, vectors, &steps, &ignored))
                return true;
    return false;
}
