/* The one-loop QCD correction to a Born process, as nodes of a program. docs/loops.md has the
 * conventions, and the closed quark loops that are left out. */
#ifndef CORE_PHYSICS_LOOP_LOOP_H
#define CORE_PHYSICS_LOOP_LOOP_H

#include "core/physics/amplitude/parameters.h"

/* If it is not, the problem says why and what is. */
bool loop_available(const process_t *born, problem_t *problem);

/* The eps^0 term of 2 Re(M0* M1)/|M0|^2, in units of alpha_s/(2 pi) (4 pi)^eps/Gamma(1 - eps), in
 * the scheme of 't Hooft and Veltman or CDR, renormalised in MS-bar at mu_R^2 = mu2 with nf
 * flavours. For g g h it includes the correction 5 CA - 3 CF to the Higgs boson's coupling.
 *
 * `momenta` are in process order, incoming ones with positive energy. They must be physical, since
 * the crossing fixes the sign of each invariant. A failure is the compiler's. */
node_t loop_finite(compiler_t *compiler, const process_t *born, const fourvec_t *momenta,
                   const couplings_t *couplings, node_t mu2, node_t nf);

#endif
