/* real/CHANNEL/whole: norm * real is the built-in matrix element. */
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/tree/tree.h"
#include "verify/checks/groups.h"
#include "verify/checks/real/claim.h"
#include "verify/checks/real/norm_eps.h"

#include <stdlib.h>

/* Analytic functions that agree at a few random points agree everywhere. A root or a logarithm can
 * make a step, and so a cut: then there are this many points for each trajectory of the settings.
 */
enum { ANALYTIC_POINTS = 3, POINTS_WITH_ROOTS = 32 };

/* Balls that overlap show nothing unless they are narrow. */
enum { AGREEMENT_BITS = 100 };

static long points_needed(const claim_t *claim, const settings_t *settings) {
    for (size_t i = 0; i < claim->program.length; i++)
        if (claim->program.code[i].op == OP_SQRT || claim->program.code[i].op == OP_LOG ||
            claim->program.code[i].op == OP_DILOG)
            return spread_points(POINTS_WITH_ROOTS, settings);
    return ANALYTIC_POINTS;
}

/* After a failure, the claim holds the values at that point. */
static verdict_t compare(claim_t *claim, long points, run_status_t *status) {
    verdict_t verdict = VERDICT_PASS;
    for (long i = 0; i < points; i++) {
        claim_draw_symbols(claim);
        *status = claim_run_anew(claim, spread_decades(i));
        if (*status == RUN_COMPLEX || *status == RUN_SINGULAR)
            return VERDICT_FAIL;
        const arb_srcptr card = ball_output(&claim->run, CLAIM_CARD);
        const arb_srcptr built_in = ball_output(&claim->run, CLAIM_BUILT_IN);
        if (*status == RUN_OK && !arb_overlaps(card, built_in))
            return VERDICT_FAIL;
        if (*status != RUN_OK || arb_rel_accuracy_bits(card) < AGREEMENT_BITS ||
            arb_rel_accuracy_bits(built_in) < AGREEMENT_BITS)
            verdict = VERDICT_INCONCLUSIVE;
    }
    return verdict;
}

static void judge(outcome_t *outcome, claim_t *claim, long points) {
    run_status_t status = RUN_OK;
    verdict_t verdict = compare(claim, points, &status);
    if (verdict == VERDICT_FAIL && !claim->colours) {
        claim->colours = QCD_COLOURS;
        verdict = compare(claim, points, &status);
    }
    const card_t *card = claim->channel->card;
    if (verdict == VERDICT_INCONCLUSIVE) {
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED,
                    "norm*real loses too many digits to be compared");
    } else if (status != RUN_OK) {
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED,
                    "norm*real has no value at a physical point");
        outcome_note(outcome, "%s:%d: here or in the norm of line %d: %s", card->path,
                     card->real->line, card->norm->line, run_status_message(status));
    } else if (verdict == VERDICT_FAIL) {
        char *cause = claim_explain(outcome, claim);
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED, "%s", cause);
        free(cause);
    } else if (claim->colours) {
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED,
                    "norm*real is the matrix element, for N = %d only", claim->colours);
    } else {
        outcome_set(outcome, verdict, EVIDENCE_CERTIFIED,
                    "norm*real is the matrix element, for any N");
    }
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    problem_t problem;
    const channel_t *channel = check->channel;
    if (!(channel->has_trees ? tree_available : amplitude_available)(&channel->process, &problem)) {
        outcome_skip(outcome, "real is not known to be the whole: %s", problem.message);
        return;
    }
    if (process_heavy(&channel->process) & ~process_final_state(&channel->process)) {
        outcome_skip(outcome, "real is not known to be the whole: " SPREAD_LACKS_HEAVY_BEAMS);
        return;
    }
    if (!channel->card->norm) {
        outcome_skip(outcome, "with no norm line, real is not known to be the whole matrix "
                              "element: it may be a part");
        return;
    }
    claim_t claim;
    if (claim_init(&claim, check, settings->seed, &problem))
        judge(outcome, &claim, points_needed(&claim, settings));
    else
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_CERTIFIED, "%s", problem.message);
    claim_clear(&claim);
}

bool group_real(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++) {
        suite_add(suite, (check_t){.run = run, .channel = suite->channels[i].channel},
                  "real/%s/whole", suite->channels[i].name);
        norm_eps_add(suite, suite->channels + i);
    }
    return true;
}
