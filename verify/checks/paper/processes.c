#include "verify/checks/paper/processes.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "verify/checks/poles/source.h"

#include <string.h>

bool process_list_parse(process_list_t *list, const char *text, problem_t *problem) {
    bool ok = true;
    for (list->count = 0; ok && *text; list->count++) {
        if (list->count == MAX_LISTED)
            return FAIL(problem, "more than %d processes are listed", MAX_LISTED);
        const size_t length = strcspn(text, ",");
        char *one = text_slice(text, length);
        ok = process_parse(list->processes + list->count, one, problem);
        free(one);
        text += length + (text[length] == ',');
    }
    return ok;
}

void judge_card(outcome_t *outcome, const printed_t *item, const char *text, const suite_t *suite,
                const settings_t *settings, judge_t judge) {
    problem_t problem;
    formulas_t *formulas = formulas_new(suite->formulas);
    card_t *card = formulas_add_text(formulas, SECTION6, embedded_text(SECTION6), &problem)
                       ? card_parse(formulas, item->file, text, &problem)
                       : NULL;
    outcome->evidence = EVIDENCE_EXACT;
    verdict_t verdict = VERDICT_PASS;
    bool compiled = card != NULL;
    for (size_t i = 0; compiled && verdict != VERDICT_FAIL && i < card->process_count; i++) {
        channel_t *channel = channel_compile(card, i, &problem);
        compiled = channel != NULL;
        if (compiled)
            verdict = verdict_both(verdict, judge(outcome, channel, item, suite, settings));
        channel_free(channel);
    }
    if (!compiled)
        outcome_note(outcome, "%s", problem.message);
    outcome_set(outcome, compiled ? verdict : VERDICT_FAIL, outcome->evidence, "%s", item->file);
    card_free(card);
    formulas_free(formulas);
}

static verdict_t judge_values(outcome_t *outcome, const channel_t *channel,
                              fmpz_mpoly_q_struct values[2], bool known,
                              const generic_point_t *point) {
    if (!known) {
        outcome_note(outcome, "%s", point->problem->message);
        return VERDICT_INCONCLUSIVE;
    }
    if (fmpz_mpoly_q_equal(values, values + 1, point->ring))
        return VERDICT_PASS;
    fmpz_mpoly_q_neg(values, values, point->ring);
    char *process = process_text(&channel->process);
    outcome_note(outcome, "for %s it %s the derived matrix element", process,
                 fmpz_mpoly_q_equal(values, values + 1, point->ring) ? "is minus" : "differs from");
    free(process);
    return VERDICT_FAIL;
}

static verdict_t judge_element(outcome_t *outcome, const channel_t *channel, const printed_t *item,
                               const suite_t *suite, const settings_t *settings) {
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, suite->formulas, settings->seed, item->name, &problem);
    const source_t source = source_of(channel);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, &point, &channel->process);
    fmpz_mpoly_q_struct *values = ratfun_vec_init(2, point.ring);
    const bool known = source_element(values, &point, &source, momenta) &&
                       generic_point_amplitude(values + 1, &point, &channel->process, momenta);
    const verdict_t verdict = judge_values(outcome, channel, values, known, &point);
    ratfun_vec_clear(values, 2, point.ring);
    generic_point_clear(&point);
    return verdict;
}

void compare_element(outcome_t *outcome, const printed_t *item, const char *text,
                     const suite_t *suite, const settings_t *settings) {
    judge_card(outcome, item, text, suite, settings, judge_element);
}

/* Adds the card's value to sums[0], and the listed processes' to sums[1]. */
static bool add_both(fmpz_mpoly_q_struct sums[2], generic_point_t *point, const channel_t *channel,
                     const process_list_t *list, const fourvec_t *momenta) {
    const source_t source = source_of(channel);
    fmpz_mpoly_q_t value;
    fmpz_mpoly_q_init(value, point->ring);
    bool ok = source_element(value, point, &source, momenta) &&
              (ring_substitute(value, value, SYMBOL_NF, &(fmpq){PDG_BOTTOM, 1}, point->ring) ||
               FAIL(point->problem, "it has a pole at NF = 5"));
    fmpz_mpoly_q_add(sums, sums, value, point->ring);
    for (size_t i = 0; ok && i < list->count; i++) {
        ok = generic_point_amplitude(value, point, list->processes + i, momenta);
        fmpz_mpoly_q_add(sums + 1, sums + 1, value, point->ring);
    }
    fmpz_mpoly_q_clear(value, point->ring);
    return ok;
}

static verdict_t judge_flavour_sum(outcome_t *outcome, const channel_t *channel,
                                   const printed_t *item, const suite_t *suite,
                                   const settings_t *settings) {
    enum { ORDERS = 6 };
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, suite->formulas, settings->seed, item->name, &problem);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, &point, &channel->process);
    fmpz_mpoly_q_struct *sums = ratfun_vec_init(2, point.ring);
    process_list_t list;
    bool known = process_list_parse(&list, item->derived, &problem);
    /* Exchanging the two neighbouring pairs in turn visits all six orders. */
    for (int order = 0; known && order < ORDERS; order++) {
        fourvec_t *pair = momenta + channel->process.count - 3 + order % 2;
        const fourvec_t first = pair[0];
        pair[0] = pair[1];
        pair[1] = first;
        known = add_both(sums, &point, channel, &list, momenta);
    }
    const verdict_t verdict = judge_values(outcome, channel, sums, known, &point);
    ratfun_vec_clear(sums, 2, point.ring);
    generic_point_clear(&point);
    return verdict;
}

void compare_flavour_sum(outcome_t *outcome, const printed_t *item, const char *text,
                         const suite_t *suite, const settings_t *settings) {
    judge_card(outcome, item, text, suite, settings, judge_flavour_sum);
}
