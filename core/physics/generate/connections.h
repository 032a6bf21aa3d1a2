/* The antennae that subtract every single-unresolved limit of a process, at full colour.
 * docs/generate.md has the rules. */
#ifndef CORE_PHYSICS_GENERATE_CONNECTIONS_H
#define CORE_PHYSICS_GENERATE_CONNECTIONS_H

#include "core/physics/card/event.h"

typedef enum {
    RADIATION_GLUON,       /* a gluon, soft or collinear, between two colour charges */
    RADIATION_PAIR,        /* an outgoing gluon splits into quarks */
    RADIATION_GLUON_BEAM,  /* a beam's gluon emits a quark, and enters as its antiquark */
    RADIATION_QUARK_BEAM,  /* a beam's quark is emitted, and a gluon enters */
} radiation_t;

/* One antenna term. Numbers are places in the real process. */
typedef struct {
    radiation_t radiation;
    int unresolved;
    int emitter, partner; /* the hard radiators; but for a gluon, the partner only takes recoil */
    process_t born;       /* the real process with `unresolved` merged into `emitter` */
    const char *antenna;
    leg_list_t legs; /* in the order of the antenna's labels */
} connection_t;

/* Those with one Born process and one unresolved parton are neighbours. Release with free(). */
connection_t *connections_of(size_t *count, const process_t *real);

/* Whether a process that a limit leaves has a phase space and a tree. */
bool born_exists(const process_t *born);

#endif
