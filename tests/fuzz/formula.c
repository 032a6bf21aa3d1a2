/* Reads a formula file, then compiles and evaluates its last definitions. */
#include "tests/fuzz/fuzz.h"

#include "core/compiler/digits/certify.h"
#include "core/compiler/lang/compile.h"

enum { DEFINITIONS = 3, LONGEST_PROGRAM = 500 };

static void evaluate(const program_t *program) {
    fmpq *inputs = _fmpq_vec_init((slong)program->input_count + 1);
    for (size_t i = 0; i < program->input_count; i++)
        fmpq_set_si(inputs + i, (slong)i + 1, 7);
    char *value = NULL;
    if (certify_digits(&value, program, inputs, 17) == RUN_OK)
        free(value);
    _fmpq_vec_clear(inputs, (slong)program->input_count + 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    problem_t problem;
    char *text = fuzz_text(data, size);
    formulas_t *formulas = formulas_new(fuzz_builtin());
    const bool read = text && formulas_add_text(formulas, "input", text, &problem);
    for (size_t i = 1; read && i <= formulas->count && i <= DEFINITIONS; i++) {
        program_t program = {0};
        const char *name = formulas->definitions[formulas->count - i]->name;
        if (compile_formula(&program, formulas, name, &problem) && program.length < LONGEST_PROGRAM)
            evaluate(&program);
        program_clear(&program);
    }
    formulas_free(formulas);
    free(text);
    return 0;
}
