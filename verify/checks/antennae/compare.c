#include "verify/checks/antennae/compare.h"

#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/process/notation.h"
#include "core/physics/tree/tree.h"

#include <math.h>

/* Enough that a difference is the table's own round-off, or a fault. */
enum { COMPARE_BITS = 128 };

/* Both tables come from double-precision code; these choices leave room for its round-off. */
static const double MADGRAPH_TOLERANCE = 1e-10, FOUR_PARTON_TOLERANCE = 1e-12;

const char *compare_four_parton_name(size_t function) {
    static const char *const NAMES[COMPARE_FOUR_PARTON_COUNT] = {"A4", "At4", "B4", "C4"};
    return NAMES[function];
}

/* NaN at a singular point. */
static double value_at(bigfloat_run_t *run, const fmpq *row) {
    for (size_t i = 0; i < run->program->input_count; i++)
        fmpq_get_mpfr(run->inputs + i, row + i, MPFR_RNDN);
    return bigfloat_run(run) == RUN_OK ? mpfr_get_d(bigfloat_output(run, 0), MPFR_RNDN) : NAN;
}

/* A row starts with the program's inputs. */
static void compare_column(outcome_t *outcome, const program_t *program, const reference_t *table,
                           size_t column, double tolerance) {
    if (column < program->input_count || column >= table->columns) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "the table's %zu columns do not fit a formula of %zu variables", table->columns,
                    program->input_count);
        return;
    }
    bigfloat_run_t run;
    bigfloat_run_init(&run, program, COMPARE_BITS);
    double worst = 0;
    for (size_t i = 0; i < table->rows; i++) {
        const fmpq *row = reference_row(table, i);
        const double value = value_at(&run, row), expected = double_from_rational(row + column);
        const double difference = fabs(value / expected - 1);
        worst = fmax(worst, isnan(difference) ? INFINITY : difference);
        if (!(difference <= tolerance))
            outcome_note(outcome, "point %zu: %.16e here, %.16e in the table", i + 1, value,
                         expected);
    }
    bigfloat_run_clear(&run);
    outcome_set(outcome, worst <= tolerance ? VERDICT_PASS : VERDICT_FAIL, EVIDENCE_NUMERICAL,
                "%zu points, largest relative difference %.1e (tolerance %.0e)", table->rows, worst,
                tolerance);
}

void compare_four_parton(outcome_t *outcome, const formulas_t *formulas, const reference_t *table,
                         size_t function) {
    enum { INVARIANTS = 6 };
    problem_t problem;
    program_t program = {0};
    if (!compile_formula(&program, formulas, compare_four_parton_name(function), &problem))
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL, "%s", problem.message);
    else if (program.input_count != INVARIANTS)
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "the formula must depend on s12 s13 s14 s23 s24 s34 alone");
    else
        compare_column(outcome, &program, table, INVARIANTS + function, FOUR_PARTON_TOLERANCE);
    program_clear(&program);
}

static void compare_process(outcome_t *outcome, const formulas_t *formulas,
                            const reference_t *table, bool recursive) {
    problem_t problem = {"the table names no process"};
    program_t program = {0};
    parameters_t parameters;
    reference_parameters(&parameters, &program, table);
    process_t process;
    brackets_t brackets;
    if (table->process && notation_parse(&process, &brackets, table->process, &problem) &&
        (recursive ? tree_compile : amplitude_compile)(&program, formulas, &process, &parameters,
                                                       &problem))
        compare_column(outcome, &program, table, program.input_count, MADGRAPH_TOLERANCE);
    else
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL, "%s", problem.message);
    program_clear(&program);
}

void compare_madgraph(outcome_t *outcome, const formulas_t *formulas, const reference_t *table) {
    compare_process(outcome, formulas, table, false);
}

void compare_tree(outcome_t *outcome, const formulas_t *formulas, const reference_t *table) {
    compare_process(outcome, formulas, table, true);
}
