#include "limits/exact/routes.h"

#include "core/base/memory.h"

static void take_in(proven_t *all, const proof_t *proof, const approach_t *approach) {
    const bool weaker = proof->evidence < all->evidence ||
                        (proof->audit.rounded && proof->audit.log10_bound > all->audit.log10_bound);
    if (proof->verdict == VERDICT_PASS && !weaker)
        return;
    const size_t remainder = approach_output(approach, proof->structure, PART_REMAINDER);
    *all = (proven_t){proof->verdict, proof->evidence, proof->audit, proof->structure,
                      proof->poles[remainder].power};
}

/* The points come after the corners: those of a proof need be generic, not extreme. */
proven_t routes_prove(const approach_t *approach, uint64_t seed, const char *stream, long points) {
    proven_t all = {.verdict = VERDICT_PASS, .evidence = EVIDENCE_EXACT};
    char *own_stream = text_format("proof of %s", stream);
    sampler_t sampler;
    sampler_init(&sampler, &approach->trajectory, seed, own_stream);
    for (long i = 0; i < points && all.verdict == VERDICT_PASS; i++) {
        point_t point;
        if (!sampler_draw(&point, &sampler, i ? CORNER_COUNT + i : CORNER_CENTRAL)) {
            all = (proven_t){.audit.status = RUN_COMPLEX};
            break;
        }
        proof_t proof;
        proof_init(&proof, approach, &point);
        take_in(&all, &proof, approach);
        proof_clear(&proof);
    }
    sampler_clear(&sampler);
    free(own_stream);
    return all;
}

static routes_t rule(const approach_t *approach, const survey_plan_t *plan, survey_t survey) {
    const long points = plan->points > CORNER_COUNT ? PROOF_POINTS : 1;
    routes_t routes = {.proof = routes_prove(approach, plan->seed, plan->stream, points),
                       .survey = survey};
    routes.verdict = routes.proof.verdict == VERDICT_FAIL ? VERDICT_FAIL : routes.survey.verdict;
    if (routes.verdict == routes.proof.verdict)
        routes.evidence = routes.proof.evidence;
    return routes;
}

routes_t routes_run(const approach_t *approach, const survey_plan_t *plan) {
    return rule(approach, plan, survey_run(approach, plan));
}

routes_t routes_run_point(const approach_t *approach, const survey_plan_t *plan, long index) {
    return rule(approach, plan, survey_point(approach, plan, index));
}
