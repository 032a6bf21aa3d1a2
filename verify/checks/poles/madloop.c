/* poles/madgraph/...: Catani's formula against the poles of MadLoop's one-loop amplitudes. */
#include "core/base/embedded.h"
#include "core/compiler/backend/double.h"
#include "verify/checks/groups.h"
#include "verify/checks/poles/catani.h"
#include "verify/checks/reference.h"

#include <math.h>
#include <string.h>

static const char prefix[] = REFERENCE_MADGRAPH "virt_";

/* The tables have 17 digits, and their momenta are on shell to about 15. */
static const double tolerance = 1e-12;

enum { COLUMN_BORN, COLUMN_FINITE, COLUMN_POLE1, COLUMN_POLE2, VALUE_COLUMNS };

static bool read_header(process_t *born, virtual_setup_t *setup, const reference_t *table,
                        problem_t *problem) {
    const fmpq *mu = reference_setting(table, "mu_R"), *nf = reference_setting(table, "nf");
    const fmpq *alpha_s = reference_setting(table, "alpha_s");
    if (!table->process || !mu || !nf || !alpha_s)
        return FAIL(problem, "the table must name its process, mu_R, nf and alpha_s");
    *setup = (virtual_setup_t){double_from_rational(mu), double_from_rational(alpha_s),
                               (int)double_from_rational(nf)};
    return process_parse(born, table->process, problem) &&
           (table->columns == 4 * (size_t)born->count + VALUE_COLUMNS ||
            FAIL(problem, "the table has the wrong number of columns"));
}

/* The largest difference, in units of the double pole: the single pole can pass through zero. */
static bool compare(double *worst, outcome_t *outcome, const reference_t *table,
                    const formulas_t *formulas, problem_t *problem) {
    process_t born;
    virtual_setup_t setup;
    if (!read_header(&born, &setup, table, problem))
        return false;
    for (size_t row = 0; row < table->rows; row++) {
        double numbers[4 * PROCESS_MAX_PARTICLES + VALUE_COLUMNS] = {0};
        for (size_t i = 0; i < table->columns; i++)
            numbers[i] = double_from_rational(reference_row(table, row) + i);
        virtual_poles_t ours;
        if (!catani_poles(&ours, formulas, &born, numbers, setup, problem))
            return false;
        const double *values = numbers + table->columns - VALUE_COLUMNS;
        const virtual_poles_t theirs = {values[COLUMN_POLE2] / values[COLUMN_BORN],
                                        values[COLUMN_POLE1] / values[COLUMN_BORN]};
        const double off =
            hypot(ours.pole2 - theirs.pole2, ours.pole1 - theirs.pole1) / fabs(theirs.pole2);
        if (!(off <= *worst))
            *worst = off;
        if (!(off <= tolerance))
            outcome_note(outcome,
                         "point %zu: %.12g/eps^2 %+.12g/eps here, %.12g/eps^2 %+.12g/eps in "
                         "MadLoop",
                         row + 1, ours.pole2, ours.pole1, theirs.pole2, theirs.pole1);
    }
    return true;
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    problem_t problem;
    reference_t table;
    double worst = 0;
    if (!reference_load(&table, embedded_files[check->index].path, &problem)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
        return;
    }
    if (compare(&worst, outcome, &table, check->suite->formulas, &problem))
        outcome_set(outcome, outcome->notes.length ? VERDICT_FAIL : VERDICT_PASS,
                    EVIDENCE_NUMERICAL, "both poles over the Born, at %zu points: off by %.1e",
                    table.rows, worst);
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    reference_clear(&table);
}

bool group_virtual(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; embedded_files[i].path; i++) {
        if (!text_starts_with(embedded_files[i].path, prefix))
            continue;
        const char *name = embedded_files[i].path + strlen(prefix);
        suite_add(suite, (check_t){.run = run, .index = i}, "poles/madgraph/%.*s",
                  (int)strcspn(name, "."), name);
    }
    return true;
}
