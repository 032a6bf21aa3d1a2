/* One phase-space point from a user's file, as exact rationals, and the particles it is for. */
#ifndef CORE_PHYSICS_MOMENTA_RECORD_H
#define CORE_PHYSICS_MOMENTA_RECORD_H

#include "core/base/input/number.h"

enum { RECORD_MAX_PARTICLES = 16 };

typedef struct {
    const char *name;
    int pdg;
    bool off_shell;           /* a virtual photon: any mass will do */
    const fmpq *mass_squared; /* NULL if it has none */
    const char *mass_name;    /* of the parameter that sets it */
} species_t;

bool species_is_massless(const species_t *species);

/* The particles of a process, the incoming ones first. */
typedef struct {
    size_t count, incoming;
    species_t species[RECORD_MAX_PARTICLES];
} roster_t;

typedef struct {
    size_t count;
    fmpq *p;    /* (E, px, py, pz) of each particle in process order; incoming energies positive */
    int digits; /* the most significant digits that any component was written with */
    int line;   /* where it starts in its file */
} record_t;

void record_init(record_t *event, size_t count);
void record_clear(record_t *event);

/* Stores a component as it was read. */
void record_set(record_t *event, size_t particle, size_t component, const number_t *number);

/* The Minkowski product of two four-vectors. */
void record_dot(fmpq_t result, const fmpq *p, const fmpq *q);

/* Puts the particles into the process's order, given their PDG codes in the present one; each
 * stays incoming or outgoing. Fails if they are not the process's. Messages carry no place. */
bool record_sort(record_t *event, const int *pdg, const roster_t *roster, problem_t *problem);

/* Names a parton that is exactly soft, or two that are exactly collinear, if there are any. */
bool record_find_singularity(const record_t *event, const roster_t *roster, problem_t *problem);

#endif
