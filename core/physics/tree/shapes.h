/* The Lorentz structure of the Feynman rules, on wave functions. Factors of i are left out: those
 * of a vertex and its propagator make a sign, which the propagator has. */
#ifndef CORE_PHYSICS_TREE_SHAPES_H
#define CORE_PHYSICS_TREE_SHAPES_H

#include "core/physics/tree/externals.h"

enum { SHAPES_DOTS = 1 << 13 };

/* Set the first three fields, and leave the rest zero. */
typedef struct {
    program_t *program;
    const rules_t *rules;
    const externals_t *externals;
    struct {
        wave_t factors[2];
        complex_t value;
    } dots[SHAPES_DOTS]; /* recent products of vectors: most are asked for many times */
} shapes_t;

/* The vertex with a wave on each slot but the open one, and without its propagator. At a centre the
 * result is a scalar. */
wave_t shapes_vertex(shapes_t *shapes, const junction_t *junction, const wave_t *waves);

/* Puts the propagator on a sum of vertices, for the line of this set and field. */
wave_t shapes_propagate(const shapes_t *shapes, particle_set_t set, int field, wave_t amputated);

#endif
