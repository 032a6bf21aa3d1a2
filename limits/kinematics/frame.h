/* The frame that compiled code may take for granted. */
#ifndef LIMITS_KINEMATICS_FRAME_H
#define LIMITS_KINEMATICS_FRAME_H

#include "limits/kinematics/trajectory.h"

/* Takes a trajectory's momenta to the centre-of-mass frame, with particle 1 along +z and
 * at the nominal energy if more than one particle is resolved. That frame is singular in DIS, so a
 * space-like boson instead meets the parton head on with the energy 3Q/4. */
void frame_standard(program_t *program, fourvec_t *momenta, const trajectory_t *trajectory);

#endif
