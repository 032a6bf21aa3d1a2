/* The momenta that a factor of a term sees, and the phase-space maps that change them. */
#ifndef CORE_PHYSICS_CARD_EVENT_H
#define CORE_PHYSICS_CARD_EVENT_H

#include "core/compiler/lang/compile.h"
#include "core/physics/card/catalogue.h"
#include "core/physics/process/process.h"

typedef struct {
    fourvec_t momentum;    /* physical: an incoming one is not reversed */
    particle_set_t origin; /* its label: {4,5} for [45] */
    bool parton;           /* or any other of process_radiators */
    bool mapped;           /* a map has changed it, so its label needs brackets */
} leg_t;

typedef struct {
    int count, incoming;
    leg_t legs[PROCESS_MAX_PARTICLES];
} event_t;

/* Legs of an event, in the order of a call such as (1;4,5): the incoming ones first. */
typedef struct {
    int count, incoming;
    int legs[PROCESS_MAX_PARTICLES];
} leg_list_t;

/* A process's particles with these momenta. */
event_t event_of(const process_t *process, const fourvec_t *momenta);

/* With inputs p1.0, p1.1, ... as the momenta. */
event_t event_of_inputs(program_t *program, const process_t *process);

/* The process of an event that maps have left of `real`, with a gluon for each light leg. */
process_t event_process(const event_t *event, const process_t *real);

/* The leg with this label, or -1. */
int event_find(const event_t *event, particle_set_t origin);

/* A leg's momentum as if it were outgoing. */
fourvec_t event_outgoing(program_t *program, const event_t *event, int leg);

/* Appends "4" or "[45]". */
void event_append_label(text_t *text, const event_t *event, int leg);

/* The map that goes with these three or four legs: ff, if, ii, ff4, if4 or ii4. */
const char *event_default_map(const leg_list_t *radiators);

/* Replaces the three or four `radiators` by two parents, through the formulas map.NAME.*:
 * I and K for final-final, x and K for initial-final, x1, x2 and spectator for initial-initial.
 * The parents take the places of the first and the last hard radiator, and `parents` gets their
 * new positions. A failure sets compiler->failed. */
void event_map(compiler_t *compiler, event_t *event, int parents[2], const char *name,
               const leg_list_t *radiators);

#endif
