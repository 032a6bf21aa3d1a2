/* Puts a point that was rounded to some digits back on shell, exactly and in the rationals.
 *
 * Each particle keeps px, py and the larger of E + pz and E - pz; its mass then fixes the smaller.
 * So beams stay on their axis, and collinear partons keep their angle. A virtual photon takes up
 * what momentum is missing. Without one, a massless particle is rescaled until the rest leaves one
 * other particle on its shell. If all are massive, that one stays off it by the rounding. */
#ifndef CORE_PHYSICS_MOMENTA_SHELL_H
#define CORE_PHYSICS_MOMENTA_SHELL_H

#include "core/physics/momenta/exact_point.h"

/* Refuses a point that is further from the physical region than rounding explains. `moved` is
 * log10 of the largest change of a component over the largest component; minus infinity if the
 * point was exact. A generator's z or w keeps its own mass. Massive quarks, leptons and gluons are
 * refused, or with `massless` projected as in massless.h. Messages carry no place. */
bool shell_restore(exact_point_t *event, double *moved, const species_list_t *particles,
                   bool massless, problem_t *problem);

#endif
