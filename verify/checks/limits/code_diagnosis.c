#include "verify/checks/limits/code_diagnosis.h"

#include "core/base/memory.h"
#include "limits/repair/code_repair.h"
#include "limits/repair/code_suspects.h"
#include "verify/report/report.h"

static verdict_t judge_again(code_result_t *result, const code_run_t *run, size_t task,
                             const code_repair_t *repair, verdict_t so_far) {
    problem_t ignored;
    if (code_task_must_wait(result, run->tasks + task, so_far))
        return so_far;
    if (harness_check(result, run->harness, run->tasks + task, repair->factors, &ignored) !=
        HARNESS_DONE)
        return VERDICT_FAIL;
    return result->wording.skipped ? so_far : verdict_both(so_far, result->verdict);
}

/* On new trajectories: first the checks that failed, which must pass, and then all the others. */
static verdict_t verdict_with(const code_run_t *run, const code_repair_t *repair) {
    code_result_t *again = NEW(code_result_t, 1);
    bool *done = NEW(bool, run->task_count);
    verdict_t verdict = VERDICT_PASS;
    for (size_t i = 0; i < run->checks->count && verdict == VERDICT_PASS; i++) {
        const size_t task = run->checks->checks[i].index;
        done[task] = run->results[i].verdict == VERDICT_FAIL;
        if (done[task] && judge_again(again, run, task, repair, verdict) != VERDICT_PASS)
            verdict = VERDICT_FAIL;
    }
    for (size_t task = 0; task < run->task_count && verdict != VERDICT_FAIL; task++)
        if (!done[task])
            verdict = judge_again(again, run, task, repair, verdict);
    free(done);
    free(again);
    return verdict;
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

static void note_repair(outcome_t *outcome, const code_repair_t *repair, const code_run_t *run,
                        verdict_t verdict) {
    const plugins_t *plugins = run->plugins;
    text_t text = {0};
    outcome_field(outcome, "factors", describe_repair(&text, repair, run->harness));
    outcome_note(outcome, "repair: %s (%s)", text.data,
                 verdict == VERDICT_PASS
                     ? "confirmed: every check then passes, on new points"
                     : "not confirmed: no check then fails, but some stay inconclusive");
    free(text.data);
    if (repair->overall && !plugins->builtin_real != !plugins->builtin_terms)
        outcome_note(outcome, "if that is your normalisation against MadGraph's, add --norm %.12g",
                     plugins->builtin_real ? plugins->norm / repair->factors[0]
                                           : plugins->norm * repair->factors[0]);
}

static void note_misshapen(outcome_t *outcome, const code_suspects_t *suspects,
                           const code_run_t *run) {
    char *name = harness_term_name(run->harness, suspects->misshapen);
    outcome_note(outcome, "no repair found by factors: %s depends wrongly on the momenta", name);
    outcome_note(
        outcome,
        "  in %s the other terms leave it %.6g of the real emission, but it is %.4g to %.4g of it",
        run->checks->checks[suspects->where].name, suspects->wanted, suspects->least,
        suspects->most);
    outcome_note(outcome, "  check which mapped momentum goes into which slot of its Born, and its "
                          "splitting function");
    outcome_field(outcome, "suspects", json_pack("[i]", suspects->misshapen + 1));
    free(name);
}

static void note_suspects(outcome_t *outcome, const code_suspects_t *suspects,
                          const code_run_t *run) {
    json_t *list = json_array();
    text_t names = {0};
    for (int i = 0; i < suspects->count; i++) {
        char *name = harness_term_name(run->harness, suspects->terms[i]);
        text_append(&names, "%s%s", i ? ", " : "", name);
        json_array_append_new(list, json_integer(suspects->terms[i] + 1));
        free(name);
    }
    outcome_field(outcome, "suspects", list);
    outcome_note(outcome, "no repair found by factors on the terms");
    if (suspects->count)
        outcome_note(outcome,
                     "  suspects, the likeliest first: %s; each is singular in every failing limit",
                     names.data);
    else
        outcome_note(
            outcome,
            "  no term is singular in every failing limit, so one is missing or several are wrong");
    free(names.data);
}

/* Other factors may make up for a misshapen term and pass, but they are not what went wrong. */
void code_diagnose(const code_run_t *run) {
    const size_t checks = run->checks->count;
    const code_suspects_t suspects = code_suspects_find(run->results, checks);
    code_repair_t *guesses = NEW(code_repair_t, MAX_GUESSES);
    const size_t count =
        suspects.misshapen < 0 ? code_repairs_guess(guesses, run->results, checks) : 0;
    size_t tried = 0;
    verdict_t verdict = VERDICT_FAIL;
    while (tried < count && verdict == VERDICT_FAIL)
        verdict = verdict_with(run, guesses + tried++);
    for (size_t i = 0; i < checks; i++) {
        outcome_t *outcome = &run->checks->checks[i].outcome;
        if (run->results[i].verdict != VERDICT_FAIL || *run->results[i].wording.summary)
            continue;
        if (verdict != VERDICT_FAIL)
            note_repair(outcome, guesses + tried - 1, run, verdict);
        else if (suspects.misshapen >= 0)
            note_misshapen(outcome, &suspects, run);
        else if (run->results[i].term_count > 1)
            note_suspects(outcome, &suspects, run);
    }
    free(guesses);
}
