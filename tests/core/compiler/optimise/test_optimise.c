#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/backend/rational.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/optimise/optimise.h"
#include "core/compiler/program/node.h"
#include "tests/support/suite.h"

enum { MAX_VALUES = 32 };

/* At a random rational point. False if the original has no rational value there. */
static bool assert_same(const program_t *original, const program_t *rewritten, gsl_rng *rng) {
    fmpq *inputs = _fmpq_vec_init(MAX_VALUES), *a = _fmpq_vec_init(MAX_VALUES);
    fmpq *b = _fmpq_vec_init(MAX_VALUES);
    for (size_t i = 0; i < MAX_VALUES; i++)
        fmpq_set_si(inputs + i, (slong)gsl_rng_uniform_int(rng, 1000000) + 1, 1009);
    const bool compared = rational_run(a, original, inputs) == RUN_OK;
    CU_ASSERT(rewritten->input_count == original->input_count);
    CU_ASSERT(!compared || rational_run(b, rewritten, inputs) == RUN_OK);
    for (size_t j = 0; compared && j < original->output_count; j++)
        CU_ASSERT(fmpq_equal(a + j, b + j));
    _fmpq_vec_clear(inputs, MAX_VALUES);
    _fmpq_vec_clear(a, MAX_VALUES);
    _fmpq_vec_clear(b, MAX_VALUES);
    return compared;
}

static bool assert_passes_are_exact(const program_t *program, gsl_rng *rng) {
    program_t rewritten[4] = {{0}};
    program_optimise(rewritten, program);
    program_share_divisions(rewritten + 1, program);
    program_factor_sums(rewritten + 2, program, false);
    program_factor_sums(rewritten + 3, rewritten + 1, true);
    bool compared = true;
    for (size_t i = 0; i < COUNT_OF(rewritten); i++) {
        compared = assert_same(program, rewritten + i, rng) && compared;
        program_clear(rewritten + i);
    }
    return compared;
}

static void built_in_formulas_keep_their_exact_values(void) {
    const formulas_t *formulas = test_formulas();
    gsl_rng *rng = random_stream(1, "optimise", 0);
    int compared = 0;
    for (size_t i = 0; i < formulas->count; i++) {
        program_t program = {0};
        problem_t problem;
        if (compile_formula(&program, formulas, formulas->definitions[i]->name, &problem) &&
            program.input_count <= MAX_VALUES)
            compared += assert_passes_are_exact(&program, rng);
        program_clear(&program);
    }
    CU_ASSERT(compared > 40);
    gsl_rng_free(rng);
}

static node_t random_expression(program_t *program, gsl_rng *rng, int depth) {
    static const op_t ops[] = {OP_ADD, OP_SUB, OP_ADD, OP_MUL, OP_MUL, OP_DIV, OP_NEG};
    static const char *const names[] = {"a", "b", "c", "d"};
    const unsigned long pick = gsl_rng_uniform_int(rng, 12);
    if (depth == 0 && pick < 2)
        return node_fraction(program, (long)gsl_rng_uniform_int(rng, 7) - 3, pick + 1);
    if (depth == 0)
        return program_input(program, names[pick % 4]);
    if (pick == 0 && program->length > 0)
        return (node_t)gsl_rng_uniform_int(rng, program->length < 40 ? program->length : 40);
    const node_t a = random_expression(program, rng, depth - 1);
    const node_t b = random_expression(program, rng, (int)gsl_rng_uniform_int(rng, (ulong)depth));
    return node_apply(program, ops[pick % COUNT_OF(ops)], a, b);
}

static void random_programs_keep_their_exact_values(void) {
    gsl_rng *rng = random_stream(1, "optimise", 1);
    int compared = 0;
    for (int trial = 0; trial < 600; trial++) {
        program_t program = {0};
        for (int j = 0; j < 3; j++)
            program_output(&program, random_expression(&program, rng, 2 + trial % 14));
        compared += assert_passes_are_exact(&program, rng);
        program_clear(&program);
    }
    CU_ASSERT(compared > 300);
    gsl_rng_free(rng);
}

static program_t optimised(const formulas_t *formulas, const char *name) {
    program_t program = {0}, result = {0};
    problem_t problem;
    REQUIRE(compile_formula(&program, formulas, name, &problem));
    program_optimise(&result, &program);
    program_clear(&program);
    return result;
}

/* A4 has five denominators and the overall s. */
static void each_denominator_divides_once(void) {
    program_t program = optimised(test_formulas(), "A4");
    int divisions = 0;
    for (size_t i = 0; i < program.length; i++)
        divisions += program.code[i].op == OP_DIV;
    CU_ASSERT(divisions == 6);
    program_clear(&program);
}

/* Taking out the common factor, as 2*(x + tiny) - y, would lose tiny altogether. */
static void an_exact_difference_stays_exact(void) {
    formulas_t *formulas = test_formulas_with("f(x, y, tiny) = 2*x - y + 2*tiny");
    program_t program = optimised(formulas, "f");
    double_run_t run;
    double value;
    double_run_init(&run, &program);
    double_run(&run, &value, (double[]){1, 2, 1e-30});
    CU_ASSERT(value == 2e-30);
    double_run_clear(&run);
    program_clear(&program);
    formulas_free(formulas);
}

TEST_SUITE(optimise, TEST(built_in_formulas_keep_their_exact_values),
           TEST(random_programs_keep_their_exact_values), TEST(each_denominator_divides_once),
           TEST(an_exact_difference_stays_exact));
