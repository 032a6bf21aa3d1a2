/* The Lorentz structure of the Feynman rules, on wave functions. Factors of i are left out: those
 * of a vertex and its propagator make a sign, which the propagator has. */
#ifndef CORE_PHYSICS_TREE_SHAPES_H
#define CORE_PHYSICS_TREE_SHAPES_H

#include "core/physics/tree/externals.h"

/* The vertex with a wave on each slot but the open one, and without its propagator. At a centre the
 * result is a scalar. */
wave_t shapes_vertex(program_t *program, const externals_t *externals, const junction_t *junction,
                     const wave_t *waves);

/* Puts the propagator on a sum of vertices, for the line of this set and field. */
wave_t shapes_propagate(program_t *program, const externals_t *externals, const rules_t *rules,
                        particle_set_t set, int field, wave_t amputated);

#endif
