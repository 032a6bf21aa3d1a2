/* How a boson couples to quarks: g_V C_ij gamma^mu (v + a gamma5), with v and a as in
 * hep-ph/0612257, section 6.2. */
#ifndef CORE_PHYSICS_AMPLITUDE_VERTEX_H
#define CORE_PHYSICS_AMPLITUDE_VERTEX_H

#include "core/physics/amplitude/parameters.h"
#include "core/physics/process/particle.h"

typedef struct {
    node_t v, a;
} vertex_t;

/* g_V^2: e^2 for a photon, and for a W the value with v^2 + a^2 = 1. For the Higgs boson, C^2.
 * For anything else, NULL too, 1. */
node_t vertex_strength(program_t *program, const couplings_t *couplings, const particle_t *boson);

/* For a photon, Z or W. An antiquark gets its quark's values. */
vertex_t vertex_couplings(compiler_t *compiler, const couplings_t *couplings,
                          const particle_t *boson, const particle_t *quark);

/* Whether a vertex joins this boson, quark and antiquark, all three outgoing. */
bool vertex_exists(const particle_t *boson, const particle_t *quark, const particle_t *antiquark);

/* |C_ij|^2 (v^2 + a^2) for those three, or zero if there is no such vertex. */
node_t vertex_weight(compiler_t *compiler, const couplings_t *couplings, const particle_t *boson,
                     const particle_t *quark, const particle_t *antiquark);

/* The modulus of the CKM element of an up-type and a down-type flavour, in either order. */
node_t vertex_mixing(const couplings_t *couplings, const particle_t *a, const particle_t *b);

#endif
