/* poles/madgraph/...: Catani's formula against the poles of MadLoop's one-loop amplitudes.
 * loops/madgraph/...: the built-in finite parts against its finite parts. */
#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/physics/loop/loop.h"
#include "core/physics/tree/tree.h"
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

typedef struct {
    const char *path;
    const reference_t *table;
    const formulas_t *formulas;
    process_t born;
    virtual_setup_t setup;
} madloop_t;

/* In units of the double pole: the single pole can pass through zero. */
static bool compare_poles(double *off, text_t *both, const madloop_t *madloop, const double *point,
                          const double *values, problem_t *problem) {
    virtual_poles_t ours;
    if (!catani_poles(&ours, madloop->formulas, &madloop->born, point, madloop->setup, problem))
        return false;
    const virtual_poles_t theirs = {values[COLUMN_POLE2] / values[COLUMN_BORN],
                                    values[COLUMN_POLE1] / values[COLUMN_BORN]};
    *off = hypot(ours.pole2 - theirs.pole2, ours.pole1 - theirs.pole1) / fabs(theirs.pole2);
    text_append(both, "%.12g/eps^2 %+.12g/eps here, %.12g/eps^2 %+.12g/eps in MadLoop", ours.pole2,
                ours.pole1, theirs.pole2, theirs.pole1);
    return true;
}

/* The outputs are the Born and the finite part over it. */
static bool compile_finite(program_t *program, const madloop_t *madloop, problem_t *problem) {
    compiler_t compiler = {.program = program, .formulas = madloop->formulas, .problem = problem};
    const process_t *born = &madloop->born;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', born->count);
    parameters_t parameters;
    reference_parameters(&parameters, program, madloop->table);
    couplings_t couplings;
    if (!couplings_derive(&couplings, &compiler, &parameters))
        return false;
    if (strstr(embedded_text(madloop->path), "# electroweak: photon exchange only"))
        couplings.z = node_integer(program, 0);
    const node_t mu = program_constant(program, reference_setting(madloop->table, "mu_R"));
    const node_t nf = node_integer(program, madloop->setup.nf);
    program_output(program, tree_square(&compiler, born, momenta, &couplings));
    program_output(program,
                   loop_finite(&compiler, born, momenta, &couplings, node_pow(program, mu, 2), nf));
    return !compiler.failed;
}

/* In units of the double pole too. */
static bool compare_finite(double *off, text_t *both, const madloop_t *madloop, const double *point,
                           const double *values, problem_t *problem) {
    program_t program = {0};
    const bool ok = compile_finite(&program, madloop, problem);
    if (ok) {
        double ours[2];
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, ours, point);
        double_run_clear(&run);
        const double finite = madloop->setup.alpha_s / (2 * M_PI) * ours[0] * ours[1];
        *off = fabs((finite - values[COLUMN_FINITE]) / values[COLUMN_POLE2]);
        text_append(both, "%.12g here, %.12g in MadLoop", finite, values[COLUMN_FINITE]);
    }
    program_clear(&program);
    return ok;
}

static const struct {
    const char *group, *what;
    bool (*compare)(double *off, text_t *both, const madloop_t *madloop, const double *point,
                    const double *values, problem_t *problem);
} parts[] = {{"poles", "both poles over the Born", compare_poles},
             {"loops", "the finite part", compare_finite}};

static bool compare(double *worst, outcome_t *outcome, const check_t *check,
                    const reference_t *table, problem_t *problem) {
    madloop_t madloop = {.path = embedded_files[check->index].path,
                         .table = table,
                         .formulas = check->suite->formulas};
    bool ok = read_header(&madloop.born, &madloop.setup, table, problem);
    for (size_t row = 0; ok && row < table->rows; row++) {
        double numbers[4 * PROCESS_MAX_PARTICLES + VALUE_COLUMNS] = {0}, off = 0;
        for (size_t i = 0; i < table->columns; i++)
            numbers[i] = double_from_rational(reference_row(table, row) + i);
        text_t both = {0};
        ok = parts[check->variant].compare(&off, &both, &madloop, numbers,
                                           numbers + table->columns - VALUE_COLUMNS, problem);
        if (!(off <= *worst))
            *worst = off;
        if (!(off <= tolerance))
            outcome_note(outcome, "point %zu: %s", row + 1, both.data);
        free(both.data);
    }
    return ok;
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
    if (compare(&worst, outcome, check, &table, &problem))
        outcome_set(outcome, outcome->notes.length ? VERDICT_FAIL : VERDICT_PASS,
                    EVIDENCE_NUMERICAL, "%s, at %zu points: off by %.1e",
                    parts[check->variant].what, table.rows, worst);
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
        for (size_t part = 0; part < COUNT_OF(parts); part++)
            suite_add(suite, (check_t){.run = run, .index = i, .variant = part}, "%s/madgraph/%.*s",
                      parts[part].group, (int)strcspn(name, "."), name);
    }
    return true;
}
