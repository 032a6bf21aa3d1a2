/* Curves through the whole resolved region of a trajectory: forward, soft and close jets, momentum
 * fractions near 0 and 1, and energies near a threshold. The sampler's points avoid all of these.
 */
#ifndef LIMITS_KINEMATICS_CHORD_H
#define LIMITS_KINEMATICS_CHORD_H

#include "core/base/random.h"
#include "limits/kinematics/trajectory.h"

/* Three for each particle, and two for the collision. */
enum { CHORD_COORDINATES = 3 * PROCESS_MAX_PARTICLES + 2 };

/* A straight line in a cube of coordinates, which maps smoothly onto phase space. */
typedef struct {
    double ends[2][CHORD_COORDINATES];
    int order[PROCESS_MAX_PARTICLES]; /* in which the resolved particles are split off */
    double reach;                     /* a face of the cube has a fraction of about e^-reach/12 */
} chord_t;

/* By `index`, they are in turn central, extreme in several coordinates, and extreme in one. */
chord_t chord_draw(gsl_rng *rng, const trajectory_t *trajectory, double reach, long index);

/* The point at t, from 0 to 1, with lambda = 0 and the first set of azimuths. Its small angles and
 * energies are in units of the Born's smallest, so that lambda means what it does elsewhere. */
void chord_point(point_t *point, const trajectory_t *trajectory, const chord_t *chord, double t);

#endif
