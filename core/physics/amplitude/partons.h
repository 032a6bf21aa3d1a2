/* A process with every particle crossed into the final state, and its partons sorted by kind. */
#ifndef CORE_PHYSICS_AMPLITUDE_PARTONS_H
#define CORE_PHYSICS_AMPLITUDE_PARTONS_H

#include "core/compiler/program/fourvec.h"
#include "core/physics/process/process.h"

typedef struct {
    const particle_t *flavour;
    fourvec_t p;
    int label;
} parton_t;

/* A process has as many antiquarks as quarks: `pairs` of each. */
typedef struct {
    const particle_t *boson; /* the last colourless particle, or NULL */
    int colourless, count;   /* particles that are no partons, and partons */
    bool weighted;           /* see amplitude_in_parts */
    int pairs, gluon_count, crossed_quarks;
    parton_t quarks[PROCESS_MAX_PARTICLES], antiquarks[PROCESS_MAX_PARTICLES];
    parton_t gluons[PROCESS_MAX_PARTICLES];
} partons_t;

/* The flavours alone if `momenta` is NULL; `program` is then unused. */
partons_t partons_sort(program_t *program, const process_t *process, const fourvec_t *momenta);

#endif
