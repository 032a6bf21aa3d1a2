/* The antenna terms of a real emission, in the units of tree_summed with g_s = 1. */
#ifndef CORE_PHYSICS_GENERATE_SPLITTINGS_H
#define CORE_PHYSICS_GENERATE_SPLITTINGS_H

#include "core/physics/card/event.h"

typedef enum {
    SPLITTING_GLUON,          /* -2 X T_I.T_K: a gluon between two colour-connected partons */
    SPLITTING_QUARK_PAIR,     /* 2 T_F X: an outgoing gluon has split into quarks */
    SPLITTING_GLUON_TO_QUARK, /* 2 C_F X: an incoming gluon enters the Born as a quark */
    SPLITTING_QUARK_TO_GLUON, /* 2 T_F X: and the reverse */
} splitting_kind_t;

/* All particles are numbered as in the real emission. */
typedef struct {
    splitting_kind_t kind;
    const char *antenna;
    leg_list_t legs;          /* in the order of the antenna's labels */
    int unresolved;           /* the one of them that the map removes */
    int emitter;              /* which has its parent's place */
    int partner;              /* the other radiator, or the spectator that takes the recoil */
    const particle_t *parent; /* the emitter in the Born */
} splitting_t;

/* Gluons come first, by colour connection. Release with free(). */
splitting_t *splittings_of(size_t *count, const process_t *real);

#endif
