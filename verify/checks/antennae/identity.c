#include "verify/checks/antennae/identity.h"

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

verdict_t identity_holds(outcome_t *outcome, const formulas_t *formulas, const char *left,
                         const char *right) {
    problem_t problem;
    program_t program = {0};
    program_input(&program, "lambda");
    char *difference = text_format("(%s) - (%s)", left, right);
    verdict_t verdict = VERDICT_INCONCLUSIVE;
    if (!compile_output(&program, formulas, difference, &problem))
        outcome_note(outcome, "%s", problem.message);
    else
        verdict = compare(outcome, &program, left, right);
    free(difference);
    program_clear(&program);
    return verdict;
}
