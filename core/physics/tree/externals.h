/* The external particles: their momenta and wave functions, all taken as outgoing.
 *
 * Wave functions are rational in the momenta. They are not normalised: the square gets a weight
 * instead. All refer to one light-like direction, along which no particle may move. It is oblique,
 * with large numbers in it, so that no beam and no point made by hand meets it. */
#ifndef CORE_PHYSICS_TREE_EXTERNALS_H
#define CORE_PHYSICS_TREE_EXTERNALS_H

#include "core/physics/tree/diagrams.h"
#include "core/physics/tree/wave.h"

/* States 0 and 1 are each other's mirror images, and state 2 is longitudinal. */
enum { LONGITUDINAL = 2, MAX_STATES = 3 };

typedef struct {
    int states;
    wave_t waves[MAX_STATES];
    node_t longitudinal_weight; /* over that of the others */
} external_t;

typedef struct {
    external_t particles[TREE_MAX_PARTICLES];
    node_t weight;             /* of the square, couplings included */
    wave_t momenta[TREE_SETS]; /* of each set of particles */
    node_t squares[TREE_SETS]; /* of those momenta, for sets of up to half of the particles */
} externals_t;

/* `momenta` are physical. A boson has the mass that its momentum gives it. */
void externals_init(externals_t *externals, program_t *program, const process_t *process,
                    const rules_t *rules, const fourvec_t *momenta);

/* Gives a gluon or photon this one polarisation vector. */
void externals_polarise(externals_t *externals, program_t *program, int particle, fourvec_t vector);

/* How many spin states it has. */
int externals_states(const particle_t *particle);

#endif
