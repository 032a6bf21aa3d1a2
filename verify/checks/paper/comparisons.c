#include "verify/checks/paper/comparisons.h"

#include "core/base/random.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/lang/compile.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/integrals/integrals.h"

#include <string.h>

/* 200 bits are 60 digits, and the other 100 are room for round-off. The points are a choice. */
enum { BITS = 300, AGREEING_BITS = 200, POINTS = 8 };

bool process_list_parse(process_list_t *list, const char *text, problem_t *problem) {
    for (list->count = 0; text && *text; list->count++) {
        if (list->count == MAX_LISTED)
            return FAIL(problem, "more than %d processes are listed", MAX_LISTED);
        const size_t length = strcspn(text, ",");
        char *one = text_slice(text, length);
        const bool ok = process_parse(list->processes + list->count, one, problem);
        free(one);
        if (!ok)
            return false;
        text += length + (text[length] == ',');
    }
    return list->count > 0 || FAIL(problem, "no process is listed");
}

static bool compile_difference(program_t *program, const formulas_t *formulas,
                               const printed_t *item, problem_t *problem) {
    program_input(program, "x"); /* FLINT needs a variable, even for two numbers */
    char *text = text_format("(%s) - (%s)", item->given, item->derived);
    compiler_t compiler = compiler_with_inputs(program, formulas, problem);
    lexer_t lexer;
    lexer_start(&lexer, item->name, text);
    expr_t *expr = expr_parse(&lexer, problem);
    value_t value = {0};
    const bool ok = expr && compile_expr(&compiler, &value, expr);
    if (ok)
        value_output(program, value);
    expr_free(expr);
    free(text);
    return ok;
}

/* A difference that is long, or in the components of momenta, tells a reader nothing. */
static bool is_readable(const fmpz_mpoly_q_t difference, const program_t *program) {
    enum { MAX_TERMS = 24 }; /* a choice: a few lines */
    return fmpz_mpoly_q_numref(difference)->length + fmpz_mpoly_q_denref(difference)->length <=
               MAX_TERMS &&
           program_input_index(program, "j1") < 0;
}

/* False if the difference is not a rational function. */
static bool compare_exactly(outcome_t *outcome, const program_t *program) {
    differences_t differences;
    const bool rational = differences_init(&differences, program) == RUN_OK;
    if (rational)
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "equal as rational functions");
    for (size_t i = 0; rational && i < program->output_count; i++) {
        if (fmpz_mpoly_q_is_zero(differences.values + i, differences.ring))
            continue;
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "they differ as rational functions");
        if (is_readable(differences.values + i, program))
            differences_note(outcome, "given - derived =", &differences, i);
    }
    differences_clear(&differences);
    return rational;
}

static verdict_t vanishes(const arb_t value) {
    if (!arb_contains_zero(value))
        return VERDICT_FAIL;
    return mag_cmp_2exp_si(arb_radref(value), -AGREEING_BITS) < 0 ? VERDICT_PASS
                                                                  : VERDICT_INCONCLUSIVE;
}

static void compare_at_points(outcome_t *outcome, const program_t *program, gsl_rng *rng) {
    static const char *const summaries[] = {[VERDICT_INCONCLUSIVE] =
                                                "they could not be evaluated at every point",
                                            [VERDICT_PASS] = "equal to 60 digits at random points",
                                            [VERDICT_FAIL] = "they differ at random points"};
    ball_run_t run;
    ball_run_init(&run, program);
    verdict_t verdict = VERDICT_PASS;
    for (int point = 0; point < POINTS; point++) {
        for (size_t i = 0; i < program->input_count; i++)
            arb_set_d(run.inputs + i, random_between(rng, 0.1, 0.9));
        const bool finite = ball_run(&run, BITS) == RUN_OK;
        for (size_t i = 0; i < program->output_count; i++)
            verdict = verdict_both(verdict,
                                   finite ? vanishes(ball_output(&run, i)) : VERDICT_INCONCLUSIVE);
    }
    outcome_set(outcome, verdict, verdict == VERDICT_FAIL ? EVIDENCE_CERTIFIED : EVIDENCE_NUMERICAL,
                "%s", summaries[verdict]);
    ball_run_clear(&run);
}

static bool is_rational(const program_t *program) {
    for (size_t i = 0; i < program->length; i++)
        if (program->code[i].op == OP_PI ||
            (op_arity(program->code[i].op) == 1 && program->code[i].op != OP_NEG))
            return false;
    return true;
}

bool compare_functions(outcome_t *outcome, const transcription_t *transcription) {
    program_t program = {0};
    const bool compiled = compile_difference(&program, transcription->formulas, transcription->item,
                                             transcription->problem);
    if (compiled && !(is_rational(&program) && compare_exactly(outcome, &program))) {
        gsl_rng *rng = random_stream(transcription->seed, transcription->item->name, 0);
        compare_at_points(outcome, &program, rng);
        gsl_rng_free(rng);
    }
    program_clear(&program);
    return compiled;
}

bool compare_series(outcome_t *outcome, const transcription_t *transcription) {
    const printed_t *item = transcription->item;
    return exact_compare(outcome, transcription->formulas, item->given, item->derived,
                         transcription->problem);
}
