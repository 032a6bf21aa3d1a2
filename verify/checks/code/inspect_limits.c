/* Every limit of a plug-in, then the diagnosis of those that fail. */
#include "core/base/memory.h"
#include "limits/repair/guess.h"
#include "verify/checks/code/entry.h"
#include "verify/checks/code/inspection.h"
#include "verify/cli/code_options.h"

#include <math.h>

enum { SHOWN_TERMS = 12 };

typedef struct {
    inspection_t *inspection;
    limit_t *limits;
    char **names;
    size_t count;
    external_result_t *results;
    outcome_t *outcomes;
} docket_t;

static bool select_limits(docket_t *docket, problem_t *problem) {
    const external_plan_t *plan = &docket->inspection->plan;
    size_t count = 0;
    docket->limits = limits_of(&count, &plan->process, plan->unresolved);
    docket->names = NEW(char *, count);
    bool *selected = NEW(bool, count);
    for (size_t i = 0; i < count; i++)
        docket->names[i] = limit_name(docket->limits + i);
    const bool ok =
        options_select(selected, docket->names, count, docket->inspection->arguments, problem);
    for (size_t i = 0; i < count; i++) {
        if (selected[i]) {
            docket->limits[docket->count] = docket->limits[i];
            docket->names[docket->count++] = docket->names[i];
        } else {
            free(docket->names[i]);
        }
    }
    free(selected);
    docket->results = NEW(external_result_t, count);
    docket->outcomes = NEW(outcome_t, count);
    return ok;
}

static void show_shares(outcome_t *outcome, const external_result_t *result,
                        const harness_t *harness) {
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
static void mention_masses(outcome_t *outcome, const external_plan_t *plan) {
    for (int i = 0; i < plan->process.count; i++)
        if (plan->masses[i] > 0 && i != process_exchanged_boson(&plan->process))
            outcome_note(outcome,
                         "the momenta have --mass %s=%.12g; give yours, if your code fixes it",
                         plan->process.particles[i]->name, plan->masses[i]);
}

static bool judge_limits(docket_t *docket, problem_t *problem) {
    const inspection_t *inspection = docket->inspection;
    bool has_failed = false;
    for (size_t i = 0; i < docket->count; i++) {
        external_result_t *result = docket->results + i;
        const harness_status_t status =
            harness_limit(result, inspection->harness, docket->limits + i, NULL, problem);
        reporting_progress(status == HARNESS_REFUSED ? docket->count : i + 1, docket->count);
        if (status == HARNESS_REFUSED)
            return false;
        if (status == HARNESS_LOST) {
            harness_explain(docket->outcomes + i, inspection->harness);
            continue;
        }
        entry_describe(docket->outcomes + i, result, &inspection->settings);
        if (result->verdict == VERDICT_FAIL && !has_failed && inspection->plugins.real)
            mention_masses(docket->outcomes + i, &inspection->plan);
        has_failed |= result->verdict == VERDICT_FAIL;
        if (result->verdict == VERDICT_FAIL && !inspection->plugins.subtraction)
            show_shares(docket->outcomes + i, result, inspection->harness);
    }
    return true;
}

/* Whether every limit that had this verdict passes with the factors, on new trajectories. */
static bool passes_with(const docket_t *docket, const double *factors, verdict_t had) {
    external_result_t *again = NEW(external_result_t, 1);
    problem_t ignored;
    bool ok = true;
    for (size_t i = 0; ok && i < docket->count; i++)
        ok = docket->results[i].verdict != had ||
             (harness_limit(again, docket->inspection->harness, docket->limits + i, factors,
                            &ignored) == HARNESS_DONE &&
              again->verdict == VERDICT_PASS);
    free(again);
    return ok;
}

static void append_factor(text_t *text, double factor) {
    long numerator = 0, denominator = 1;
    if (repair_fraction(&numerator, &denominator, factor) && numerator)
        text_append(text, denominator == 1 ? "%ld" : "%ld/%ld", numerator, denominator);
    else if (fabs(factor - 1) < 1e-4)
        text_append(text, "(1 %c %.2e)", factor < 1 ? '-' : '+', fabs(factor - 1));
    else
        text_append(text, "%.10g", factor);
}

static char *repair_text(const repair_t *repair, const inspection_t *inspection) {
    text_t text = {0};
    for (int i = 0; i < repair->count; i++) {
        char *name = repair->terms[i] == EVERY_TERM
                         ? text_copy("the whole subtraction")
                         : harness_term_name(inspection->harness, repair->terms[i]);
        text_append(&text, "%s%s %s", i ? ", and " : "",
                    repair->factors[i] == 0 ? "drop" : "multiply", name);
        if (repair->factors[i] != 0) {
            text_append(&text, " by ");
            append_factor(&text, repair->factors[i]);
        }
        free(name);
    }
    return text_take(&text);
}

static json_t *repair_json(const repair_t *repair) {
    json_t *changes = json_array();
    for (int i = 0; i < repair->count; i++)
        json_array_append_new(changes, json_pack("{s:o, s:o}", "term",
                                                 repair->terms[i] == EVERY_TERM
                                                     ? json_null()
                                                     : json_integer(repair->terms[i] + 1),
                                                 "factor", report_number(repair->factors[i])));
    return changes;
}

static void announce(docket_t *docket, const repair_t *repair) {
    const inspection_t *inspection = docket->inspection;
    const plugins_t *plugins = &inspection->plugins;
    char *text = repair_text(repair, inspection);
    for (size_t i = 0; i < docket->count; i++) {
        outcome_t *outcome = docket->outcomes + i;
        if (outcome->verdict != VERDICT_FAIL)
            continue;
        outcome_note(outcome, "repair: %s (confirmed: judged again, no limit fails)", text);
        outcome_field(outcome, "factors", repair_json(repair));
        if (repair->terms[0] == EVERY_TERM && !plugins->builtin_real != !plugins->builtin_terms)
            outcome_note(outcome,
                         "if that is your normalisation against MadGraph's, add --norm %.12g",
                         plugins->builtin_real ? inspection->norm / repair->factors[0]
                                               : inspection->norm * repair->factors[0]);
    }
    free(text);
}

static void diagnose(docket_t *docket) {
    bool failed = false;
    for (size_t i = 0; i < docket->count; i++)
        failed |= docket->results[i].verdict == VERDICT_FAIL;
    repair_t guesses[REPAIR_MAX_GUESSES];
    const int count = failed ? repair_guess(guesses, docket->results, docket->count) : 0;
    for (int g = 0; g < count; g++) {
        double factors[EXTERNAL_MAX_TERMS];
        repair_factors(factors, guesses + g);
        if (passes_with(docket, factors, VERDICT_FAIL) &&
            passes_with(docket, factors, VERDICT_PASS)) {
            announce(docket, guesses + g);
            return;
        }
    }
}

bool inspect_limits(inspection_t *inspection, problem_t *problem) {
    const external_plan_t *plan = &inspection->plan;
    docket_t docket = {.inspection = inspection};
    const bool ok = select_limits(&docket, problem) && judge_limits(&docket, problem);
    if (ok)
        diagnose(&docket);
    for (size_t i = 0; i < docket.count; i++) {
        char *replay = options_replay("check", inspection->arguments, docket.names[i]);
        entry_add(inspection->report, docket.outcomes + i,
                  plan->unresolved == 2 ? "nnlo" : "limits", &plan->process, docket.names[i],
                  replay);
        free(replay);
        free(docket.names[i]);
    }
    free(docket.limits);
    free(docket.names);
    free(docket.results);
    free(docket.outcomes);
    return ok;
}
