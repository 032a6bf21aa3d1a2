/* The terms of an NNLO card that share their first map, as a channel of the process that it leaves.
 *
 * Such terms are singular where a mapped parton is collinear to another, although no real parton
 * is unresolved. Nothing else is singular on that surface, so they must cancel among themselves. */
#ifndef CORE_PHYSICS_CARD_MAPPED_CHANNEL_H
#define CORE_PHYSICS_CARD_MAPPED_CHANNEL_H

#include "core/physics/card/channel.h"

/* In `channel`, the terms with one antenna are the real emission and those with two are subtracted
 * from it. What stands before the first map is taken at one generic emission. Every parton is a
 * gluon, so that every collinear limit is averaged over the azimuth. It must not be moved. */
typedef struct {
    card_t card; /* a view of the whole card, at NLO */
    channel_t *channel;
} mapped_channel_t;

/* Whether this term is the first of such a set. */
bool mapped_channel_starts_at(const channel_t *channel, size_t term);

/* Whether these two legs of the event after the term's first map can be collinear while the real
 * partons are not. */
bool mapped_channel_is_spurious(const channel_t *channel, size_t term, int a, int b);

/* Clear it in any case. */
bool mapped_channel_init(mapped_channel_t *reduction, const channel_t *channel, size_t term,
                         problem_t *problem);
void mapped_channel_clear(mapped_channel_t *reduction);

#endif
