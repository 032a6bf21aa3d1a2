/* Momenta that are rational in their parameters, and on shell and conserved identically. Every
 * back end can run them, so trajectories into limits and exact points are both made of these. */
#ifndef CORE_PHYSICS_PHASE_SPACE_PHASE_SPACE_H
#define CORE_PHYSICS_PHASE_SPACE_PHASE_SPACE_H

#include "core/compiler/program/fourvec.h"
#include "core/physics/process/process.h"

/* A stereographic direction, w = (px, py)/(E + pz). */
typedef struct {
    node_t x, y;
} direction_t;

/* size (1 + |w|^2, 2 wx, 2 wy, 1 - |w|^2), which is massless for any w. With `backward`, w = 0 is
 * along -z instead of +z. */
fourvec_t phase_space_massless(program_t *program, node_t size, direction_t w, bool backward);

/* Conserves momentum: `absorber` takes up what is missing, and the massless `recoiler` is rescaled
 * until the absorber has the squared mass `m2`. With a recoiler of -1, it has any mass. The momenta
 * are in process order, incoming ones not reversed. */
void phase_space_balance(program_t *program, fourvec_t *momenta, const process_t *process,
                         int absorber, int recoiler, node_t m2);

/* The same where nothing can be rescaled, at the price of a square root: outgoing `a` and `b`,
 * with the squared masses `m2`, share what the others leave. In that rest frame `a` keeps its
 * direction. */
void phase_space_share(program_t *program, fourvec_t *momenta, const process_t *process, int a,
                       int b, const node_t m2[2]);

/* Boosts along the beam: E + pz grows by `factor`. */
fourvec_t phase_space_boost(program_t *program, fourvec_t k, node_t factor);

#endif
