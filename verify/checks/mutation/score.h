/* The result of a campaign: as JSON (docs/suite.md), and that as a table. */
#ifndef VERIFY_CHECKS_MUTATION_SCORE_H
#define VERIFY_CHECKS_MUTATION_SCORE_H

#include "verify/checks/mutation/campaign.h"

json_t *score_of(const campaign_t *campaign, uint64_t seed);

/* A failure if a mutant survived, and inconclusive if there was none. */
verdict_t score_verdict(const json_t *score);

/* `verbose` lists the mutants that were caught but not diagnosed. */
void score_render(text_t *out, const json_t *score, bool verbose);

#endif
