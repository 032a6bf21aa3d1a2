/* The fibre of a map over a Born point is the set of real-emission points that it takes there. It
 * is cut into sectors, each a unit cube in which one parton is soft at xi = 0 and collinear to one
 * partner at v = 0, and nothing else is unresolved. */
#ifndef LIMITS_INTEGRATED_FIBRE_H
#define LIMITS_INTEGRATED_FIBRE_H

#include "limits/integrated/born_point.h"

typedef enum {
    MAP_DIPOLE,        /* three outgoing partons, of which one keeps its direction */
    MAP_KOSOWER,       /* the same, with two radiators that share the recoil */
    MAP_INITIAL_FINAL, /* the only one for a beam and two outgoing partons */
    MAP_ONE_BEAM,      /* one beam is rescaled, and all that goes out is boosted */
    MAP_BOTH_BEAMS,    /* both are, so that the rest keeps its rapidity */
    MAP_GLOBAL,        /* two outgoing partons merge, and the rest is boosted along them */
} map_kind_t;

typedef struct {
    map_kind_t kind;
    int partner, other; /* places in the Born; MAP_GLOBAL has the partner twice */
    /* The place of the parton that keeps its direction, of the one between Kosower's radiators, or
     * of the one beam; else -1. */
    int special;
} fibre_sector_t;

/* Those of every map. Release the array with free(). */
fibre_sector_t *fibre_sectors(size_t *count, const born_point_t *born);

/* Of the real partons that the map acts on. */
particle_set_t fibre_labels(const fibre_sector_t *sector, const born_point_t *born,
                            const parton_order_t *labelling);

/* A positive number that the labelled sectors of one map, on one set of labels, have in common. */
int fibre_key(const fibre_sector_t *sector, const born_point_t *born,
              const parton_order_t *labelling);

typedef struct {
    particles_t momenta; /* in the frame of the Born */
    double z[2];         /* each of the Born's beams, as a fraction of the real one */
    /* A squared matrix element, times this and f(eta/z)/z for each beam, integrates over
     * dxi/xi dv/v dphi/(2 pi) to what stands in the place of f(eta) times the Born's. */
    double weight;
} fibre_point_t;

fibre_point_t fibre_point(const fibre_sector_t *sector, const born_point_t *born, double xi,
                          double v, double phi);

#endif
