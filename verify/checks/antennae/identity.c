#include "verify/checks/antennae/identity.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/lang/compile.h"

run_status_t differences_init(differences_t *differences, const program_t *program) {
    differences->program = program;
    fmpz_mpoly_ctx_init(differences->ring, (slong)program->input_count, ORD_DEGLEX);
    differences->values = ratfun_vec_init(program->output_count, differences->ring);
    return ratfun_run(differences->values, program, NULL, differences->ring);
}

void differences_clear(differences_t *differences) {
    ratfun_vec_clear(differences->values, differences->program->output_count, differences->ring);
    fmpz_mpoly_ctx_clear(differences->ring);
}

void differences_note(outcome_t *outcome, const char *label, const differences_t *differences,
                      size_t output) {
    const char **names = (const char **)differences->program->inputs;
    const fmpz_mpoly_q_struct *value = differences->values + output;
    char *numerator =
        fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_numref(value), names, differences->ring);
    char *denominator =
        fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_denref(value), names, differences->ring);
    outcome_note(outcome, "%s (%.300s)/(%.300s)", label, numerator, denominator);
    flint_free(numerator);
    flint_free(denominator);
}

/* Variable 0 is lambda. In lowest terms, the limit exists unless the denominator vanishes there. */
static bool take_limit(fmpz_mpoly_q_t value, const fmpz_mpoly_ctx_t ring) {
    const fmpz zero = 0;
    fmpz_mpoly_struct *numerator = fmpz_mpoly_q_numref(value);
    fmpz_mpoly_struct *denominator = fmpz_mpoly_q_denref(value);
    fmpz_mpoly_evaluate_one_fmpz(numerator, numerator, 0, &zero, ring);
    fmpz_mpoly_evaluate_one_fmpz(denominator, denominator, 0, &zero, ring);
    if (fmpz_mpoly_is_zero(denominator, ring))
        return false;
    fmpz_mpoly_q_canonicalise(value, ring);
    return true;
}

static verdict_t compare(outcome_t *outcome, const program_t *program, const char *left,
                         const char *right) {
    differences_t difference;
    const run_status_t status = differences_init(&difference, program);
    verdict_t verdict = VERDICT_FAIL;
    if (status != RUN_OK) {
        outcome_note(outcome, "%s: %s", left, run_status_message(status));
        verdict = VERDICT_INCONCLUSIVE;
    } else if (!take_limit(difference.values, difference.ring)) {
        outcome_note(outcome, "%s diverges as lambda -> 0", left);
    } else if (fmpz_mpoly_q_is_zero(difference.values, difference.ring)) {
        verdict = VERDICT_PASS;
    } else {
        outcome_note(outcome, "%s is not %s", left, right);
        differences_note(outcome, "  the difference is", &difference, 0);
    }
    differences_clear(&difference);
    return verdict;
}

/* With the formulas and the host of `compiler`. */
static verdict_t holds(outcome_t *outcome, compiler_t compiler, const char *left,
                       const char *right) {
    problem_t problem;
    program_t program = {0};
    compiler.program = &program;
    compiler.problem = &problem;
    program_input(&program, "lambda");
    char *difference = text_format("(%s) - (%s)", left, right);
    program_output(&program, compile_text(&compiler, difference));
    verdict_t verdict = VERDICT_INCONCLUSIVE;
    if (compiler.failed)
        outcome_note(outcome, "%s", problem.message);
    else
        verdict = compare(outcome, &program, left, right);
    free(difference);
    program_clear(&program);
    return verdict;
}

verdict_t identity_holds(outcome_t *outcome, const formulas_t *formulas, const char *left,
                         const char *right) {
    return holds(outcome, compiler_with_inputs(NULL, formulas, NULL), left, right);
}

typedef struct {
    host_t host;
    const formulas_t *formulas;
    const definition_t *definition;
} replacing_host_t;

static lookup_t name_in_four_dimensions(host_t *host, compiler_t *compiler, value_t *result,
                                        const char *name) {
    (void)host;
    *result = value_scalar(text_equal(name, "eps") ? node_integer(compiler->program, 0)
                                                   : program_input(compiler->program, name));
    return LOOKUP_FOUND;
}

/* The replacement may leave out the last parameter, eps. */
static lookup_t call_replacement(host_t *host, compiler_t *compiler, value_t *result,
                                 const expr_t *call) {
    const replacing_host_t *replacing = (const replacing_host_t *)host;
    const definition_t *definition = replacing->definition;
    if (!text_equal(call->name, definition->name))
        return LOOKUP_UNKNOWN;
    const size_t count = FLINT_MIN(call->count, definition->parameter_count);
    value_t *args = NEW(value_t, count);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = compile_expr(compiler, args + i, call->args[i]);
    compiler_t own = *compiler;
    own.formulas = replacing->formulas;
    ok = ok && compile_call(&own, result, definition, args, count);
    free(args);
    return ok ? LOOKUP_FOUND : LOOKUP_FAILED;
}

verdict_t identity_holds_for(outcome_t *outcome, const formulas_t *formulas, const char *name,
                             const char *left, const char *right) {
    replacing_host_t replacing = {
        {name_in_four_dimensions, call_replacement}, formulas, formulas_find(formulas, name)};
    return holds(
        outcome,
        (compiler_t){.formulas = card_built_in_formulas(formulas), .host = &replacing.host}, left,
        right);
}
