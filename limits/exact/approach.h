/* A card's real matrix element and terms along a trajectory, each weighted by the observable on
 * its own momenta: one program, with the trajectory's inputs. */
#ifndef LIMITS_EXACT_APPROACH_H
#define LIMITS_EXACT_APPROACH_H

#include "core/physics/card/channel.h"
#include "limits/kinematics/trajectory.h"

/* A typical energy of a parton, in GeV, for the observable. */
enum { APPROACH_SCALE = 256 };

/* Each structure's outputs. Term t is PART_TERMS + t, if the terms were asked for. */
typedef enum { PART_REAL, PART_REMAINDER, PART_TERMS } part_t;

typedef struct {
    const channel_t *channel;
    trajectory_t trajectory;
    program_t program;
    size_t structure_count;
    size_t parts; /* outputs per structure */
    int threshold;
} approach_t;

void approach_init(approach_t *approach, const channel_t *channel, const limit_t *limit,
                   bool with_terms);

/* Starts one with no channel and no outputs, for the caller to build on its momenta. */
event_t approach_start(approach_t *approach, const process_t *process, const limit_t *limit);
void approach_clear(approach_t *approach);

static inline size_t approach_output(const approach_t *approach, size_t structure, size_t part) {
    return structure * approach->parts + part;
}

#endif
