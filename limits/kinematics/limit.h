/* The unresolved limits of a process, worked out from its light particles.
 *
 * A soft parton's energy, and the angles within a collinear cluster, go like lambda. */
#ifndef LIMITS_KINEMATICS_LIMIT_H
#define LIMITS_KINEMATICS_LIMIT_H

#include "core/physics/process/process.h"

#include <stddef.h>

enum { MAX_CLUSTERS = 2 };

/* A sector (limits/kinematics/sector.h) leaves the rates of its energies and angles open. In a
 * nested one, two partons approach each other inside their cluster. */
typedef enum { RATES_FIXED, RATES_OPEN, RATES_NESTED } rates_kind_t;

/* A cluster holds at most one beam. A parton that is soft and in a cluster is soft-collinear. */
typedef struct {
    particle_set_t soft;
    particle_set_t clusters[MAX_CLUSTERS]; /* 0 if unused */
    bool softer;                           /* the soft energies go like lambda^2 */
    rates_kind_t rates;
    bool quasi; /* the energy goes like 1/lambda, so all masses are as small as the angle */
} limit_t;

/* Every limit with one, or up to two, unresolved partons that leaves a possible process, whether
 * or not a matrix element is singular there. Release the array with free(). */
limit_t *limits_of(size_t *count, const process_t *process, int unresolved);

/* Those that the process would have with `qed`, and in which a real photon takes part. None if it
 * has `qed`. Release the array with free(). */
limit_t *limits_left_out(size_t *count, const process_t *process, int unresolved);

/* Why they are skipped. */
#define LIMIT_NEEDS_QED "the photon is kept hard and apart; --qed checks its limits"

/* Whether those limits are left out of a process that has no other real emission: with fewer than
 * three coloured particles, no pass would say anything of its subtraction. */
bool limits_miss_the_emission(const process_t *process, int unresolved);

#define LIMIT_PHOTON_CHECK "photon-emission"
#define LIMIT_ONLY_QED                                                                             \
    "this process emits no parton, and its photon's limits are skipped; give --qed"

/* Each outgoing heavy particle with each gluon or photon that it can emit.
 * Release the array with free(). */
limit_t *limits_quasi_collinear(size_t *count, const process_t *process);

/* Fails if there is none, or if an incoming particle fixes the energy. */
bool limits_can_be_quasi_collinear(const process_t *process, problem_t *problem);

/* The outgoing partons, and with `qed` the photons. */
particle_set_t limit_soft_candidates(const process_t *process);

/* Whether each of these can be collinear to another of them: two partons can, and with `qed` a
 * photon and a light charge, or a light charge and its antiparticle. */
bool limit_can_cluster(const process_t *process, particle_set_t set);

/* One resolved object is enough only if it, or an incoming boson, is off the light cone. */
bool limit_leaves_a_process(const limit_t *limit, const process_t *process);

/* Number `index` of those that limits_of lists. */
limit_t limit_at(const process_t *process, int unresolved, size_t index);

/* "soft-4", "collinear-1-4", "soft-4-collinear-1-4". */
short_text_t limit_name(const limit_t *limit);

/* Whether a parton is both soft and collinear. */
static inline bool limit_is_soft_collinear(const limit_t *limit) {
    return limit->soft & limit->clusters[0];
}

/* Whether two partons are collinear, and nothing else is unresolved. */
static inline bool limit_is_one_pair(const limit_t *limit) {
    return !limit->soft && set_size(limit->clusters[0]) == 2 && !limit->clusters[1];
}

/* The phase space goes like lambda^(n-1) d lambda, so lambda^-n is the first power that is not
 * integrable. This is n. */
int limit_threshold(const limit_t *limit);

/* The final-state particles that stand for a resolved object: each cluster by its first hard
 * member. */
particle_set_t limit_resolved(const limit_t *limit, const process_t *process);

/* Whether there is such a cluster, and all its members are hard. */
static inline bool limit_can_turn(const limit_t *limit, int cluster) {
    return limit->clusters[cluster] && !(limit->clusters[cluster] & limit->soft);
}

/* Whether a soft parton's recoil turns a collinear pair by as much as its angle. A term's cos(2
 * phi) is then about another axis than the real emission's, and no four turns average both. */
static inline bool limit_has_recoil(const limit_t *limit) {
    return limit->soft && limit_can_turn(limit, 0) && !limit->softer;
}

/* Whether the cluster's parent is a gluon or a photon, so that its spin correlates with the
 * azimuth. */
bool limit_is_averaged(const limit_t *limit, const process_t *process, int cluster);

#endif
