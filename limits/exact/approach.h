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
    rates_t rates; /* in a sector */
} approach_t;

void approach_init(approach_t *approach, const channel_t *channel, const limit_t *limit,
                   bool with_terms);

/* The same without the observable, and so without the maps that only it sees. */
void approach_init_bare(approach_t *approach, const channel_t *channel, const limit_t *limit);

/* Starts one with no channel and no outputs, for the caller to build on its momenta. */
event_t approach_start(approach_t *approach, const process_t *process, const limit_t *limit);
void approach_clear(approach_t *approach);

/* Picks one limit of a sector, at one azimuth or averaged over those of its small angles. */
void approach_set_rates(approach_t *approach, const rates_t *rates, bool averaged);

static inline size_t approach_output(const approach_t *approach, size_t structure, size_t part) {
    return structure * approach->parts + part;
}

#endif
