/* What can be cut on, put in a histogram or taken as a moment. All of it is infrared safe. */
#ifndef CORE_PHYSICS_COLLIDER_MEASURABLES_H
#define CORE_PHYSICS_COLLIDER_MEASURABLES_H

#include "core/physics/collider/clustering.h"
#include "core/physics/collider/reaction.h"

typedef struct {
    const reaction_t *reaction;
    double q2;
    const momentum_t *colourless, *partons; /* outgoing, in the order of the reaction */
    int colourless_count, parton_count;
    momentum_t jets[MAX_JET_PARTONS];
    int jet_count;
} final_state_t;

/* Combine them with |. */
typedef enum {
    MEASURES_JETS = 1,
    MEASURES_LEPTONS = 2,
    MEASURES_RADIATION = 4, /* it vanishes for the inclusive Born, and so can stand for a jet cut */
    MEASURES_DIRECTION = 8, /* it changes sign when the beams are exchanged */
} measurable_trait_t;

typedef struct {
    const char *name;
    unsigned colliders, traits;
    double (*of)(const final_state_t *state); /* NaN where it is not defined */
} measurable_t;

/* NULL on failure. */
const measurable_t *measurable_find(const reaction_t *reaction, const char *name,
                                    problem_t *problem);

#endif
