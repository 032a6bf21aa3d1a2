/* A process of beams and jets: "p p > w+ j", "e- p > e- j j / z", "e+ e- > j j j". */
#ifndef CORE_PHYSICS_COLLIDER_REACTION_H
#define CORE_PHYSICS_COLLIDER_REACTION_H

#include "core/physics/process/process.h"

/* Combine them with |. */
typedef enum { COLLIDER_HADRONS = 1, COLLIDER_DIS = 2, COLLIDER_LEPTONS = 4 } collider_t;

/* The first colourless outgoing particle follows the two beams. */
enum { REACTION_COLOURLESS = 2 };

typedef struct {
    collider_t collider;
    /* With a gluon for each parton. The jets come last. In DIS the lepton is the first beam. */
    process_t born;
    int jets;
    int hadrons[2]; /* 1 for a proton, -1 for an antiproton, 0 for a lepton */
    bool without_z, without_photon;
} reaction_t;

bool reaction_parse(reaction_t *reaction, const char *text, problem_t *problem);

/* The power of alpha_s at leading order: 0 for an inclusive process, and else 1. */
int reaction_order(const reaction_t *reaction);

/* The same without its last jet, which it must have. */
reaction_t reaction_inclusive(const reaction_t *reaction);

/* In thirds of e, what the colourless particles take away from the partons. */
int reaction_charge(const reaction_t *reaction);

/* At a hadron collider: whether the boson decays. */
bool reaction_has_lepton_pair(const reaction_t *reaction);

/* Whether a virtual photon contributes. */
bool reaction_has_photon(const reaction_t *reaction);

#endif
