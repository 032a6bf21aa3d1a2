/* The verdict on one limit of a card, from its two routes: the proof and the numerical survey. */
#ifndef LIMITS_EXACT_ROUTES_H
#define LIMITS_EXACT_ROUTES_H

#include "limits/exact/proof.h"
#include "limits/exact/survey.h"

enum { PROOF_POINTS = 2 };

/* The proof over all its points. */
typedef struct {
    verdict_t verdict;
    evidence_t evidence;
    exactness_t exactness;
    size_t structure; /* on a failure: where, and the remainder's power there */
    double power;
} proven_t;

/* A failure on either route is a failure. A pass needs the survey; it has the proof's evidence, or
 * numerical evidence if the card has no Laurent series. */
typedef struct {
    verdict_t verdict;
    evidence_t evidence;
    proven_t proof;
    survey_t survey;
} routes_t;

/* The proof alone, at points of its own that the seed and the stream fix. */
proven_t routes_prove(const approach_t *approach, uint64_t seed, const char *stream, long points);

/* The settings with the number of trajectories that this card asks for. */
settings_t routes_settings(const card_t *card, const settings_t *settings);

/* `stream` names the random numbers: the check's id. */
routes_t routes_run(const approach_t *approach, const settings_t *settings, const char *stream);
verdict_t routes_verdict(const channel_t *channel, const limit_t *limit, const settings_t *settings,
                         const char *stream);

#endif
