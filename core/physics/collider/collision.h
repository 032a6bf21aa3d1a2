/* The Born phase space of a reaction. Random numbers become variables in double, where logarithms
 * are cheap. A program makes momenta of them, on shell and conserved in any precision.
 *
 * The first hadron runs along +z. DIS is in the Breit frame, with the boson along -z. */
#ifndef CORE_PHYSICS_COLLIDER_COLLISION_H
#define CORE_PHYSICS_COLLIDER_COLLISION_H

#include "core/physics/collider/reaction.h"
#include "core/physics/phase_space/branching.h"

typedef struct {
    double low, high;
} bounds_t;

typedef struct {
    reaction_t reaction;
    double energy;
    /* The boson's |q^2|, and Bjorken's x and y. In DIS, a fixed one makes the result differential.
     */
    bounds_t q2, x, y;
    double mass, width; /* of the resonance in a lepton pair */
    double pt;          /* above which a jet at a hadron collider is mostly drawn */
    bool pt_is_cut;     /* no Born point below it counts */
} collision_t;

/* A branching has three variables, in the order of branching_variables_t. */
typedef enum {
    COLLISION_Q2,
    COLLISION_X,
    COLLISION_PT,
    COLLISION_JET,   /* exp(rapidity) */
    COLLISION_BOSON, /* the same */
    COLLISION_COSINE,
    COLLISION_AZIMUTH,
    COLLISION_HARD,                      /* the branching that gives DIS and e+ e- their last jet */
    COLLISION_REAL = COLLISION_HARD + 3, /* and that of the real emission */
    COLLISION_VARIABLES = COLLISION_REAL + 3,
} collision_variable_t;

/* Random numbers between 0 and 1, and how many have been taken. That does not depend on them. */
typedef struct {
    const double *r;
    int used;
} dice_t;

static inline double dice_roll(dice_t *dice) {
    return dice->r[dice->used++];
}

/* Returns what multiplies the squared matrix element and each beam's x f(x), in GeV^-2. It is zero
 * outside the phase space. A real emission can pass the cuts when its Born point does not. */
double collision_draw(double *variables, const collision_t *collision, dice_t *dice, bool real);

/* tan(phi/2), with its Jacobian multiplied into `weight`. */
double collision_draw_azimuth(double *weight, dice_t *dice);

/* The momenta of reaction.born. */
void collision_momenta(fourvec_t *momenta, program_t *program, const collision_t *collision,
                       const node_t *variables);

/* The momentum fraction of an incoming parton. */
node_t collision_fraction(program_t *program, const collision_t *collision, const node_t *variables,
                          fourvec_t parton);

#endif
