/* The smooth, infrared-safe weight that each term gets on its own momenta. */
#ifndef LIMITS_KINEMATICS_OBSERVABLE_H
#define LIMITS_KINEMATICS_OBSERVABLE_H

#include "core/physics/card/event.h"

/* A rational function that needs `jets` outgoing partons to be hard, apart, and away from the
 * beams of partons, and that depends on every outgoing momentum. It is blind to flavour and to the
 * sizes of the incoming momenta. Beam 1 is along +z. A leg counts as a parton if all of
 * its origin is `light`. `scale` is a typical energy. */
node_t observable_build(program_t *program, const event_t *event, particle_set_t light, int jets,
                        long scale);

#endif
