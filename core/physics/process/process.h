/* A partonic process, as MadGraph writes it: "u u~ > z g g". */
#ifndef CORE_PHYSICS_PROCESS_PROCESS_H
#define CORE_PHYSICS_PROCESS_PROCESS_H

#include "core/base/text.h"
#include "core/physics/process/particle.h"

/* So that a particle's label is one digit. */
enum { PROCESS_MAX_PARTICLES = 9 };

/* In code, particles count from 0; labels, as users see them, count from 1. */
typedef struct {
    int count, incoming;
    const particle_t *particles[PROCESS_MAX_PARTICLES];
    double masses[PDG_TAU + 1]; /* of quarks and leptons, by PDG code; 0 keeps the usual one */
    bool qed;                   /* photons can be unresolved */
} process_t;

/* A set of a process's particles: bit i is particle i. */
typedef unsigned particle_set_t;

static inline bool set_has(particle_set_t set, int particle) {
    return set >> particle & 1U;
}

static inline int set_size(particle_set_t set) {
    return __builtin_popcount(set);
}

/* The lowest member of a set that is not empty. */
static inline int set_first(particle_set_t set) {
    return __builtin_ctz(set);
}

/* Reads the notation of notation.h, and checks that charge and quark number are conserved. */
bool process_parse(process_t *process, const char *text, problem_t *problem);

/* "u u~ > z g g" and "u_ux_to_z_g_g". */
short_text_t process_text(const process_t *process);
short_text_t process_slug(const process_t *process);

bool process_equal(const process_t *a, const process_t *b);

/* The others keep their order. */
process_t process_without(const process_t *process, int outgoing);

/* The product of n! over each set of n identical outgoing particles. */
unsigned long process_symmetry_factor(const process_t *process);

/* Particle i as if it were outgoing: the antiparticle of an incoming one. */
const particle_t *process_outgoing(const process_t *process, int i);

/* The incoming boson that is space-like, as in DIS, or -1. */
int process_exchanged_boson(const process_t *process);

/* Whether it is one h among partons alone, which couples to gluons through a heavy top quark. */
bool process_has_lone_higgs(const process_t *process);

/* In GeV: the one that the process gives particle i, or else its usual one. */
double process_mass(const process_t *process, int i);

/* The gluons and the massless quarks. */
particle_set_t process_partons(const process_t *process);

/* What jets are made of: the partons, and with `qed` the photons and massless charged leptons. */
particle_set_t process_light(const process_t *process);

/* The quarks and leptons that have a mass. */
particle_set_t process_heavy(const process_t *process);

/* What can stand in an antenna: all that is light, the heavy quarks, and with `qed` any charge. */
particle_set_t process_radiators(const process_t *process);

/* The real ones. */
particle_set_t process_photons(const process_t *process);

particle_set_t process_final_state(const process_t *process);

/* The outgoing particle with the net flavour of these, all taken as outgoing: a gluon, which also
 * stands for a photon, if they have none, and NULL if no one particle has it. */
const particle_t *process_parent(const process_t *process, particle_set_t partons);

#endif
