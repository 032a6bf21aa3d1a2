#include "verify/checks/limits/code_limits.h"

#include "core/base/memory.h"
#include "limits/numeric/tally.h"
#include "limits/repair/code_repair.h"
#include "verify/checks/limits/findings.h"
#include "verify/report/report.h"

#include <math.h>

enum { SHOWN_TERMS = 12, ENOUGH_DIGITS = 13 };

typedef struct {
    code_checks_t *checks;
    harness_t *harness;
    const plugins_t *plugins;
    const process_t *process;
    const settings_t *settings;
    limit_t *limits;        /* all of the process's */
    code_result_t *results; /* one for each check */
} code_run_t;

static void show_shares(outcome_t *outcome, const code_result_t *result, const harness_t *harness) {
    json_t *terms = json_array();
    for (int t = 0; t < result->term_count; t++) {
        if (!(fabs(result->shares[t]) > 1e-4))
            continue;
        char *name = harness_term_name(harness, t);
        if (json_array_size(terms) < SHOWN_TERMS)
            outcome_note(outcome, "%+8.1f%% of the singularity is %s", 100 * result->shares[t],
                         name);
        json_array_append_new(terms, json_pack("{s:i, s:o, s:o}", "term", t + 1, "name",
                                               report_string(name), "share",
                                               report_number(result->shares[t])));
        free(name);
    }
    if (json_array_size(terms) > SHOWN_TERMS)
        outcome_note(outcome, "and %zu more, which the JSON report has",
                     json_array_size(terms) - SHOWN_TERMS);
    outcome_field(outcome, "shares", terms);
}

/* Code that has a mass built in is slightly wrong on momenta with another. */
static void mention_masses(outcome_t *outcome, const process_t *process,
                           const settings_t *settings) {
    for (int i = 0; i < process->count; i++)
        if (process->particles[i]->mass && i != process_exchanged_boson(process))
            outcome_note(outcome,
                         "the momenta have --mass %s=%.12g; give yours, if your code fixes it",
                         process->particles[i]->name, settings_mass(settings, process, i));
}

static bool judge_limits(const code_run_t *run, progress_t progress, problem_t *problem) {
    const size_t count = run->checks->count;
    bool has_failed = false;
    for (size_t i = 0; i < count; i++) {
        code_check_t *check = run->checks->checks + i;
        code_result_t *result = run->results + i;
        const harness_status_t status =
            harness_limit(result, run->harness, run->limits + check->index, NULL, problem);
        progress(status == HARNESS_REFUSED ? count : i + 1, count);
        if (status == HARNESS_REFUSED)
            return false;
        if (status == HARNESS_LOST)
            harness_explain(&check->outcome, run->harness);
        else
            code_findings_report(&check->outcome, result, run->settings);
        if (result->verdict != VERDICT_FAIL)
            continue;
        if (!has_failed && run->plugins->real)
            mention_masses(&check->outcome, run->process, run->settings);
        if (!run->plugins->subtraction)
            show_shares(&check->outcome, result, run->harness);
        has_failed = true;
    }
    return true;
}

/* Whether every limit that had this verdict passes with the repair, on new trajectories. */
static bool passes_with(const code_run_t *run, const code_repair_t *repair, verdict_t had) {
    code_result_t *again = NEW(code_result_t, 1);
    problem_t ignored;
    bool passes = true;
    for (size_t i = 0; passes && i < run->checks->count; i++) {
        const limit_t *limit = run->limits + run->checks->checks[i].index;
        if (run->results[i].verdict == had)
            passes = harness_limit(again, run->harness, limit, repair->factors, &ignored) ==
                         HARNESS_DONE &&
                     again->verdict == VERDICT_PASS;
    }
    free(again);
    return passes;
}

