/* Scans many trajectories into one limit. */
#ifndef LIMITS_SURVEY_H
#define LIMITS_SURVEY_H

#include "limits/sampler.h"
#include "limits/scan.h"

typedef struct {
    uint64_t seed;
    const char *stream; /* names the random numbers: the check's id */
    long points;
    long digits;
    int depth;
} survey_plan_t;

typedef struct {
    verdict_t verdict;
    bool unreachable; /* the kinematics leave no resolved point */
    long points, failed;
    /* The first point that failed, or else the first undecided one, or else the first of all. */
    long index;
    point_t point;
    scan_t scan;
} survey_t;

survey_t survey_run(const approach_t *approach, const survey_plan_t *plan);

#endif
