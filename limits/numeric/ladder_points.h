/* The momenta that compiled code is given: ladders of depths along trajectories into a limit. */
#ifndef LIMITS_NUMERIC_LADDER_POINTS_H
#define LIMITS_NUMERIC_LADDER_POINTS_H

#include "limits/kinematics/sampler.h"
#include "limits/numeric/ladder.h"

typedef quadruple_t momenta_row_t[4 * PROCESS_MAX_PARTICLES];

/* It must not be moved. */
typedef struct {
    ladder_shape_t shape;
    trajectory_t trajectory;
    quad_run_t run;
    short_text_t name; /* of the limit, and of its random numbers */
    sampler_t sampler;
    long drawn;
    point_t point;
} ladder_points_t;

void ladder_points_init(ladder_points_t *points, const process_t *process, const limit_t *limit,
                        const settings_t *settings);
void ladder_points_clear(ladder_points_t *points);

/* Starts again, with steps of half the size that reach half as deep. */
void ladder_points_refine(ladder_points_t *points);

/* Moves on to the next trajectory. False if the kinematics leave none. */
bool ladder_points_next(ladder_points_t *points);
void ladder_points_get(momenta_row_t momenta, ladder_points_t *points, int step, int azimuth);

/* The jet test tells whether code has a jet function. Its points come in pairs: a resolved one, and
 * the same with a jet of the Born lost too. */
enum { JET_TEST_POINTS = 8 };

/* False if the Born has no singularity, and so needs no jet function. */
bool jet_test_points(momenta_row_t momenta[JET_TEST_POINTS], const process_t *process,
                     const settings_t *settings);

#endif
