/* The unresolved limits of a process, worked out from its partons.
 *
 * A soft parton's energy, and the angles within a collinear cluster, go like lambda. */
#ifndef LIMITS_KINEMATICS_LIMIT_H
#define LIMITS_KINEMATICS_LIMIT_H

#include "core/physics/process/process.h"

#include <stddef.h>

enum { MAX_CLUSTERS = 2 };

/* A cluster holds at most one beam. A parton that is soft and in a cluster is soft-collinear. */
typedef struct {
    particle_set_t soft;
    particle_set_t clusters[MAX_CLUSTERS]; /* 0 if unused */
} limit_t;

/* Every limit with one, or up to two, unresolved partons that leaves a possible process, whether
 * or not a matrix element is singular there. Release the array with free(). */
limit_t *limits_of(size_t *count, const process_t *process, int unresolved);

/* "soft-4", "collinear-1-4", "soft-4-collinear-1-4"; release with free(). */
char *limit_name(const limit_t *limit);

/* The phase space goes like lambda^(n-1) d lambda, so lambda^-n is the first power that is not
 * integrable. This is n. */
int limit_threshold(const limit_t *limit);

/* The final-state particles that stand for a resolved object: each cluster by its first hard
 * member. */
particle_set_t limit_resolved(const limit_t *limit, const process_t *process);

/* Whether the cluster's parent is a gluon, so that its spin correlates with the azimuth. */
bool limit_is_averaged(const limit_t *limit, const process_t *process, int cluster);

/* How many sets of azimuths the average takes: 1, 4 or 16. */
int limit_azimuths(const limit_t *limit, const process_t *process);

/* In set number `azimuth`, this cluster is turned by so many right angles. */
int limit_quarter_turns(const limit_t *limit, const process_t *process, int azimuth, int cluster);

/* The incoming boson that is space-like, as in DIS, or -1. */
int process_exchanged_boson(const process_t *process);

#endif
