/* The particles that a process string can name. Leptons are massless, and so are all quarks but the
 * top, which therefore counts as no parton. A process may give others a mass. */
#ifndef CORE_PHYSICS_PROCESS_PARTICLE_H
#define CORE_PHYSICS_PROCESS_PARTICLE_H

#include "core/base/problem.h"

typedef enum {
    PDG_DOWN = 1,
    PDG_UP = 2,
    PDG_BOTTOM = 5,
    PDG_TOP = 6,
    PDG_ELECTRON = 11,
    PDG_TAU = 15,
    PDG_GLUON = 21,
    PDG_PHOTON = 22,
    PDG_Z = 23,
    PDG_W = 24,
    PDG_HIGGS = 25,
} pdg_t;

/* Particles are entries of one table, so equal particles are equal pointers. */
typedef struct {
    const char *name; /* MadGraph's, and a* for a virtual photon */
    const char *slug; /* the name in check ids: ux, wp */
    int pdg;          /* negative for antiparticles */
    int charge;       /* in thirds of e */
    const char *mass; /* the default in GeV, or NULL if massless; for a*, its virtuality */
} particle_t;

/* By name, in either case, or by PDG code. NULL on failure. */
const particle_t *particle_find(const char *name, problem_t *problem);

/* NULL if there is none. 22 is the real photon. */
const particle_t *particle_from_pdg(int pdg);
const particle_t *particle_anti(const particle_t *particle);

bool particle_is_quark(const particle_t *particle); /* or antiquark; not the top */
bool particle_is_top(const particle_t *particle);   /* or antitop */
bool particle_is_gluon(const particle_t *particle);
bool particle_is_parton(const particle_t *particle);

#endif
