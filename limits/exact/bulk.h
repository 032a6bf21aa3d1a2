/* A card away from central Born points. It is analytic wherever no denominator, radicand or
 * argument of a logarithm vanishes, so that a proof at one point holds for a whole region. These
 * functions look for the surfaces that bound such regions, and scan the card on either side. */
#ifndef LIMITS_EXACT_BULK_H
#define LIMITS_EXACT_BULK_H

#include "limits/exact/scan.h"

typedef struct {
    verdict_t verdict;
    size_t factors, zeros; /* that were looked at, and found */
    long points;           /* that were scanned */
    /* The first point that fails, or else one that is undecided. Its status is RUN_COMPLEX if the
     * card has no real value there. */
    point_t point;
    scan_t scan;
    bool at_zero;
    point_t across; /* then: the point on the other side of it */
} bulk_result_t;

/* Poles, and regions with no real value, where no parton is unresolved. The approach has the empty
 * limit; the scan's remainder_power is that of the distance from the pole. */
bulk_result_t bulk_find_poles(const approach_t *approach, const settings_t *settings,
                              const char *stream);

/* How many zeros of radicands and exponents there are, at which a card can switch between formulas.
 */
size_t bulk_count_switches(const approach_t *approach, const settings_t *settings,
                           const char *stream);

/* The approach's limit from `points` wide Born points and, if the card `switches`, from either side
 * of each switch. */
bulk_result_t bulk_scan_limit(const approach_t *approach, const settings_t *settings,
                              const char *stream, long points, bool switches);

#endif
