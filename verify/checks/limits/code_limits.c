#include "verify/checks/limits/code_limits.h"

#include "core/base/memory.h"
#include "limits/numeric/tally.h"
#include "verify/checks/limits/code_diagnosis.h"
#include "verify/checks/limits/code_factor.h"
#include "verify/checks/limits/findings.h"
#include "verify/report/report.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { SHOWN_TERMS = 12, ENOUGH_DIGITS = 13 };

/* The size of the largest share that is not among those shown. */
static double largest_hidden(const term_list_t *shares) {
    if (shares->count <= SHOWN_TERMS)
        return 0;
    double *sizes = NEW(double, (size_t)shares->count), largest[SHOWN_TERMS + 1];
    for (int i = 0; i < shares->count; i++)
        sizes[i] = fabs(shares->values[i]);
    gsl_sort_largest(largest, COUNT_OF(largest), sizes, 1, (size_t)shares->count);
    free(sizes);
    return largest[SHOWN_TERMS];
}

static void show_shares(outcome_t *outcome, const term_list_t *shares, const harness_t *harness) {
    const double hidden = largest_hidden(shares);
    json_t *terms = json_array();
    size_t shown = 0;
    for (int i = 0; i < shares->count; i++) {
        const double share = shares->values[i];
        if (!(fabs(share) > 1e-4))
            continue;
        char *name = harness_term_name(harness, shares->terms[i]);
        if (fabs(share) >= hidden && shown < SHOWN_TERMS) {
            outcome_note(outcome, "%+8.1f%% of the singularity is %s", 100 * share, name);
            shown++;
        }
        json_array_append_new(terms,
                              json_pack("{s:i, s:o, s:o}", "term", shares->terms[i] + 1, "name",
                                        report_string(name), "share", report_number(share)));
        free(name);
    }
    if (json_array_size(terms) > shown)
        outcome_note(outcome, "and %zu more, which the JSON report has",
                     json_array_size(terms) - shown);
    outcome_field(outcome, "shares", terms);
}

/* Code that has a mass built in is slightly wrong on momenta with another. */
static void mention_masses(outcome_t *outcome, const process_t *process,
                           const settings_t *settings) {
    for (int i = 0; i < process->count; i++)
        if (process_mass(process, i) > 0 && i != process_exchanged_boson(process))
            outcome_note(outcome,
                         "the momenta have --mass %s=%.12g; give yours, if your code fixes it",
                         process->particles[i]->name, settings_mass(settings, process, i));
}

static void report_result(const code_run_t *run, size_t index, bool first_failure) {
    outcome_t *outcome = &run->checks->checks[index].outcome;
    const code_result_t *result = run->results + index;
    code_findings_report(outcome, result, run->process, run->settings);
    if (result->verdict != VERDICT_FAIL)
        return;
    if (result->factor != 0) {
        code_factor_report(outcome, run->process, result->factor, run->plugins->norm);
        return;
    }
    if (first_failure && run->plugins->real)
        mention_masses(outcome, run->process, run->settings);
    if (!run->plugins->subtraction && !run->plugins->reference)
        show_shares(outcome, &result->shares, run->harness);
}

static bool judge_tasks(const code_run_t *run, progress_t progress, problem_t *problem) {
    const size_t count = run->checks->count;
    verdict_t limits = VERDICT_PASS;
    for (size_t i = 0; i < count; i++) {
        code_check_t *check = run->checks->checks + i;
        const code_task_t *task = run->tasks + check->index;
        code_result_t *result = run->results + i;
        const harness_status_t status =
            code_task_must_wait(result, task, limits)
                ? HARNESS_DONE
                : harness_check(result, run->harness, task, NULL, problem);
        progress(status == HARNESS_REFUSED ? count : i + 1, count);
        if (status == HARNESS_REFUSED)
            return false;
        if (status == HARNESS_LOST)
            harness_explain(&check->outcome, run->harness);
        else
            report_result(run, i, limits != VERDICT_FAIL);
        if (task->kind == TASK_LIMIT)
            limits = verdict_both(limits, result->verdict);
    }
    return true;
}

