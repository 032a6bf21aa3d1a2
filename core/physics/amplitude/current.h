/* A vector boson and two to four partons: antennae put together by colour and flavour, as the
 * head of core/formulas/four_parton.ant sets out. */
#ifndef CORE_PHYSICS_AMPLITUDE_CURRENT_H
#define CORE_PHYSICS_AMPLITUDE_CURRENT_H

#include "core/physics/amplitude/partons.h"
#include "core/physics/amplitude/vertex.h"

/* Whether the flavours allow any diagram, for a CKM matrix without zeros. */
bool current_has_diagram(const partons_t *partons);

/* Summed over spins and colours; without g_V, g_s and the sign from crossing. */
node_t current_square(compiler_t *compiler, const partons_t *partons, const couplings_t *couplings);

#endif
