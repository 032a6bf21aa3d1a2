/* The verdict on a sector of a card: the deep scan of each of its regions. */
#ifndef LIMITS_EXACT_RATES_H
#define LIMITS_EXACT_RATES_H

#include "limits/exact/newton.h"
#include "limits/exact/scan.h"

typedef struct {
    verdict_t verdict;
    bool unreachable;  /* the kinematics leave no resolved point */
    regions_t regions; /* those that were scanned; release its rays with free() */
    size_t failed;
    size_t straddled; /* regions that were judged on either side */
    /* The simplest region that fails, or else one that is undecided. */
    rates_t rates;
    bool averaged;
    point_t point;
    scan_t scan;
} sector_result_t;

/* The approach is of a sector, and its rates are changed. `stream` names the random numbers. */
sector_result_t rates_judge(approach_t *approach, const settings_t *settings, const char *stream);

/* The depth of lambda in a sector. A variable's is that times its rate. */
int rates_depth(const settings_t *settings);

#endif
