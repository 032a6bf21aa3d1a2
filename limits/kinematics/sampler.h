/* Random resolved points from which a trajectory starts. */
#ifndef LIMITS_KINEMATICS_SAMPLER_H
#define LIMITS_KINEMATICS_SAMPLER_H

#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "limits/kinematics/trajectory.h"

/* The first points are the corners: a central one, one with small momentum fractions in a frame
 * boosted forward, and one with fractions near 1 boosted backward. Later ones mix all of these. */
enum { CORNER_CENTRAL, CORNER_LOW, CORNER_HIGH, CORNER_COUNT };

/* For one thread. The trajectory and the stream's name must outlive it. */
typedef struct {
    const trajectory_t *trajectory;
    uint64_t seed;
    const char *stream;
    gsl_rng *rng;
    double_run_t resolved;
} sampler_t;

void sampler_init(sampler_t *sampler, const trajectory_t *trajectory, uint64_t seed,
                  const char *stream);
void sampler_clear(sampler_t *sampler);

/* Point number `index`, which depends on the seed and the stream alone, with lambda = 0 and the
 * first set of azimuths. False if the kinematics leave no resolved point. */
bool sampler_draw(point_t *point, sampler_t *sampler, long index);

/* The same for one point alone. */
bool sampler_draw_one(point_t *point, const trajectory_t *trajectory, uint64_t seed,
                      const char *stream, long index);

#endif
