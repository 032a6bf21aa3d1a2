/* Colour flows: products of generators, with Tr(T^a T^b) = delta^ab, and the sums over colours of
 * one flow times another, as Laurent polynomials in N. All particles are outgoing. */
#ifndef CORE_PHYSICS_TREE_COLOUR_FLOW_H
#define CORE_PHYSICS_TREE_COLOUR_FLOW_H

#include "core/compiler/program/node.h"
#include "core/physics/process/process.h"

/* A chain runs from a quark through gluons to an antiquark, or round a trace. One may still be open
 * at either end. Particles are stored by their labels, from 1, so that 0 is none. A gluon line
 * with no open end is the unit matrix. */
typedef struct {
    uint64_t links;     /* four bits for each particle: the one that follows it */
    uint8_t head, tail; /* the open chain's first and last particle */
} colour_flow_t;

/* The coloured particles of a process. */
typedef struct {
    particle_set_t quarks, gluons, antiquarks;
} coloured_t;

coloured_t coloured_of(const process_t *process);
particle_set_t coloured_all(const process_t *process);

/* At most this many flows are kept. */
size_t coloured_flow_count(const coloured_t *colours);

colour_flow_t colour_flow_of(const coloured_t *colours, int particle);
bool colour_flow_equal(colour_flow_t a, colour_flow_t b);
bool colour_flow_is_closed(colour_flow_t flow);

/* Multiplies `flow` by `right`, or closes it on itself. False if no flow that is kept can come of
 * it: a trace of one gluon vanishes, and without quarks only those traces are kept in which the
 * first gluon follows the last. They fix the rest (Del Duca, Dixon, Maltoni, hep-ph/9910563). */
bool colour_flow_multiply(colour_flow_t *flow, colour_flow_t right, const coloured_t *colours);
bool colour_flow_trace(colour_flow_t *flow, const coloured_t *colours);

/* The sum over colours of a* b, for two whole flows. `pair` is empty, or has two particles whose
 * T_i.T_j stands between them, in the usual normalisation. */
node_t colour_flow_product(program_t *program, node_t N, const coloured_t *colours, colour_flow_t a,
                           colour_flow_t b, particle_set_t pair);

#endif
