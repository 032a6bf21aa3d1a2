#include "verify/checks/paper/comparisons.h"

#include "core/compiler/backend/ratfun.h"
#include "limits/exact/routes.h"
#include "verify/checks/poles/source.h"

/* Compares one process of a card, and notes what differs. */
typedef verdict_t channel_comparison_t(outcome_t *outcome, const channel_t *channel,
                                       const transcription_t *transcription);

static verdict_t does_not_compile(outcome_t *outcome, const problem_t *problem) {
    outcome_note(outcome, "%s", problem->message);
    return VERDICT_FAIL;
}

/* Reads the text as a card, and compares its processes up to the first that differs. */
static bool compare_card(outcome_t *outcome, const transcription_t *transcription,
                         channel_comparison_t *compare) {
    const char *file = transcription->item->file;
    problem_t *problem = transcription->problem;
    card_t *card = card_parse(transcription->formulas, file, transcription->text, problem);
    outcome->evidence = EVIDENCE_EXACT;
    verdict_t verdict = card ? VERDICT_PASS : does_not_compile(outcome, problem);
    for (size_t i = 0; card && verdict != VERDICT_FAIL && i < card->process_count; i++) {
        channel_t *channel = channel_compile(card, i, problem);
        verdict = verdict_both(verdict, channel ? compare(outcome, channel, transcription)
                                                : does_not_compile(outcome, problem));
        channel_free(channel);
    }
    outcome_set(outcome, verdict, outcome->evidence, "%s", file);
    card_free(card);
    return true;
}

static verdict_t compare_values(outcome_t *outcome, const channel_t *channel,
                                fmpz_mpoly_q_struct values[2], bool known,
                                const generic_point_t *point) {
    if (!known) {
        outcome_note(outcome, "%s", point->problem->message);
        return VERDICT_INCONCLUSIVE;
    }
    if (fmpz_mpoly_q_equal(values, values + 1, RING))
        return VERDICT_PASS;
    fmpz_mpoly_q_neg(values, values, RING);
    outcome_note(outcome, "for %s it %s the derived matrix element",
                 process_text(&channel->process).text,
                 fmpz_mpoly_q_equal(values, values + 1, RING) ? "is minus" : "differs from");
    return VERDICT_FAIL;
}

/* Adds the card's value to sums[0], and the listed processes' to sums[1]. `value` is work space. */
static bool add_both(fmpz_mpoly_q_struct sums[2], fmpz_mpoly_q_t value, generic_point_t *point,
                     const channel_t *channel, const process_list_t *list,
                     const fourvec_t *momenta) {
    const source_t source = source_of(channel);
    if (!source_element(value, point, &source, momenta))
        return false;
    if (!ring_substitute(value, value, SYMBOL_NF, &(fmpq){PDG_BOTTOM, 1}))
        return FAIL(point->problem, "it has a pole at NF = 5");
    fmpz_mpoly_q_add(sums, sums, value, RING);
    for (size_t i = 0; i < list->count; i++) {
        if (!generic_point_amplitude(value, point, list->processes + i, momenta))
            return false;
        fmpz_mpoly_q_add(sums + 1, sums + 1, value, RING);
    }
    return true;
}

/* The same for every order of the last three momenta. */
static bool add_orders(fmpz_mpoly_q_struct sums[2], generic_point_t *point,
                       const channel_t *channel, const char *processes, fourvec_t *momenta) {
    enum { ORDERS = 6 };
    process_list_t list;
    if (!process_list_parse(&list, processes, point->problem))
        return false;
    fmpz_mpoly_q_t value;
    fmpz_mpoly_q_init(value, RING);
    bool ok = true;
    /* Exchanging the two neighbouring pairs in turn visits all six orders. */
    for (int order = 0; ok && order < ORDERS; order++) {
        fourvec_t *pair = momenta + channel->process.count - 3 + order % 2;
        const fourvec_t first = pair[0];
        pair[0] = pair[1];
        pair[1] = first;
        ok = add_both(sums, value, point, channel, &list, momenta);
    }
    fmpz_mpoly_q_clear(value, RING);
    return ok;
}

static verdict_t element_verdict(outcome_t *outcome, const channel_t *channel,
                                 const transcription_t *transcription) {
    const printed_t *item = transcription->item;
    generic_point_t point;
    generic_point_init(&point, transcription->suite->formulas, transcription->seed, item->name,
                       transcription->problem);
    const source_t source = source_of(channel);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, &point, &channel->process);
    fmpz_mpoly_q_struct *values = ratfun_vec_init(2, RING);
    const bool known =
        item->derived ? add_orders(values, &point, channel, item->derived, momenta)
                      : source_element(values, &point, &source, momenta) &&
                            generic_point_amplitude(values + 1, &point, &channel->process, momenta);
    const verdict_t verdict = compare_values(outcome, channel, values, known, &point);
    ratfun_vec_clear(values, 2, RING);
    generic_point_clear(&point);
    return verdict;
}

bool compare_element(outcome_t *outcome, const transcription_t *transcription) {
    return compare_card(outcome, transcription, element_verdict);
}

static verdict_t terms_verdict(outcome_t *outcome, const channel_t *channel,
                               const transcription_t *transcription) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, &channel->process, 1);
    verdict_t verdict = count > 0 ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    text_t names = {0};
    for (size_t i = 0; i < count; i++) {
        approach_t approach;
        approach_init(&approach, channel, limits + i, false);
        const proven_t proof =
            routes_prove(&approach, transcription->seed, transcription->item->name, 1);
        approach_clear(&approach);
        verdict = verdict_both(verdict, proof.verdict);
        if (proof.evidence < outcome->evidence)
            outcome->evidence = proof.evidence;
        if (proof.verdict != VERDICT_PASS)
            text_append(&names, "%s%s", names.length ? ", " : "", limit_name(limits + i).text);
    }
    if (names.length > 0)
        outcome_note(outcome, "for %s, real minus subtraction is %s in %s",
                     process_text(&channel->process).text,
                     verdict == VERDICT_FAIL ? "not integrable" : "undecided", names.data);
    free(names.data);
    free(limits);
    return verdict;
}

bool compare_terms(outcome_t *outcome, const transcription_t *transcription) {
    return compare_card(outcome, transcription, terms_verdict);
}