/* Puts the repair into words, and gives the field "factors". */
static json_t *describe_repair(text_t *text, const code_repair_t *repair,
                               const harness_t *harness) {
    json_t *changes = json_array();
    for (int t = 0; t < (repair->overall ? 1 : CODE_MAX_TERMS); t++) {
        const double factor = repair->factors[t];
        if (factor == 1)
            continue;
        char *name =
            repair->overall ? text_copy("the whole subtraction") : harness_term_name(harness, t);
        text_append(text, factor == 0 ? "%sdrop %s" : "%smultiply %s by ",
                    text->length ? ", and " : "", name);
        if (factor != 0)
            code_repair_append_factor(text, factor);
        json_array_append_new(changes,
                              json_pack("{s:o, s:o}", "term",
                                        repair->overall ? json_null() : json_integer(t + 1),
                                        "factor", report_number(factor)));
        free(name);
    }
    return changes;
}

static void note_repair(outcome_t *outcome, const code_repair_t *repair, const code_run_t *run) {
    const plugins_t *plugins = run->plugins;
    text_t text = {0};
    outcome_field(outcome, "factors", describe_repair(&text, repair, run->harness));
    outcome_note(outcome, "repair: %s (confirmed: judged again, no limit fails)", text.data);
    free(text.data);
    if (repair->overall && !plugins->builtin_real != !plugins->builtin_terms)
        outcome_note(outcome, "if that is your normalisation against MadGraph's, add --norm %.12g",
                     plugins->builtin_real ? plugins->norm / repair->factors[0]
                                           : plugins->norm * repair->factors[0]);
}

static void look_for_repair(const code_run_t *run) {
    code_repair_t guesses[MAX_GUESSES];
    const size_t count = code_repairs_guess(guesses, run->results, run->checks->count);
    for (const code_repair_t *guess = guesses; guess < guesses + count; guess++) {
        if (!passes_with(run, guess, VERDICT_FAIL) || !passes_with(run, guess, VERDICT_PASS))
            continue;
        for (size_t i = 0; i < run->checks->count; i++)
            if (run->results[i].verdict == VERDICT_FAIL)
                note_repair(&run->checks->checks[i].outcome, guess, run);
        return;
    }
}

bool code_limits_run(code_checks_t *checks, harness_t *harness, const plugins_t *plugins,
                     const process_t *process, const settings_t *settings, progress_t progress,
                     problem_t *problem) {
    size_t count = 0;
    code_run_t run = {checks,   harness,
                      plugins,  process,
                      settings, .limits = limits_of(&count, process, settings->unresolved)};
    for (size_t i = 0; i < count; i++)
        code_checks_offer(checks, limit_name(run.limits + i).text);
    run.results = NEW(code_result_t, count);
    const bool ok = code_checks_any(checks, problem) && judge_limits(&run, progress, problem);
    if (ok)
        look_for_repair(&run);
    free(run.results);
    free(run.limits);
    return ok;
}

static void judge_block(code_result_t *result, const point_block_t *block,
                        const point_file_t *points, const value_file_t *values) {
    jets_t jets = {0};
    if (points->has_jet_test)
        jets = (jets_t){.real = jet_function_of(values->real),
                        .subtraction = jet_function_of(values->subtraction)};
    tally_t *tally = tally_new(&block->shape, jets, &points->settings);
    ladder_t ladder;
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

bool code_limits_judge(code_checks_t *checks, const point_file_t *points,
                       const value_file_t *values, problem_t *problem) {
    for (size_t i = 0; i < points->block_count; i++)
        code_checks_offer(checks, points->blocks[i].name);
    code_result_t *result = NEW(code_result_t, 1);
    for (size_t i = 0; i < checks->count; i++) {
        code_check_t *check = checks->checks + i;
        judge_block(result, points->blocks + check->index, points, values);
        code_findings_report(&check->outcome, result, &points->settings);
        if (result->reason == REASON_NOISE && values->digits < ENOUGH_DIGITS)
            outcome_note(&check->outcome, "the values have only %d digits; write all 17",
                         values->digits);
    }
    free(result);
    return code_checks_any(checks, problem);
}
