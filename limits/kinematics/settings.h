#ifndef LIMITS_KINEMATICS_SETTINGS_H
#define LIMITS_KINEMATICS_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

enum { DEFAULT_POINTS = 64, DEFAULT_DEPTH = 30, MAX_DEPTH = 1000, MAX_DIGITS = 100000 };

/* What a result may depend on. */
typedef struct {
    uint64_t seed;
    long points;    /* trajectories per limit; other checks may scale their samples with it */
    long digits;    /* the least working precision of limit scans, or 0 to leave it to them */
    int depth;      /* limits go down to lambda = 10^-depth */
    bool steps;     /* record each limit's approach, step by step */
    bool spikes;    /* record spike histograms */
    bool one_point; /* scan only the trajectory whose number is `point` */
    long point;
} settings_t;

settings_t settings_default(void);

#endif
