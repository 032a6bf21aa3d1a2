/* Scans many trajectories into one limit, each in the cheapest precision that decides it.
 *
 * The corners always get the deep scan. Any other point gets it unless the screen in double-double
 * (limits/exact/screen.h) clears it, so only the deep scan ever fails a point. Inside a parallel
 * region, idle threads share the work; the result does not depend on them. */
#ifndef LIMITS_EXACT_SURVEY_H
#define LIMITS_EXACT_SURVEY_H

#include "limits/exact/scan.h"
#include "limits/kinematics/sampler.h"
#include "limits/kinematics/spike.h"

/* A survey ends early once SURVEY_ENOUGH points have not passed: it can no longer pass. */
enum { SURVEY_WORST = 3, SURVEY_ENOUGH = 64 };

typedef struct {
    long index;
    verdict_t verdict;
    double remainder_power; /* NaN without a deep scan */
    double mismatch;        /* |1 - subtraction/real| at lambda = 10^-SCREEN_DEPTH; may be NaN */
} scanned_point_t;

typedef struct {
    verdict_t verdict;
    bool unreachable; /* the kinematics leave no resolved point */
    long points, failed, undecided;
    long deep; /* how many got the deep scan */
    /* The first point that failed, or else the first undecided one, or else the first of all. */
    long index;
    point_t point;
    scan_t scan;
    /* Failures, then undecided points, then passes; among equals, the largest mismatch first. */
    scanned_point_t worst[SURVEY_WORST];
    size_t worst_count;
} survey_t;

/* `stream` names the random numbers. With more digits than double-double has, every point gets the
 * deep scan, and so does the one point that the settings may ask for. */
survey_t survey_run(const approach_t *approach, const settings_t *settings, const char *stream);

/* The spike test of its first `points` points, in one structure, averaged over the azimuths. */
void spikes_measure(spike_t spikes[SPIKE_COUNT], const approach_t *approach, uint64_t seed,
                    const char *stream, long points, size_t structure);

#endif
