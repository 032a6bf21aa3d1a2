/* A fast look at every limit of a process, to sift candidate repairs. It decides no verdict.
 *
 * A row is one point so deep in one limit that lambda^threshold times a term is its coefficient
 * that is not integrable. Colours and charges have generic values, so no structure hides another.
 */
#ifndef LIMITS_REPAIR_PROBE_H
#define LIMITS_REPAIR_PROBE_H

#include "core/compiler/backend/bigfloat.h"
#include "core/physics/card/channel.h"
#include "limits/kinematics/limit.h"
#include "limits/repair/multiplier.h"

/* A name that a gauge reads as its `dial`. */
#define PROBE_DIAL "repair_dial"

typedef struct {
    limit_t limit;
    size_t limit_index; /* in the order of limits_of */
    size_t azimuths;
    mpfr_ptr momenta; /* for each azimuth */
    mpfr_t noise;     /* anything smaller is integrable */
} row_t;

typedef struct {
    const channel_t *channel;
    uint64_t seed;
    int depth; /* lambda = 2^-depth */
    row_t *rows;
    size_t count;
    long work; /* instructions compiled and run so far */
} probe_t;

void probe_init(probe_t *probe, const channel_t *channel, uint64_t seed, int points, int depth);
void probe_clear(probe_t *probe);

/* `count` zeros at the probe's precision. */
mpfr_ptr probe_numbers(const probe_t *probe, size_t count);
void probe_numbers_free(mpfr_ptr numbers, size_t count);

/* False for a NaN. */
bool probe_is_zero(const probe_t *probe, size_t row, mpfr_srcptr value);

/* Whether a + b is zero in that row. */
bool probe_cancels(const probe_t *probe, size_t row, mpfr_srcptr a, mpfr_srcptr b);

/* Recognises a ratio of the probe's values. */
bool probe_recognise(multiplier_t *multiplier, const probe_t *probe, mpfr_srcptr ratio);

/* Lines of a card, compiled to what they add to real minus subtraction. Do not move it. */
typedef struct {
    probe_t *probe;
    program_t program;
    bigfloat_run_t run;
    mpfr_ptr dial; /* NULL if the lines do not use it */
} gauge_t;

/* `real` may be NULL. Each is false if the lines do not compile; clear the gauge only if true. */
bool gauge_init(gauge_t *gauge, probe_t *probe, const card_t *card, const expr_t *real,
                expr_t *const *terms, size_t term_count);
bool gauge_init_term(gauge_t *gauge, probe_t *probe, const char *text);
void gauge_clear(gauge_t *gauge);

/* NaN where the lines have no value. */
void gauge_read(mpfr_ptr value, gauge_t *gauge, size_t row);

/* The index of a limit of the channel that looks wrong, or -1. */
long probe_suspect_limit(const channel_t *channel, uint64_t seed);

#endif
