/* One more massless parton, radiated from two others: the inverse of an antenna's map. With Q2 the
 * invariant of the two parents, and x the product of the fractions that beams keep,
 *     |s(soft, partner)| = near Q2/x,   |s(soft, spectator)| = far Q2/x.
 * Both run from 0 to 1. Unless just one parent is a beam, their sum is below 1 too. Against the
 * Born's flux and x f(x), the phase space is Q2/(16 pi^2) d(near) d(far) d(phi)/(2 pi). */
#ifndef CORE_PHYSICS_PHASE_SPACE_BRANCHING_H
#define CORE_PHYSICS_PHASE_SPACE_BRANCHING_H

#include "core/compiler/program/fourvec.h"
#include "core/physics/process/process.h"

/* Positions in the process. */
typedef struct {
    int soft, partner, spectator;
} branching_t;

typedef struct {
    node_t near, far;
    node_t azimuth; /* tan(phi/2) */
    bool shared;    /* of two beams both lose momentum, as in eq. (5.6); or the partner alone */
} branching_variables_t;

/* `momenta` has the parents in the places of the partner and the spectator, and nothing for the
 * soft parton. Of `process`, only the numbers of particles are read. */
void branching_apply(program_t *program, fourvec_t *momenta, const process_t *process,
                     branching_t legs, branching_variables_t variables);

#endif
