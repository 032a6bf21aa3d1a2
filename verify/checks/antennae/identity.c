#include "verify/checks/antennae/identity.h"

#include "core/compiler/backend/ratfun.h"
#include "core/compiler/lang/compile.h"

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

static void note_difference(outcome_t *outcome, const fmpz_mpoly_q_t difference,
                            const program_t *program, const fmpz_mpoly_ctx_t ring) {
    const char **names = (const char **)program->inputs;
    char *numerator = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_numref(difference), names, ring);
    char *denominator = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_denref(difference), names, ring);
    outcome_note(outcome, "  the difference is (%.300s)/(%.300s)", numerator, denominator);
    flint_free(numerator);
    flint_free(denominator);
}

static verdict_t compare(outcome_t *outcome, const program_t *program, const char *left,
                         const char *right) {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, (slong)program->input_count, ORD_LEX);
    fmpz_mpoly_q_struct *sides = ratfun_vec_init(2, ring);
    const run_status_t status = ratfun_run(sides, program, NULL, ring);
    verdict_t verdict = VERDICT_FAIL;
    if (status != RUN_OK) {
        outcome_note(outcome, "%s: %s", left, run_status_message(status));
        verdict = VERDICT_INCONCLUSIVE;
    } else if (!take_limit(sides, ring)) {
        outcome_note(outcome, "%s diverges as lambda -> 0", left);
    } else if (fmpz_mpoly_q_equal(sides, sides + 1, ring)) {
        verdict = VERDICT_PASS;
    } else {
        outcome_note(outcome, "%s is not %s", left, right);
        fmpz_mpoly_q_sub(sides, sides, sides + 1, ring);
        note_difference(outcome, sides, program, ring);
    }
    ratfun_vec_clear(sides, 2, ring);
    fmpz_mpoly_ctx_clear(ring);
    return verdict;
}

verdict_t identity_holds(outcome_t *outcome, const formulas_t *formulas, const char *left,
                         const char *right) {
    problem_t problem;
    program_t program = {0};
    host_t host = host_of_inputs();
    compiler_t compiler = {
        .program = &program, .formulas = formulas, .problem = &problem, .host = &host};
    program_input(&program, "lambda");
    program_output(&program, compile_text(&compiler, left));
    program_output(&program, compile_text(&compiler, right));
    verdict_t verdict = VERDICT_INCONCLUSIVE;
    if (compiler.failed)
        outcome_note(outcome, "%s", problem.message);
    else
        verdict = compare(outcome, &program, left, right);
    program_clear(&program);
    return verdict;
}
