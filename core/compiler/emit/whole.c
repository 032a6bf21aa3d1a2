#include "core/compiler/emit/whole.h"

#include "core/base/memory.h"

#include <string.h>

enum { MAX_GUESSED_PARAMETERS = 10 };

/* Bit i of `vectors` makes parameter i a four-vector. */
static bool compile_with(program_t *program, const formulas_t *formulas,
                         const definition_t *definition, unsigned vectors, problem_t *problem) {
    host_t host = host_of_inputs();
    compiler_t compiler = {
        .program = program, .formulas = formulas, .problem = problem, .host = &host};
    value_t *args = NEW(value_t, definition->parameter_count), result;
    for (size_t i = 0; i < definition->parameter_count; i++, vectors >>= 1) {
        const char *name = definition->bindings[i].name;
        args[i] = vectors & 1U ? value_vector(fourvec_input(program, name))
                               : value_scalar(program_input(program, name));
    }
    const bool ok = compile_call(&compiler, &result, definition, args, definition->parameter_count);
    free(args);
    if (!ok)
        program_clear(program);
    else if (result.is_vector)
        fourvec_output(program, result.vector);
    else
        program_output(program, result.scalar);
    return ok;
}

/* A failure is that of the choice with no four-vector. */
bool compile_whole(program_t *program, const formulas_t *formulas, const definition_t *definition,
                   problem_t *problem) {
    if (compile_with(program, formulas, definition, 0, problem))
        return true;
    const size_t count = definition->required;
    if (count > MAX_GUESSED_PARAMETERS || !strstr(problem->message, "four-vector"))
        return false;
    problem_t ignored;
    for (int wanted = 1; wanted <= (int)count; wanted++)
        for (unsigned vectors = 1; vectors < 1U << count; vectors++)
            if (__builtin_popcount(vectors) == wanted &&
                compile_with(program, formulas, definition, vectors, &ignored))
                return true;
    return false;
}
