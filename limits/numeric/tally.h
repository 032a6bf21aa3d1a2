/* From the readings of many trajectories to the verdict on a limit. No one trajectory decides: a
 * cut's edge or a run of luck in the round-off can mislead it. */
#ifndef LIMITS_NUMERIC_TALLY_H
#define LIMITS_NUMERIC_TALLY_H

#include "limits/numeric/ladder_points.h"
#include "limits/numeric/result.h"

/* What the jet test says of one side. */
typedef enum { JETS_NOT_NEEDED, JETS_REQUIRED, JETS_IGNORED } jet_function_t;

jet_function_t jet_function_of(const quadruple_t values[JET_TEST_POINTS]);

typedef struct {
    jet_function_t real, subtraction;
    bool observed; /* the terms are weighted by the observable */
} jets_t;

/* One term's values on a trajectory. */
typedef struct {
    quadruple_t values[LADDER_STEPS][LADDER_MAX_AZIMUTHS];
} term_ladder_t;

typedef struct tally tally_t;

tally_t *tally_new(const ladder_shape_t *shape, jets_t jets, const settings_t *settings);

/* `terms` may be NULL, with `count` 0. False if the trajectory held nothing to compare. */
bool tally_add(tally_t *tally, const ladder_t *ladder, const term_ladder_t *terms, int count);

/* Fills the result, and releases the tally. */
void tally_finish(code_result_t *result, tally_t *tally);

#endif
