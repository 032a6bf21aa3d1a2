/* One phase-space point from a user's file, as exact rationals, and the particles it is for. */
#ifndef CORE_PHYSICS_MOMENTA_EXACT_POINT_H
#define CORE_PHYSICS_MOMENTA_EXACT_POINT_H

#include "core/base/input/number.h"

enum { EXACT_POINT_MAX_PARTICLES = 16 };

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
    species_t species[EXACT_POINT_MAX_PARTICLES];
} species_list_t;

/* Finds each particle among these PDG codes, on its own side; false if one is missing. */
bool species_match(size_t *order, const int *pdg, const species_list_t *particles);

/* Sets these codes beside those of the process. */
void species_explain(const int *pdg, const species_list_t *particles, problem_t *problem);

typedef struct {
    size_t count;
    fmpq *p;    /* (E, px, py, pz) of each particle in process order; incoming energies positive */
    int digits; /* the most significant digits that any component was written with */
    int line;   /* where it starts in its file */
    bool generated; /* it is a generator's event, so its particles are known by their codes */
    double
        masses[EXACT_POINT_MAX_PARTICLES]; /* as the event states them; NaN for a decayed boson */
    bool off_shell,
        projected; /* what shell_restore found of a z or w, and did to massive partons */
} exact_point_t;

void exact_point_init(exact_point_t *event, size_t count);
void exact_point_clear(exact_point_t *event);

/* Stores a component as it was read. */
void exact_point_set(exact_point_t *event, size_t particle, size_t component,
                     const number_t *number);

/* The Minkowski product of two four-vectors. */
void exact_point_dot(fmpq_t result, const fmpq *p, const fmpq *q);

/* Puts the particles into the process's order, given their PDG codes in the present one; each
 * stays incoming or outgoing. False if they are not the process's. */
bool exact_point_sort(exact_point_t *event, const int *pdg, const species_list_t *particles);

/* Names a parton that is exactly soft, or two that are exactly collinear, if there are any. */
bool exact_point_find_singularity(const exact_point_t *event, const species_list_t *particles,
                                  problem_t *problem);

#endif
