/* A way into a limit, as a program: from lambda, azimuths and random parameters to momenta.
 *
 * The momenta are rational in all of these, and on shell and conserved identically, so every back
 * end can run them: to its working precision, or exactly. Only massive beams, and
 * decays into massive particles alone, bring a square root. */
#ifndef LIMITS_KINEMATICS_TRAJECTORY_H
#define LIMITS_KINEMATICS_TRAJECTORY_H

#include "core/compiler/program/fourvec.h"
#include "limits/kinematics/sector.h"
#include "limits/kinematics/settings.h"

/* The program's inputs: these, then PARAMETERS_PER_PARTICLE for each particle, then a sector's
 * variables. */
typedef enum {
    INPUT_LAMBDA,
    INPUT_AZIMUTHS, /* the cosine and sine of each cluster's turn */
    INPUT_BOOST = INPUT_AZIMUTHS + 2 * MAX_CLUSTERS, /* e^y along the beam */
    INPUT_PARTICLES,
} trajectory_input_t;

typedef enum {
    PARAMETER_SIZE, /* (E + pz)/2, or a beam's energy */
    PARAMETER_WX,   /* the direction, as w = (px, py)/(E + pz) */
    PARAMETER_WY,
    PARAMETER_Z,  /* the momentum fraction within a cluster */
    PARAMETER_CX, /* the direction within a cluster is w + lambda c */
    PARAMETER_CY,
    PARAMETERS_PER_PARTICLE,
} coordinate_t;

enum {
    TRAJECTORY_MAX_INPUTS =
        INPUT_PARTICLES + PARAMETERS_PER_PARTICLE * PROCESS_MAX_PARTICLES + SECTOR_MAX_VARIABLES
};

/* The inputs of one trajectory. Doubles are rationals, so every back end gets the same point. */
typedef struct {
    double inputs[TRAJECTORY_MAX_INPUTS];
} point_t;

typedef struct {
    /* sqrt(s). It is kept wherever the kinematics allow: not if one massive particle is all that
     * is resolved, nor if a small momentum fraction would leave too little for the masses. */
    double energy;
    double masses[PROCESS_MAX_PARTICLES];
    double edge;     /* momentum fractions come this close to 0 and 1 */
    double rapidity; /* frames are boosted along the beam by up to this much */
    /* For code of a fixed precision. A limit with one collinear pair is taken at opposite azimuths
     * even where no spin correlates with them: their sum has no odd powers of lambda. */
    bool opposite_azimuths;
    bool all_azimuths;   /* every cluster turns: a sum over flavours may hold a gluon anywhere */
    bool fixed_energy;   /* chords keep to `energy` too */
    bool standard_frame; /* as in frame.h; its square roots make the momenta irrational */
} kinematics_t;

kinematics_t kinematics_of(const process_t *process, const settings_t *settings);
kinematics_t kinematics_default(const process_t *process);

/* Fails for a massive beam to which no trajectory can give its mass. */
bool kinematics_can_place(const process_t *process, problem_t *problem);
bool kinematics_can_place_born(const process_t *born, problem_t *problem); /* in no limit */

typedef struct {
    process_t process;
    limit_t limit;
    kinematics_t kinematics;
    int turns[MAX_CLUSTERS]; /* each cluster is taken at 1, 2 or 4 equally spaced azimuths */
    int azimuths; /* their product: the sets of azimuths that a result is averaged over */
    /* One particle takes up the momentum balance, and another's energy keeps it on shell. There is
     * no recoiler (-1) if the absorber is a space-like boson. */
    int absorber, recoiler;
    /* In a quasi-collinear limit, `kinematics` has no masses. The momenta are built with these,
     * times lambda `unit`, and are then divided by that. */
    double small_masses[PROCESS_MAX_PARTICLES], unit;
    bool shares; /* no momentum can be rescaled, so those two share what the others leave */
    /* Outputs: (E, px, py, pz) of each particle in process order, incoming ones not reversed. */
    program_t program;
    /* The same at lambda = 0 and without the boost, but with each cluster's momentum in its first
     * hard member, zero in the others, and soft momenta divided by lambda. */
    program_t resolved;
} trajectory_t;

/* The limit must be one that limits_of or sectors_of lists, or the empty one, which gives resolved
 * points. A sector is entered through its variables, at lambda = SECTOR_OPENING, and has one
 * azimuth for each soft parton in the place of each cluster's. */
void trajectory_init(trajectory_t *trajectory, const process_t *process, const limit_t *limit,
                     const kinematics_t *kinematics);
void trajectory_clear(trajectory_t *trajectory);

/* Rebuilds the momenta in an empty program, which gets the same inputs in the same order. */
void trajectory_import(program_t *program, fourvec_t *momenta, const trajectory_t *trajectory);

/* In a sector, takes each angle that vanishes at these rates at four azimuths. With NULL, any limit
 * is taken at one. */
void trajectory_average(trajectory_t *trajectory, const rates_t *rates);

/* Sets the point's azimuths to set number `azimuth`. */
void trajectory_turn(point_t *point, const trajectory_t *trajectory, int azimuth);

static inline int parameter_index(int particle, coordinate_t parameter) {
    return INPUT_PARTICLES + PARAMETERS_PER_PARTICLE * particle + (int)parameter;
}

static inline int variable_index(const trajectory_t *trajectory, int variable) {
    return parameter_index(trajectory->process.count, 0) + variable;
}

#endif
