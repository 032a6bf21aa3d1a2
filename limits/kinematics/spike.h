/* The classic spike test: histograms of real over subtraction, which narrow around 1 as lambda
 * falls. They are a picture for the reader, and decide nothing. */
#ifndef LIMITS_KINEMATICS_SPIKE_H
#define LIMITS_KINEMATICS_SPIKE_H

/* An odd number of bins has 1 in the middle of one. */
enum { SPIKE_COUNT = 3, SPIKE_BINS = 41 };

typedef struct {
    double log10_lambda;
    double low, high; /* the same at every depth, so that they can be laid over each other */
    long counts[SPIKE_BINS];
    long outside; /* also the points that have no ratio */
} spike_t;

static inline void spike_add(spike_t *spike, double ratio) {
    const double bin = SPIKE_BINS * (ratio - spike->low) / (spike->high - spike->low);
    if (bin >= 0 && bin < SPIKE_BINS)
        spike->counts[(int)bin]++;
    else
        spike->outside++;
}

#endif
