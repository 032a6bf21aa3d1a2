/* The inverse of a 3 -> 2 map, at one generic emission. */
#ifndef CORE_PHYSICS_CARD_UNMAP_H
#define CORE_PHYSICS_CARD_UNMAP_H

#include "core/physics/card/term.h"

/* Momenta for emission->before that its map takes to `mapped`. It holds for any map that is
 * covariant and on shell, and linear in a spectator. */
event_t unmap_event(compiler_t *compiler, const emission_t *emission, const event_t *mapped);

#endif
