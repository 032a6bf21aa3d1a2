/* The momenta that compiled code is given: ladders of depths along trajectories into a limit. */
#ifndef LIMITS_NUMERIC_LADDER_POINTS_H
#define LIMITS_NUMERIC_LADDER_POINTS_H

#include "limits/kinematics/sampler.h"
#include "limits/numeric/ladder.h"

/* It must not be moved. */
typedef struct {
    ladder_shape_t shape;
    trajectory_t trajectory;
    quad_run_t run;
    short_text_t name; /* of the limit, and of its random numbers */
    sampler_t sampler;
    long drawn;
    point_t point;
    momenta_row_t *momenta; /* of its ladder, by step and then azimuth */
    momenta_row_t *wide;    /* quasi-collinear alone: each step with the angle of the first */
} ladder_points_t;

void ladder_points_init(ladder_points_t *points, const process_t *process, const limit_t *limit,
                        const settings_t *settings);
void ladder_points_clear(ladder_points_t *points);

/* Starts again, with steps of half the size that reach half as deep. */
void ladder_points_refine(ladder_points_t *points);

/* Moves on to the next trajectory. False if the kinematics leave none. */
bool ladder_points_next(ladder_points_t *points);

/* Moves to the trajectory from this point. False if some step of it leaves phase space. */
bool ladder_points_place(ladder_points_t *points, const point_t *point);

/* Runs a trajectory's program. False unless the momenta are finite and physical. */
bool momenta_at(momenta_row_t momenta, quad_run_t *run, const trajectory_t *trajectory,
                const point_t *point);

/* The smallest invariant of a light particle and a radiator, over s. */
double momenta_smallest(const momenta_row_t momenta, const process_t *process);

/* The jet test tells whether code has a jet function. Its points come in pairs: a resolved one, and
 * the same with a jet of the Born lost too. */
enum { JET_TEST_POINTS = 8 };

/* False if the Born has no singularity, and so needs no jet function. */
bool jet_test_points(momenta_row_t momenta[JET_TEST_POINTS], const process_t *process,
                     const settings_t *settings);

#endif
