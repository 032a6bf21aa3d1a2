/* Takes the masses off a point's quarks, leptons and gluons.
 *
 * In the rest frame of the collision, each particle keeps its direction, and each boson its mass.
 * The three-momenta on each side are stretched by a common factor, so that the total energy is as
 * before. The result is the same in every frame, and treats the particles alike. */
#ifndef CORE_PHYSICS_MOMENTA_MASSLESS_H
#define CORE_PHYSICS_MOMENTA_MASSLESS_H

#include "core/physics/momenta/exact_point.h"

/* The point is left rounded to some 40 digits. False if it has no such image. */
bool massless_project(exact_point_t *point, const species_list_t *particles);

#endif
