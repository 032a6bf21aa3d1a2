/* A cross section drops the poles of its terms unseen, so a wrong card would give a plausible
 * number. */
#include "verify/checks/xsec/cross_section.h"

#include "core/base/memory.h"
#include "verify/report/runner.h"

static bool keeps_the_maps(const formulas_t *formulas, problem_t *problem) {
    for (; formulas->parent; formulas = formulas->parent)
        for (size_t i = 0; i < formulas->count; i++)
            if (text_starts_with(formulas->definitions[i]->name, "map."))
                return FAIL_IN(problem, formulas->definitions[i]->body,
                               "the integrated antennae hold for the built-in maps, so a cross "
                               "section can have no other");
    return true;
}

static bool is_complete(const channel_t *channel, problem_t *problem) {
    const card_t *card = channel->card;
    if (card->unresolved != 1 || channel_colours(channel) != QCD_COLOURS || channel->process.qed ||
        !card->norm)
        return FAIL_AT(
            problem, card->path, channel->line,
            "a cross section needs a card of QCD at NLO, for three colours, with a norm line");
    return keeps_the_maps(card->formulas, problem);
}

static bool passes(const selection_t *selection, int jobs, problem_t *problem) {
    const settings_t settings = settings_default();
    outcome_t *outcomes = runner_run(selection, &settings, jobs, NULL);
    size_t i = 0;
    while (i < selection->count && !outcomes[i].skipped && outcomes[i].verdict == VERDICT_PASS)
        i++;
    if (i < selection->count)
        problem_set(problem,
                    "a cross section needs cards and formulas that pass every check, and %s does "
                    "not: %.300s; see 'antverify run'",
                    selection->checks[i]->id,
                    outcomes[i].summary.data ? outcomes[i].summary.data : "");
    runner_free(outcomes, selection->count);
    return i == selection->count;
}

/* A user's formulas change the built-in cards too, which then have to pass again. */
bool cross_section_accepts(const suite_t *suite, int jobs, problem_t *problem) {
    selection_t selection = {0};
    const bool own_formulas = formulas_own_length(suite->formulas) > 0;
    for (size_t i = 0; i < suite->channel_count; i++)
        if (!suite->channels[i].builtin && !is_complete(suite->channels[i].channel, problem))
            return false;
    for (const check_t *check = suite->checks; check < suite->checks + suite->check_count; check++)
        if (suite_user_card(check) ||
            (own_formulas && !check->on_request && !text_starts_with(check->id, "nnlo/")))
            ARRAY_PUSH(selection.checks, selection.count, check);
    const bool ok = keeps_the_maps(suite->formulas, problem) &&
                    (!selection.count || passes(&selection, jobs, problem));
    free(selection.checks);
    return ok;
}
