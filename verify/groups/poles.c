/* poles/CHANNEL/BORN: integrated terms, virtual poles and counterterms sum to no pole. */
#include "core/base/memory.h"
#include "verify/poles/leftover.h"

static bool fill(ledger_t *ledger, const plan_t *plan) {
    for (size_t i = 0; i < plan->count; i++)
        if (!ledger_add_terms(ledger, plan->entries + i))
            return false;
    return ledger_add_virtual(ledger) && ledger_add_counterterms(ledger) &&
           (!plan->without_pairs || ledger_drop_flavours(ledger));
}

static void note_sources(outcome_t *outcome, const plan_t *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        const entry_t *entry = plan->entries + i;
        char *process = process_text(&entry->source.reading.process);
        char *times = entry->excluded > 0 ? text_format(", NF - %d times", entry->excluded)
                                          : text_copy(entry->excluded == 0 ? ", NF times" : "");
        outcome_note(outcome, "the sum has %s%s, from %s", process, times,
                     entry->source.channel->card->path);
        free(times);
        free(process);
    }
}

static void judge(outcome_t *outcome, const ledger_t *ledger, const plan_t *plan) {
    const size_t left = leftover_of_ledger(outcome, ledger);
    if (left == 0 && ledger->strays.length == 0) {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "no pole is left of %zu term%s, %s",
                    ledger->terms, ledger->terms == 1 ? "" : "s",
                    plan->without_pairs ? "for any N and NF = 0" : "for any N and NF");
        return;
    }
    if (ledger->strays.length > 0)
        outcome_note(outcome, "%.*s", (int)ledger->strays.length - 1, ledger->strays.data);
    note_sources(outcome, plan);
    outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "%s",
                left ? "the poles do not cancel" : "a term has poles that nothing cancels");
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    process_t borns[MAX_BORNS];
    plan_t plan;
    (void)flavours_borns(borns, &check->channel->process);
    (void)plan_make(&plan, check->suite, check->channel, borns + check->index); /* as when added */
    problem_t problem;
    sample_t sample;
    sample_init(&sample, check->suite->formulas, settings->seed, check->id, &problem);
    ledger_t ledger;
    if (ledger_init(&ledger, &sample, &plan.real, &plan.born) && fill(&ledger, &plan)) {
        judge(outcome, &ledger, &plan);
    } else {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
        outcome_note(outcome, "%s", problem.message);
    }
    ledger_clear(&ledger);
    sample_clear(&sample);
}

bool group_poles(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        problem_t ignored;
        if (entry->channel->card->unresolved != 1 ||
            (!entry->builtin && !plan_accepts(entry->channel, suite->formulas, &ignored)))
            continue;
        process_t borns[MAX_BORNS];
        const size_t count = flavours_borns(borns, &entry->channel->process);
        for (size_t k = 0; k < count; k++) {
            plan_t plan;
            if (!plan_make(&plan, suite, entry->channel, borns + k))
                continue;
            char *born = process_slug(borns + k);
            suite_add(suite, (check_t){.run = run, .channel = entry->channel, .index = k},
                      "poles/%s/%s", entry->name, born);
            free(born);
        }
    }
    return true;
}
