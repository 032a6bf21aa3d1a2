/* The spike test of a card, in double-double. */
#ifndef LIMITS_EXACT_CARD_SPIKES_H
#define LIMITS_EXACT_CARD_SPIKES_H

#include "limits/exact/survey.h"
#include "limits/kinematics/spike.h"

/* Of the first `points` points of a survey, in one structure, averaged over the azimuths. */
void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach, uint64_t seed,
                    const char *stream, long points, size_t structure);

#endif
