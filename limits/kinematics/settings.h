/* What a result may depend on. Cards and compiled code have the same settings, by the same names,
 * on the command line and in the library. */
#ifndef LIMITS_KINEMATICS_SETTINGS_H
#define LIMITS_KINEMATICS_SETTINGS_H

#include "core/physics/process/process.h"

#include <stdint.h>

enum {
    DEFAULT_POINTS = 64,
    MAX_POINTS = 1000000000,
    DEFAULT_DEPTH = 30,
    MAX_DIGITS = 100000,
    /* A trajectory of compiled code costs over a hundred calls, and three must agree on a fault. */
    CODE_DEFAULT_POINTS = 32,
    CODE_LEAST_POINTS = 4,
    CODE_MOST_POINTS = 100000,
};

/* Where a gluon splits. By default, a subtraction that has spin correlations must have the right
 * ones, and one that has none is averaged over the azimuth. */
typedef enum { AZIMUTH_AUTO, AZIMUTH_LOCAL, AZIMUTH_AVERAGED } azimuth_rule_t;

typedef struct {
    uint64_t seed;
    long points; /* trajectories into each limit; other checks may scale their samples with it */
    bool steps;  /* record each limit's approach, step by step */
    bool spikes; /* record spike histograms */

    double energy;                /* sqrt(s) */
    double masses[PDG_HIGGS + 1]; /* of bosons, by PDG code; 0 keeps the usual one */
    double rapidity;              /* frames are boosted along the beam by up to this much */

    /* Cards alone, which run in any precision. */
    long digits;    /* the least working precision of a scan, or 0 to leave it to the scan */
    int depth;      /* limits go down to lambda = 10^-depth */
    bool one_point; /* scan only the trajectory whose number is `point` */
    long point;

    /* Compiled code alone. */
    bool compiled;
    int unresolved;   /* 1 at NLO, 2 at NNLO; a card has its own order */
    bool quad;        /* the code works in quadruple precision, so the scan goes deeper */
    double tolerance; /* of subtraction/real in the limit; 0 is the default for the precision */
    azimuth_rule_t azimuth;
    bool quasi_collinear; /* adds those limits */
} settings_t;

settings_t settings_default(void);
settings_t settings_for_code(void);

/* The settings that are numbers. */
typedef enum {
    SETTING_SEED,
    SETTING_POINTS,
    SETTING_POINT,
    SETTING_DIGITS,
    SETTING_DEPTH,
    SETTING_UNRESOLVED,
    SETTING_ENERGY,
    SETTING_BOOST,
    SETTING_TOLERANCE,
    SETTING_COUNT,
} setting_t;

const char *setting_name(setting_t setting);

/* Fails for text that is no number in the setting's range. The message starts with its name. */
bool settings_read(settings_t *settings, setting_t setting, const char *text, problem_t *problem);

/* What `name` stands for where a mass is given: a particle, or w, e, mu or ta. NULL on failure. */
const particle_t *settings_find_massive(const char *name, problem_t *problem);

/* The mass of one of the process's particles and its antiparticle. A boson's goes into the
 * settings; a space-like one has none. A fermion's changes the limits, so the process gets it. */
bool settings_read_mass(settings_t *settings, process_t *process, const char *name,
                        const char *text, problem_t *problem);

/* In a decay the energy is the mass of the boson that decays: call this once it has been read. */
void settings_decay_at_energy(settings_t *settings, const process_t *process);

/* The one that was given, or else the default for the precision. */
double settings_tolerance(const settings_t *settings);

/* The mass that particle i of the process is given. */
double settings_mass(const settings_t *settings, const process_t *process, int i);

#endif
