/* What is left over in one failing limit, and which terms take part. */
#ifndef LIMITS_REPAIR_SHARES_H
#define LIMITS_REPAIR_SHARES_H

#include "core/physics/card/channel.h"
#include "limits/kinematics/limit.h"

enum { PROFILE_POINTS = 5 };

extern const double profile_fractions[PROFILE_POINTS];

typedef struct {
    size_t term;
    double power; /* of lambda */
    double share; /* of the reference; NaN if its power is another */
} share_t;

/* One structure that is not integrable. The reference is the real emission if that has the
 * leftover's power, and else the leftover itself. */
typedef struct {
    size_t structure;
    double power;
    bool real_is_reference;
    double leftover; /* over the reference */
    share_t *shares; /* of the terms that are singular */
    size_t count;
    double profile[PROFILE_POINTS]; /* the leftover over the real emission, or over its middle */
} structure_shares_t;

typedef struct {
    structure_shares_t *structures;
    size_t count;
    int parton; /* whose momentum fraction the profiles follow, or -1 if there are none */
} shares_t;

/* From the series at one point; empty if there is none, or if nothing is left over. */
shares_t shares_of(const channel_t *channel, const limit_t *limit, uint64_t seed);
void shares_clear(shares_t *shares);

#endif
