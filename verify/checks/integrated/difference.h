/* Reads a distribution in z from its integrals against the test densities, and names it. */
#ifndef VERIFY_CHECKS_INTEGRATED_DIFFERENCE_H
#define VERIFY_CHECKS_INTEGRATED_DIFFERENCE_H

#include "limits/integrated/balance.h"
#include "verify/report/check.h"

/* One part of the distribution. */
typedef struct {
    double size;    /* by the test that it moves most */
    bool unknown;   /* another part is wrong, in a way that hides this one */
    char name[200]; /* or "" */
} part_reading_t;

typedef struct {
    part_reading_t delta, plus[2], regular[2], mixed;
} difference_t;

/* `values` has an entry for each test. Those that differ by less than `tolerance` agree. */
difference_t difference_read(const double *values, const balance_point_t *point, double tolerance);

/* A note for each part that is beyond the tolerance. */
void difference_note(outcome_t *outcome, const difference_t *difference, double tolerance);
void difference_note_part(outcome_t *outcome, const part_reading_t *part, double tolerance);

#endif
