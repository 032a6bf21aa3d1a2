/* Random physical points with massive particles, in double precision. */
#ifndef TESTS_SUPPORT_POINTS_H
#define TESTS_SUPPORT_POINTS_H

#include "core/physics/process/process.h"

#include <gsl/gsl_rng.h>

/* E px py pz of each particle, with its default mass, in the rest frame of the collision if it has
 * one. The beams run along z, and an incoming a* that scatters is space-like. A decay ignores
 * `energy`, and so does a collision that makes one particle. */
void test_point(double (*p)[4], const process_t *process, double energy, gsl_rng *rng);

#endif
