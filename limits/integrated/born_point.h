/* A point of the Born process, laid out like a term's mapped momenta: in the order of the
 * real-emission process, with zero in the place of its last outgoing parton. */
#ifndef LIMITS_INTEGRATED_BORN_POINT_H
#define LIMITS_INTEGRATED_BORN_POINT_H

#include "core/physics/phase_space/momentum.h"
#include "limits/kinematics/settings.h"

/* The cost grows like the factorial of the outgoing partons of the real emission. */
enum { BORN_MAX_OUTGOING = 4, MAX_LABELLINGS = 24 };

typedef struct {
    momentum_t p[PROCESS_MAX_PARTICLES];
} particles_t;

typedef struct {
    const process_t *process;
    int radiated; /* the empty place, which radiation fills */
    particles_t momenta;
    double eta[2];   /* each beam's fraction of its hadron; 1 if it is no parton */
    double least[2]; /* fibres go down to this z */
    double scale;    /* the root of the largest invariant of two partons */
    double hardness; /* the smallest such invariant, over the largest */
} born_point_t;

/* Draws `count` central points, or points from the whole resolved region. Returns how many of them
 * are physical; those come first. */
size_t born_points_draw(born_point_t *points, size_t count, const process_t *process,
                        const settings_t *settings, bool wide);

bool born_has_parton(const born_point_t *born, int place);

/* A permutation of the outgoing partons: the label that the particle in each place gets. */
typedef struct {
    int of[PROCESS_MAX_PARTICLES];
} parton_order_t;

/* All of them, the identity first. */
int labellings_of(parton_order_t labellings[MAX_LABELLINGS], const process_t *process);

particles_t labelling_apply(const parton_order_t *labelling, const particles_t *momenta);

#endif
