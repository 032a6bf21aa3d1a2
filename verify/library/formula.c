#include "verify/library/library.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/digits/certify.h"
#include "core/compiler/lang/bind.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/vector/batch.h"

#include <math.h>
#include <string.h>

enum { MAX_OUTPUTS = 4 };

struct ant_formula {
    program_t program;
    double_run_t constants; /* copied for each run, so that threads can share the formula */
    batch_t *batch;
    size_t batch_inputs; /* those past the program's are zero */
};

/* Cuts `list` in place. */
static variable_t *read_variables(size_t *count, char *list) {
    variable_t *variables = NULL;
    char *rest = NULL;
    for (char *word = strtok_r(list, " ,\t", &rest); word; word = strtok_r(NULL, " ,\t", &rest)) {
        const bool is_vector = text_ends_with(word, "[4]");
        if (is_vector)
            word[strlen(word) - 3] = '\0';
        ARRAY_PUSH(variables, *count, (variable_t){word, is_vector});
    }
    return variables;
}

/* Whether the variables are the first parameters, and the others default to zero. */
static bool leaves_only_zeros(const definition_t *definition, const variable_t *variables,
                              size_t count) {
    bool fits = count < definition->parameter_count;
    for (size_t i = 0; fits && i < definition->parameter_count; i++) {
        const binding_t *parameter = definition->bindings + i;
        fits = i < count ? !variables[i].is_vector && text_equal(variables[i].name, parameter->name)
                         : parameter->value && parameter->value->kind == EXPR_NUMBER &&
                               fmpq_is_zero(parameter->value->number);
    }
    return fits;
}

/* The code that is compiled at build time has eps as an input. Use it also if eps is left out. */
static void prefer_compiled_code(ant_formula *formula, const formulas_t *formulas,
                                 const char *name) {
    program_t whole = {0};
    problem_t ignored;
    batch_t *batch =
        compile_formula(&whole, formulas, name, &ignored) ? batch_new(&whole, isa_default()) : NULL;
    const size_t parameters = formulas_find(formulas, name)->parameter_count;
    if (batch && batch_is_compiled(batch) && whole.input_count == parameters) {
        batch_t *interpreted = formula->batch;
        formula->batch = batch;
        formula->batch_inputs = whole.input_count;
        batch = interpreted;
    }
    batch_free(batch);
    program_clear(&whole);
}

static ant_formula *make(ant_context *context, const char *name, const variable_t *variables,
                         size_t count) {
    ant_formula *formula = NEW(ant_formula, 1);
    if (!bind_formula(&formula->program, context->formulas, name, variables, count,
                      &context->problem)) {
        program_clear(&formula->program);
        free(formula);
        return NULL;
    }
    double_run_init(&formula->constants, &formula->program);
    formula->batch = batch_new(&formula->program, isa_default());
    formula->batch_inputs = formula->program.input_count;
    if (leaves_only_zeros(formulas_find(context->formulas, name), variables, count))
        prefer_compiled_code(formula, context->formulas, name);
    return formula;
}

ant_formula *ant_formula_new(ant_context *context, const char *name, const char *variables) {
    if (!library_begin(context, name, variables))
        return NULL;
    char *list = text_copy(variables);
    size_t count = 0;
    variable_t *parsed = read_variables(&count, list);
    ant_formula *formula = make(context, name, parsed, count);
    free(parsed);
    free(list);
    return formula;
}

void ant_formula_free(ant_formula *formula) {
    if (!formula)
        return;
    library_watch_thread();
    batch_free(formula->batch);
    double_run_clear(&formula->constants);
    program_clear(&formula->program);
    free(formula);
}

size_t ant_formula_inputs(const ant_formula *formula) {
    return formula ? formula->program.input_count : 0;
}

size_t ant_formula_outputs(const ant_formula *formula) {
    return formula ? formula->program.output_count : 0;
}

int ant_eval(const ant_formula *formula, double *outputs, const double *inputs) {
    if (!formula)
        return ANT_ERROR;
    const program_t *program = &formula->program;
    double_run_t run = {program, memory_resize(NULL, program->length, sizeof(double))};
    memcpy(run.values, formula->constants.values, program->length * sizeof(double));
    double_run(&run, outputs, inputs);
    double_run_clear(&run);
    for (size_t i = 0; i < program->output_count; i++)
        if (!isfinite(outputs[i]))
            return ANT_ERROR;
    return ANT_OK;
}

void ant_eval_batch(const ant_formula *formula, double *outputs, const double *inputs,
                    size_t count) {
    if (!formula || count == 0)
        return;
    const double **in = NEW(const double *, formula->batch_inputs);
    double *out[MAX_OUTPUTS] = {NULL};
    for (size_t i = 0; i < formula->program.input_count; i++)
        in[i] = inputs + i * count;
    for (size_t i = 0; i < formula->program.output_count; i++)
        out[i] = outputs + i * count;
    batch_run(formula->batch, out, in, count);
    free(in);
}

int ant_eval_mpfr(const ant_formula *formula, mpfr_t *outputs, mpfr_t *inputs) {
    if (!formula)
        return ANT_ERROR;
    library_watch_thread();
    const program_t *program = &formula->program;
    fmpq *point = _fmpq_vec_init((slong)program->input_count + 1);
    arb_ptr balls = _arb_vec_init(MAX_OUTPUTS);
    bool usable = true;
    for (size_t i = 0; i < program->input_count; i++)
        usable = usable && library_rational(point + i, inputs[i]);
    slong bits = 0;
    for (size_t i = 0; i < program->output_count; i++)
        bits = FLINT_MAX(bits, mpfr_get_prec(outputs[i]) + LIBRARY_GUARD_BITS);
    const run_status_t status = usable ? certify_balls(balls, program, point, bits) : RUN_TOO_LARGE;
    for (size_t i = 0; i < program->output_count; i++) {
        if (status == RUN_OK)
            arf_get_mpfr(outputs[i], arb_midref(balls + i), MPFR_RNDN);
        else
            mpfr_set_nan(outputs[i]);
    }
    _arb_vec_clear(balls, MAX_OUTPUTS);
    _fmpq_vec_clear(point, (slong)program->input_count + 1);
    if (status == RUN_UNDECIDED)
        return ANT_INCONCLUSIVE;
    return status == RUN_OK ? ANT_OK : ANT_ERROR;
}
