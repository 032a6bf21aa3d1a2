/* One part of a cross section, for one initial state, as a program: squared matrix elements at
 * g_s = 1, times the parton densities, summed over the subprocesses. Its first output goes with
 * the event itself, and each other with the event that one map makes of it. */
#ifndef VERIFY_CHECKS_XSEC_WEIGHTS_H
#define VERIFY_CHECKS_XSEC_WEIGHTS_H

#include "core/compiler/vector/batch.h"
#include "verify/checks/xsec/subprocess.h"

/* Four outgoing partons have twelve final-final maps. */
enum { MAX_MAPS = 12 };

/* In the virtual part, a beam's parton either keeps its fraction x, or comes from one at x/z. */
typedef enum { DENSITY_AT_X, DENSITY_ABOVE_X, DENSITY_PLACES } density_place_t;

typedef enum {
    FRACTION_Z,
    FRACTION_COMPLEMENT, /* 1 - z */
    FRACTION_LOG,
    FRACTION_LOG_COMPLEMENT,
    FRACTION_LOG_MEAN, /* log((1 + z)/2) */
    FRACTION_JACOBIAN,
    FRACTION_LOG_RANGE, /* log(1 - x) */
    FRACTION_INPUTS,
} fraction_input_t;

/* The program's inputs. The momenta are in the order of the reaction. */
enum {
    WEIGHTS_DENSITIES, /* by place, beam and parton */
    WEIGHTS_FRACTIONS = WEIGHTS_DENSITIES + DENSITY_PLACES * 2 * PDF_PARTONS, /* by beam */
    WEIGHTS_MU_R2 = WEIGHTS_FRACTIONS + 2 * FRACTION_INPUTS,
    WEIGHTS_LOG_SCALES, /* log(muR^2/muF^2) */
    WEIGHTS_MOMENTA,
    WEIGHTS_INPUTS = WEIGHTS_MOMENTA + 4 * PROCESS_MAX_PARTICLES,
};

static inline int weights_densities(density_place_t place, int beam) {
    return WEIGHTS_DENSITIES + (2 * (int)place + beam) * PDF_PARTONS;
}

typedef struct {
    xsec_part_t part;
    int initial_state;
    batch_t *batch; /* NULL if nothing contributes */
    size_t length;  /* of the program */
    leg_list_t maps[MAX_MAPS];
    int map_count;
} weights_t;

/* Fills in all but the first two fields. */
bool weights_compile(weights_t *weights, const xsec_t *xsec, const subprocesses_t *subprocesses,
                     problem_t *problem);

#endif
