/* From the readings of many trajectories to the verdict on a limit. No one trajectory decides: a
 * cut's edge or a run of luck in the round-off can mislead it. */
#ifndef LIMITS_NUMERIC_TALLY_H
#define LIMITS_NUMERIC_TALLY_H

#include "limits/numeric/path.h"

/* What the probes say of one side. */
typedef enum { JETS_NOT_NEEDED, JETS_REQUIRED, JETS_IGNORED } jets_t;

jets_t tally_jets(const quadruple_t values[PROBE_POINTS]);

typedef struct {
    ladder_shape_t shape;
    bool has_spin;
    int unresolved;
    bool quad;
    double tolerance; /* or 0 for the default */
    azimuth_rule_t azimuth;
    jets_t real_jets, subtraction_jets;
    bool observed; /* the terms are weighted by the observable */
} tally_rules_t;

/* One term's values on a trajectory. */
typedef struct {
    quadruple_t values[LADDER_STEPS][LADDER_MAX_AZIMUTHS];
} term_ladder_t;

typedef struct tally tally_t;

tally_t *tally_new(const tally_rules_t *rules);

/* `terms` may be NULL, with `count` 0. False if the trajectory held nothing to compare. */
bool tally_add(tally_t *tally, const ladder_t *ladder, const term_ladder_t *terms, int count);

/* Fills the result, and releases the tally. */
void tally_finish(external_result_t *result, tally_t *tally);

#endif
