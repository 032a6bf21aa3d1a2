/* A fast look at every limit of a card's process, to sift candidate repairs. It decides no verdict.
 *
 * Each point is so deep in its limit that lambda^threshold times a line is its residue. Colours and
 * charges have generic values, so no structure hides another. */
#ifndef LIMITS_REPAIR_DEEP_POINTS_H
#define LIMITS_REPAIR_DEEP_POINTS_H

#include "core/compiler/backend/bigfloat.h"
#include "core/physics/card/channel.h"
#include "limits/kinematics/limit.h"
#include "limits/repair/multiplier.h"
#include "limits/repair/residues.h"

/* A name that an evaluator reads as its `unknown`. */
#define UNKNOWN_FACTOR "repair_unknown"

typedef struct {
    limit_t limit;
    size_t limit_index; /* in the order of limits_of */
    size_t azimuths;
    mpfr_ptr momenta; /* for each azimuth */
    mpfr_ptr shallow; /* the first of them far from the limit, where it sets the scale */
} deep_point_t;

typedef struct {
    const channel_t *channel;
    uint64_t seed;
    int depth; /* lambda = 2^-depth */
    deep_point_t *points;
    size_t count;
    long work; /* instructions compiled and run so far */
} deep_points_t;

/* So many in each limit. The residues get a row for each, with its noise and nothing else. */
void deep_points_init(deep_points_t *points, residues_t *residues, const channel_t *channel,
                      uint64_t seed, int each, int depth);
void deep_points_clear(deep_points_t *points);

/* Recognises a ratio of residues. */
bool deep_points_recognise(multiplier_t *multiplier, const deep_points_t *points,
                           mpfr_srcptr ratio);

/* Lines of a card, compiled to what they add to real minus subtraction. Do not move it. */
typedef struct {
    deep_points_t *points;
    program_t program;
    bigfloat_run_t run;
    mpfr_ptr unknown; /* NULL if the lines do not use it */
} evaluator_t;

/* `real` may be NULL. Each is false if the lines do not compile; clear it only if true. */
bool evaluator_init(evaluator_t *evaluator, deep_points_t *points, const card_t *card,
                    const expr_t *real, expr_t *const *terms, size_t term_count);
bool evaluator_init_card(evaluator_t *evaluator, deep_points_t *points, const card_t *card);
bool evaluator_init_term(evaluator_t *evaluator, deep_points_t *points, const char *text);
void evaluator_clear(evaluator_t *evaluator);

/* The residue at point number `row`; NaN where the lines have no value. */
void evaluator_residue(mpfr_ptr value, evaluator_t *evaluator, size_t row);

/* The index of a limit of the channel that looks wrong, or -1. */
long deep_points_suspect_limit(const channel_t *channel, uint64_t seed);

#endif
