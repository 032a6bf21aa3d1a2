#include "limits/exact/routes.h"
#include "verify/checks/paper/processes.h"

#include <stdlib.h>

static verdict_t judge_terms(outcome_t *outcome, const channel_t *channel, const printed_t *item,
                             const suite_t *suite, const settings_t *settings) {
    (void)suite;
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, 1);
    verdict_t verdict = count > 0 ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    text_t names = {0};
    for (size_t i = 0; i < count; i++) {
        approach_t approach;
        approach_init(&approach, channel, limits + i, false);
        const proven_t proof = routes_prove(&approach, settings->seed, item->name, 1);
        approach_clear(&approach);
        verdict = verdict_both(verdict, proof.verdict);
        if (proof.evidence < outcome->evidence)
            outcome->evidence = proof.evidence;
        char *name = limit_name(limits + i);
        if (proof.verdict != VERDICT_PASS)
            text_append(&names, "%s%s", names.length ? ", " : "", name);
        free(name);
    }
    char *process = process_text(&channel->process);
    if (names.length > 0)
        outcome_note(outcome, "for %s, real minus subtraction is %s in %s", process,
                     verdict == VERDICT_FAIL ? "not integrable" : "undecided", names.data);
    free(process);
    free(names.data);
    free(limits);
    return verdict;
}

void compare_terms(outcome_t *outcome, const printed_t *item, const char *text,
                   const suite_t *suite, const settings_t *settings) {
    judge_card(outcome, item, text, suite, settings, judge_terms);
}
