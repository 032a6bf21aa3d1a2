/* The spike test of u u~ > z g g, where the two gluons are collinear. */
#ifndef MK_KERNELS_SPIKE_H
#define MK_KERNELS_SPIKE_H

#include "limits/exact/approach.h"

typedef struct {
    card_t *card;
    channel_t *channel;
    approach_t approach;
} spike_test_t;

bool spike_test_init(spike_test_t *test, const formulas_t *formulas, problem_t *problem);
void spike_test_clear(spike_test_t *test);

#endif