bool code_limits_run(code_checks_t *checks, harness_t *harness, const plugins_t *plugins,
                     const process_t *process, const settings_t *settings, progress_t progress,
                     problem_t *problem) {
    code_run_t run = {checks, harness, plugins, process, .settings = settings};
    if (plugins->reference)
        ARRAY_PUSH(run.tasks, run.task_count, (code_task_t){.kind = TASK_TREE});
    else
        run.tasks = code_tasks(&run.task_count, process, settings, !plugins->subtraction);
    for (size_t i = 0; i < run.task_count; i++)
        code_checks_offer(checks, code_task_name(run.tasks + i).text);
    run.results = NEW(code_result_t, run.task_count);
    const bool ok = code_checks_any(checks, problem) && judge_tasks(&run, progress, problem);
    if (ok && !plugins->reference)
        code_diagnose(&run);
    free(run.results);
    free(run.tasks);
    return ok;
}

static void judge_block(code_result_t *result, const point_block_t *block,
                        const point_file_t *points, const value_file_t *values) {
    jets_t jets = {0};
    if (points->has_jet_test)
        jets = (jets_t){.real = jet_function_of(values->real),
                        .subtraction = jet_function_of(values->subtraction)};
    tally_t *tally = tally_new(&block->shape, jets, &points->settings);
    ladder_t ladder = {0};
    for (int step = 0; step < LADDER_STEPS; step++)
        ladder.smallest[step] = ladder_nominal_invariant(&block->shape, step);
    size_t row = block->first_row;
    for (long point = 0; point < points->settings.points; point++) {
        for (int step = 0; step < LADDER_STEPS; step++) {
            for (int azimuth = 0; azimuth < block->shape.azimuths; azimuth++, row++) {
                ladder.real[step][azimuth] = values->real[row];
                ladder.subtraction[step][azimuth] = values->subtraction[row];
            }
        }
        tally_add(tally, &ladder, NULL, 0);
    }
    tally_finish(result, tally);
}

/* The tasks that only name a gap. Release the array with free(). */
static code_task_t *gaps_of(size_t *count, const point_file_t *points) {
    size_t all = 0;
    code_task_t *tasks = code_tasks(&all, &points->process, &points->settings, false);
    *count = 0;
    for (size_t i = 0; i < all; i++)
        if (code_task_is_gap(tasks + i))
            tasks[(*count)++] = tasks[i];
    return tasks;
}

bool code_limits_judge(code_checks_t *checks, const point_file_t *points,
                       const value_file_t *values, problem_t *problem) {
    for (size_t i = 0; i < points->block_count; i++)
        code_checks_offer(checks, points->blocks[i].name);
    size_t gap_count = 0;
    code_task_t *gaps = gaps_of(&gap_count, points);
    for (size_t i = 0; i < gap_count; i++)
        code_checks_offer(checks, code_task_name(gaps + i).text);
    static const char *const searches[] = {"rates", "born-region", "resolved"};
    for (size_t i = 0; i < COUNT_OF(searches); i++)
        code_checks_offer(checks, searches[i]);
    code_result_t *result = NEW(code_result_t, 1);
    for (size_t i = 0; i < checks->count; i++) {
        code_check_t *check = checks->checks + i;
        if (check->index >= points->block_count + gap_count) {
            outcome_skip(&check->outcome, "it needs to call the code; use 'antverify check'");
            continue;
        }
        const code_task_t *gap =
            check->index < points->block_count ? NULL : gaps + check->index - points->block_count;
        if (gap)
            code_task_must_wait(result, gap, VERDICT_PASS);
        else
            judge_block(result, points->blocks + check->index, points, values);
        code_findings_report(&check->outcome, result, &points->process, &points->settings);
        if (gap && (gap->kind == TASK_PHOTON_LIMIT || gap->kind == TASK_PHOTON_EMISSION))
            text_append(&check->outcome.summary, "%s to 'antverify points'",
                        gap->kind == TASK_PHOTON_LIMIT ? ", if you give it" : "");
        if (result->reason == REASON_NOISE && values->digits < ENOUGH_DIGITS)
            outcome_note(&check->outcome, "the values have only %d digits; write all 17",
                         values->digits);
    }
    free(result);
    free(gaps);
    return code_checks_any(checks, problem);
}
