/* Prints the source of baselines.h's functions. It shares no code with the product's generator. */
#include "core/compiler/backend/double.h"
#include "core/compiler/optimise/optimise.h"
#include "core/compiler/vector/dd.h"
#include "mk/kernels/spike.h"

#include <stdlib.h>

static void print_constant(const program_t *program, node_t node, bool quad) {
    MPFR_DECL_INIT(value, DD_WORKING_BITS);
    double high, low;
    fmpq_get_mpfr(value, program_constant_value(program, node), MPFR_RNDN);
    dd_from_mpfr(&high, &low, value);
    printf(quad ? "(float128_t)%a + %a" : "%a + %a", high, low);
}

static void print_scalar(const program_t *program, const char *name, bool quad) {
    static const char signs[] = {[OP_ADD] = '+', [OP_SUB] = '-', [OP_MUL] = '*', [OP_DIV] = '/'};
    const char *type = quad ? "float128_t" : "double";
    printf("static void %s_%s(%s *out, const %s *in) {\n", name, type, type, type);
    for (node_t i = 0; i < program->length; i++) {
        const instruction_t in = program->code[i];
        printf("    const %s v%u = ", type, i);
        if (in.op == OP_INPUT)
            printf("in[%u]", in.a);
        else if (in.op == OP_CONST)
            print_constant(program, i, quad);
        else if (in.op == OP_NEG)
            printf("-v%u", in.a);
        else if (in.op == OP_SQRT)
            printf(quad ? "sqrtf128(v%u)" : "sqrt(v%u)", in.a);
        else if (op_arity(in.op) == 2)
            printf("v%u %c v%u", in.a, signs[in.op], in.b);
        printf(";\n");
    }
    for (size_t j = 0; j < program->output_count; j++)
        printf("    out[%zu] = v%u;\n", j, program->outputs[j]);
    printf("}\n");
}

static void print_mpfr(const program_t *program, const char *name) {
    static const char *const calls[] = {
        [OP_NEG] = "neg", [OP_SQRT] = "sqrt", [OP_LOG] = "log", [OP_EXP] = "exp",
        [OP_ADD] = "add", [OP_SUB] = "sub",   [OP_MUL] = "mul", [OP_DIV] = "div"};
    printf("static void %s_mpfr(mpfr_ptr v) {\n", name);
    for (node_t i = 0; i < program->length; i++) {
        const instruction_t in = program->code[i];
        if (op_arity(in.op) == 1)
            printf("    mpfr_%s(v + %u, v + %u, MPFR_RNDN);\n", calls[in.op], i, in.a);
        else if (op_arity(in.op) == 2)
            printf("    mpfr_%s(v + %u, v + %u, v + %u, MPFR_RNDN);\n", calls[in.op], i, in.a,
                   in.b);
    }
    printf("}\n");
}

static void print_baseline(const program_t *program, const char *name, const char *title) {
    print_scalar(program, name, false);
    print_scalar(program, name, true);
    print_mpfr(program, name);
    printf("const baseline_t baseline_%s = {\"%s\", %s_double, %s_float128_t, %s_mpfr};\n\n", name,
           title, name, name, name);
}

static bool print_formula(const formulas_t *formulas, const char *name, const char *formula,
                          bool optimise, problem_t *problem) {
    program_t program = {0}, optimised = {0};
    const bool ok = compile_formula(&program, formulas, formula, problem);
    if (ok && optimise)
        program_optimise(&optimised, &program);
    if (ok)
        print_baseline(optimise ? &optimised : &program, name, formula);
    program_clear(&optimised);
    program_clear(&program);
    return ok;
}

int main(void) {
    problem_t problem;
    spike_test_t spike;
    formulas_t *formulas = formulas_builtin(&problem);
    printf("#include \"tests/bench/baselines.h\"\n#include <math.h>\n"
           "float128_t sqrtf128(float128_t);\n\n");
    const bool ok = formulas && print_formula(formulas, "a4", "A4", false, &problem) &&
                    print_formula(formulas, "a4_optimised", "A4", true, &problem) &&
                    print_formula(formulas, "antenna", "if.D_q_gg", false, &problem) &&
                    spike_test_init(&spike, formulas, &problem);
    if (ok) {
        print_baseline(&spike.approach.program, "spike", "u u~ > z g g");
        spike_test_clear(&spike);
    } else {
        fprintf(stderr, "write-baselines: %s\n", problem.message);
    }
    formulas_free(formulas);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
