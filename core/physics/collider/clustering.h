/* Jet algorithms for a few partons. Four-momenta are added. */
#ifndef CORE_PHYSICS_COLLIDER_CLUSTERING_H
#define CORE_PHYSICS_COLLIDER_CLUSTERING_H

#include "core/physics/phase_space/momentum.h"

#include <math.h>

enum { MAX_JET_PARTONS = 4 };

/* The value is the power of pT^2 in the distance (Cacciari, Salam, Soyez, arXiv:0802.1189). */
typedef enum { JETS_ANTI_KT = -1, JETS_CAMBRIDGE = 0, JETS_KT = 1 } jet_algorithm_t;

typedef struct {
    jet_algorithm_t algorithm;
    double radius;
    double ptmin, ymax; /* of a jet that counts */
} jet_definition_t;

/* The inclusive jets, by falling pT. Returns how many. */
int clustering_jets(momentum_t jets[MAX_JET_PARTONS], const jet_definition_t *definition,
                    const momentum_t *partons, int count);

/* The Durham resolution at which three jets become two, for partons in their rest frame. */
double clustering_y23(const momentum_t *partons, int count);

static inline double momentum_pt2(momentum_t p) {
    return p.c[1] * p.c[1] + p.c[2] * p.c[2];
}

static inline double momentum_rapidity(momentum_t p) {
    return log((p.c[0] + p.c[3]) / (p.c[0] - p.c[3])) / 2;
}

#endif
