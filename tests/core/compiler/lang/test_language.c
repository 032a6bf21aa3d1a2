#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/lang/compile.h"

/* The exact value of `f` in `source`, or the message that refuses it. */
static char *outcome_of(const char *source) {
    problem_t problem;
    program_t program = {0};
    formulas_t *formulas = formulas_new(NULL);
    compiler_t compiler = {.program = &program, .formulas = formulas, .problem = &problem};
    compiler.failed = !formulas_add_text(formulas, "f.ant", source, &problem);
    program_output(&program, compile_scalar(&compiler, "f", NULL, 0));
    if (!compiler.failed) {
        fmpq_t value;
        fmpq_init(value);
        const run_status_t status = rational_run(value, &program, NULL);
        char *digits = fmpq_get_str(NULL, 10, value);
        problem_set(&problem, "%s", status == RUN_OK ? digits : run_status_message(status));
        flint_free(digits);
        fmpq_clear(value);
    }
    program_clear(&program);
    formulas_free(formulas);
    return text_format("<%s>", problem.message);
}

static void expect(const char *source, const char *part) {
    char *outcome = outcome_of(source);
    ASSERT_CONTAINS(outcome, part);
    free(outcome);
}

static void precedence(void) {
    expect("f = 1 + 2*3 - 4/8", "<13/2>");
    expect("f = -2^2", "<-4>");
    expect("f = 2^-2*3", "<3/4>");
    expect("f = 2^3^2", "<512>");
    expect("f = 1/2/4*3", "<3/8>");
    expect("f = 1 - (2 - 3) - -4", "<6>");
    expect("f = -(-2)", "<2>");
    expect("f = 9^(3/2)", "<27>");
}

static void decimals_are_exact(void) {
    expect("f = 0.1 + .2 + 3.", "<33/10>");
    expect("f = 1.5d0 + 1E-3 + 2.5_dp + 1q1", "<14001/1000>");
}

static void pasted_dialects(void) {
    expect("f := 2**3:", "<8>");
    expect("f =\n  + 2*x^-1\n  - x\n ;\nx = 4;", "<-7/2>");
    expect("f = DSQRT(4d0) & ! Fortran\n  & * 3", "<6>");
    expect("f = math.sqrt(9) * \\\n pow(2, 3)", "<24>");
    expect("f = p.q where p = vec(5,0,0,3), q = 2*p - vec(1,0,0,0)/1", "<27>");
}

static void defaults_and_locals(void) {
    expect("g(x, y = 2*x) = a + y where a = b^2, b = x + 1\nf = g(1) + g(1, 0)", "<10>");
}

static void errors_name_the_line_and_cause(void) {
    expect("\n\nf = 2 x", "f.ant:3: expected an operator");
    expect("f = (1 + 2\ng = 3", "f.ant:1: a '(' on this line is still open");
    expect("alpha = 1\nf = alpah", "f.ant:2: unknown name 'alpah' (did you mean 'alpha'?)");
    expect("f = sqr(4)", "did you mean 'sqrt'");
    expect("g(x) = x\nf = g(1, 2)", "g(x) is given 2 arguments");
    expect("f = g\ng = f", "defined through itself");
    expect("f = a where a = b, b = a", "defined through itself");
    expect("f = 1\nf = 2", "already defined at f.ant:1");
    expect("f = 1/(2 - 2)", "division by zero");
    expect("f = vec(1,0,0,1) + 1", "cannot be added");
    expect("f = vec(1,0,0,1)", "must be a scalar");
    expect("f = 1 $ 2", "found '$'");
    expect("f = sqrt(2)", "not rational");
}

static void runaway_input_is_refused(void) {
    expect("f = 1e999999999999999999999", "exponent");
    expect("f = 9^9^9", "exponent");
    expect("f = (((9^999)^999)^999)^999", "too large");
    text_t deep = {0}, wide = {0};
    text_append(&deep, "f = ");
    for (int i = 0; i < 5000; i++)
        text_append(&deep, "(");
    expect(deep.data, "nested more than");
    text_append(&wide, "f = g0(1)\ng60(x) = x\n");
    for (int i = 0; i < 60; i++)
        text_append(&wide, "g%d(x) = g%d(x) + g%d(x)\n", i, i + 1, i + 1);
    expect(wide.data, "expands to more than");
    free(deep.data);
    free(wide.data);
}

static void equal_subexpressions_are_shared(void) {
    problem_t problem;
    program_t program = {0};
    formulas_t *formulas = test_formulas_with("f(a, b) = (a - b)*(b - a) + (b - a)^2*a");
    CU_ASSERT(compile_formula(&program, formulas, "f", &problem));
    size_t operations = 0;
    for (size_t i = 0; i < program.length; i++)
        operations += op_arity(program.code[i].op) == 2;
    CU_ASSERT_EQUAL(operations, 4); /* a - b, its square, times a, and the sum */
    program_clear(&program);
    formulas_free(formulas);
}

static void a_whole_formula_is_a_scalar(void) {
    problem_t problem;
    program_t program = {0};
    formulas_t *formulas = test_formulas_with("p(x) = vec(x, 0, 0, x)");
    CU_ASSERT(!compile_formula(&program, formulas, "p", &problem));
    ASSERT_CONTAINS(problem.message, "'p' must be a scalar");
    program_clear(&program);
    formulas_free(formulas);
}

TEST_SUITE(language, TEST(precedence), TEST(decimals_are_exact), TEST(pasted_dialects),
           TEST(defaults_and_locals), TEST(errors_name_the_line_and_cause),
           TEST(runaway_input_is_refused), TEST(equal_subexpressions_are_shared),
           TEST(a_whole_formula_is_a_scalar));
