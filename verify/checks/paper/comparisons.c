#include "verify/checks/paper/comparisons.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/lang/compile.h"
#include "core/physics/integral/format.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/integrals/exact.h"

#include <string.h>

enum { BITS = 300, AGREEING_BITS = 200, POINTS = 8 };

formulas_t *comparison_formulas(outcome_t *outcome, const printed_t *item, const char *text,
                                const suite_t *suite) {
    static const char *const shared[] = {"data/paper/operators.ant", "data/paper/probes.ant"};
    problem_t problem;
    formulas_t *formulas = formulas_new(suite->formulas);
    bool ok = formulas_add_text(formulas, item->file, text, &problem);
    for (size_t i = 0; ok && i < COUNT_OF(shared); i++)
        ok = text_equal(shared[i], item->file) ||
             formulas_add_text(formulas, shared[i], embedded_text(shared[i]), &problem);
    if (ok)
        return formulas;
    outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    formulas_free(formulas);
    return NULL;
}

static const char *given_of(const printed_t *item) {
    return item->given ? item->given : item->formula;
}

/* ---- Functions */

static bool compile_difference(program_t *program, const formulas_t *formulas,
                               const printed_t *item, problem_t *problem) {
    program_input(program, "x"); /* FLINT needs a variable, even for two numbers */
    char *text = text_format("(%s) - (%s)", given_of(item), item->derived);
    host_t host = host_of_inputs();
    compiler_t compiler = {
        .program = program, .formulas = formulas, .problem = problem, .host = &host};
    lexer_t lexer;
    lexer_start(&lexer, item->name, text);
    expr_t *expr = expr_parse(&lexer, problem);
    value_t value = {0};
    const bool ok = expr && compile_expr(&compiler, &value, expr);
    if (ok && value.is_vector)
        fourvec_output(program, value.vector);
    else if (ok)
        program_output(program, value.scalar);
    expr_free(expr);
    free(text);
    return ok;
}

static void note_difference(outcome_t *outcome, const fmpz_mpoly_q_t f, const program_t *program,
                            const fmpz_mpoly_ctx_t ring) {
    enum { LONGEST = 24 };
    const char **names = (const char **)program->inputs;
    /* A difference in the components of momenta tells a reader nothing. */
    if (fmpz_mpoly_q_numref(f)->length + fmpz_mpoly_q_denref(f)->length > LONGEST ||
        program_input_index(program, "j1") >= 0)
        return;
    char *above = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_numref(f), names, ring);
    char *below = fmpz_mpoly_get_str_pretty(fmpz_mpoly_q_denref(f), names, ring);
    outcome_note(outcome, "given - derived = (%s)/(%s)", above, below);
    flint_free(above);
    flint_free(below);
}

/* False if the difference is not a rational function. */
static bool compare_exactly(outcome_t *outcome, const program_t *program) {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, (slong)program->input_count, ORD_DEGLEX);
    fmpz_mpoly_q_struct *values = ratfun_vec_init(program->output_count, ring);
    const bool rational = ratfun_run(values, program, NULL, ring) == RUN_OK;
    if (rational)
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "equal as rational functions");
    for (size_t i = 0; rational && i < program->output_count; i++)
        if (!fmpz_mpoly_q_is_zero(values + i, ring)) {
            outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "they differ as rational functions");
            note_difference(outcome, values + i, program, ring);
        }
    ratfun_vec_clear(values, program->output_count, ring);
    fmpz_mpoly_ctx_clear(ring);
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

void compare_functions(outcome_t *outcome, const printed_t *item, const char *text,
                       const suite_t *suite, const settings_t *settings) {
    formulas_t *formulas = comparison_formulas(outcome, item, text, suite);
    if (!formulas)
        return;
    problem_t problem;
    program_t program = {0};
    if (!compile_difference(&program, formulas, item, &problem)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    } else if (!is_rational(&program) || !compare_exactly(outcome, &program)) {
        gsl_rng *rng = random_stream(settings->seed, item->name, 0);
        compare_at_points(outcome, &program, rng);
        gsl_rng_free(rng);
    }
    program_clear(&program);
    formulas_free(formulas);
}

/* ---- Series */

/* Defines integral.NAME for each final-final antenna that `text` asks for. */
static bool define_integrals(formulas_t *formulas, const char *text, const fmpz_mpoly_ctx_t ring,
                             problem_t *problem) {
    laurent_t integral;
    laurent_init(&integral, ring);
    bool ok = true;
    for (const antenna_t *a = antenna_catalogue; ok && a < antenna_catalogue + antenna_count; a++) {
        char *name = text_format("integral.%s", a->name);
        if (a->configuration == FINAL_FINAL && strstr(text, name)) {
            ok = integrate_antenna(&integral, formulas, a->name, FINAL_FINAL, ring, problem);
            char *whole = laurent_format(&integral, (style_t){0}, ring);
            char *pole2 = distribution_format(&integral.pole2, (style_t){0}, ring);
            char *pole1 = distribution_format(&integral.pole1, (style_t){0}, ring);
            char *source = text_format("%s = %s\n%s.pole2 = %s\n%s.pole1 = %s\n", name, whole, name,
                                       pole2, name, pole1);
            ok = ok && formulas_add_text(formulas, name, source, problem);
            free(source);
            free(pole1);
            free(pole2);
            free(whole);
        }
        free(name);
    }
    laurent_clear(&integral, ring);
    return ok;
}

void compare_series(outcome_t *outcome, const printed_t *item, const char *text,
                    const suite_t *suite, const settings_t *settings) {
    (void)settings;
    formulas_t *formulas = comparison_formulas(outcome, item, text, suite);
    if (!formulas)
        return;
    problem_t problem;
    fmpz_mpoly_ctx_t ring;
    ring_init(ring);
    laurent_t derived;
    laurent_init(&derived, ring);
    if (define_integrals(formulas, item->derived, ring, &problem) &&
        laurent_read(&derived, formulas, item->derived, ring, &problem))
        exact_compare(outcome, formulas, given_of(item), &derived, false, ring);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    laurent_clear(&derived, ring);
    fmpz_mpoly_ctx_clear(ring);
    formulas_free(formulas);
}

void compare_integral(outcome_t *outcome, const printed_t *item, const char *text,
                      const suite_t *suite, const settings_t *settings) {
    (void)settings;
    const antenna_t *antenna = antenna_find(item->derived);
    formulas_t *formulas = comparison_formulas(outcome, item, text, suite);
    if (formulas && antenna)
        exact_compare_integral(outcome, formulas, given_of(item), antenna);
    else if (formulas)
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "there is no antenna %s",
                    item->derived);
    formulas_free(formulas);
}
