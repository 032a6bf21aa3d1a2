#include "limits/exact/routes.h"

static void take_in(proven_t *all, const proof_t *proof, const approach_t *approach) {
    const bool weaker =
        proof->evidence < all->evidence ||
        (proof->exactness.rounded && proof->exactness.log10_bound > all->exactness.log10_bound);
    if (proof->verdict == VERDICT_PASS && !weaker)
        return;
    const size_t remainder = approach_output(approach, proof->structure, PART_REMAINDER);
    *all = (proven_t){proof->verdict, proof->evidence, proof->exactness, proof->structure,
                      proof->poles[remainder].power};
}

/* The points come after the corners: those of a proof need be generic, not extreme. */
proven_t routes_prove(const approach_t *approach, uint64_t seed, const char *stream, long points) {
    proven_t all = {.verdict = VERDICT_PASS, .evidence = EVIDENCE_EXACT};
    char *own_stream = text_format("proof of %s", stream);
    for (long i = 0; i < points && all.verdict == VERDICT_PASS; i++) {
        point_t point;
        if (!sampler_draw_one(&point, &approach->trajectory, seed, own_stream,
                              i ? CORNER_COUNT + i : CORNER_CENTRAL)) {
            all = (proven_t){.exactness.status = RUN_COMPLEX};
            break;
        }
        proof_t proof;
        proof_init(&proof, approach, &point);
        take_in(&all, &proof, approach);
        proof_clear(&proof);
    }
    free(own_stream);
    return all;
}

settings_t routes_settings(const card_t *card, const settings_t *settings) {
    settings_t own = *settings;
    if (card->points)
        own.points = (card->points * settings->points + DEFAULT_POINTS - 1) / DEFAULT_POINTS;
    return own;
}

routes_t routes_run(const approach_t *approach, const settings_t *settings, const char *stream) {
    const long points = settings->points > CORNER_COUNT ? PROOF_POINTS : 1;
    routes_t routes = {.proof = routes_prove(approach, settings->seed, stream, points),
                       .survey = survey_run(approach, settings, stream)};
    routes.verdict = routes.proof.verdict == VERDICT_FAIL ? VERDICT_FAIL : routes.survey.verdict;
    if (routes.verdict == routes.proof.verdict)
        routes.evidence = routes.proof.evidence;
    return routes;
}

verdict_t routes_verdict(const channel_t *channel, const limit_t *limit, const settings_t *settings,
                         const char *stream) {
    approach_t approach;
    approach_init(&approach, channel, limit, false);
    const verdict_t verdict = routes_run(&approach, settings, stream).verdict;
    approach_clear(&approach);
    return verdict;
}
