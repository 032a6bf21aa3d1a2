/* Off-shell recursion (Berends, Giele, Nucl. Phys. B306 (1988) 759): the amplitudes of one choice
 * of helicities, by colour flow. A line is built once for each choice of its own helicities. */
#ifndef CORE_PHYSICS_TREE_RECURSION_H
#define CORE_PHYSICS_TREE_RECURSION_H

#include "core/physics/tree/colour_flow.h"
#include "core/physics/tree/shapes.h"
#include "core/physics/tree/vanishing.h"

typedef struct {
    colour_flow_t flow;
    wave_t amputated, wave; /* without and with the propagator; an amplitude is amputated.c[0] */
} partial_t;

/* A sum over colour flows, without those that vanish. */
typedef struct {
    partial_t *partials;
    size_t count;
    bool built;
} offshell_t;

/* Fill in the first group, and leave the rest zero. */
typedef struct {
    program_t *program;
    const diagrams_t *diagrams;
    externals_t externals;
    shapes_t shapes;
    vanishing_t vanishing;
    coloured_t colours;
    particle_set_t fermions;
    node_t N;

    int states[TREE_MAX_PARTICLES];
    offshell_t *known[TREE_SETS][2 * PDG_HIGGS + 1]; /* by line, then by its particles' states */
} recursion_t;

/* For recursion->states. Release the partials with free(). */
offshell_t recursion_amplitudes(recursion_t *recursion);

/* Releases the lines. */
void recursion_clear(recursion_t *recursion);

#endif
