/* The classic spike test: histograms of real over subtraction, which narrow around 1 as lambda
 * falls. They are a picture for the reader, and decide nothing. */
#ifndef LIMITS_EXACT_SPIKES_H
#define LIMITS_EXACT_SPIKES_H

#include "limits/exact/survey.h"

/* An odd number of bins has 1 in the middle of one. */
enum { SPIKE_COUNT = 3, SPIKE_BINS = 41 };

typedef struct {
    int depth;        /* lambda = 10^-depth */
    double low, high; /* the same for all three, so that they can be laid over each other */
    long counts[SPIKE_BINS];
    long outside; /* also the points that have no ratio */
} spike_t;

/* Of the first `points` points of the plan, in one structure, averaged over the azimuths. */
void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach,
                    const survey_plan_t *plan, long points, size_t structure);

#endif
