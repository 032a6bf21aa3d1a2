/* What was found in one limit of compiled code. It holds no pointer, so it can be copied. */
#ifndef LIMITS_NUMERIC_RESULT_H
#define LIMITS_NUMERIC_RESULT_H

#include "core/base/verdict.h"
#include "limits/kinematics/spike.h"
#include "limits/numeric/ladder_points.h"

enum { CODE_MAX_TERMS = 512, RESULT_ROWS = 12 };

typedef enum {
    REASON_NOTHING,         /* inconclusive: both sides are zero */
    REASON_NOT_FINITE,      /* inconclusive: NaN or infinity */
    REASON_NOISE,           /* inconclusive: round-off or a cut-off hides the answer */
    REASON_OUTLIERS,        /* inconclusive: too few trajectories differ to be sure */
    REASON_ONE_SIDED,       /* inconclusive: at some points one side alone is singular */
    REASON_CHANGES,         /* inconclusive: it cancels, and deeper down it does not */
    REASON_NO_JET_FUNCTION, /* inconclusive: the sum of terms is singular where the Born is */
    REASON_CANCELS,         /* pass */
    REASON_DIFFERS,         /* fail */
    REASON_MISSING,         /* fail: one side alone is singular, at every point */
} reason_t;

/* Trajectories, by what they showed. */
typedef struct {
    long cancelled, differed;
    long lone;      /* only one side is singular */
    long undecided; /* of which `wild` do not even agree to a per cent */
    long wild;
    long changed; /* among the cancelled */
} counts_t;

/* One trajectory, for the eye: moduli, averaged over the azimuths. NaN at an unusable step. */
typedef struct {
    reading_t reading;
    finding_t finding;
    double real[LADDER_STEPS], remainder[LADDER_STEPS];
} example_t;

/* The coefficients of the singularity on one trajectory: left = real - the sum of the terms. */
typedef struct {
    double real, left, error;
    double terms[CODE_MAX_TERMS];
} row_of_terms_t;

typedef struct {
    verdict_t verdict;
    reason_t reason;
    ladder_shape_t shape;
    long points, empty, not_finite;
    long cut_short; /* trajectories on which both sides are cut off in the upper two thirds */
    long cut_on_one_side;
    counts_t counts;
    bool averaged; /* over the azimuth, where that may matter */
    /* Over the trajectories that decided it: the median of what is left, relative to the
     * singularity, and of its error; and for a failure, the range of subtraction/real - 1. */
    double left, error;
    double least_excess, most_excess;
    example_t example;

    int term_count; /* 1 for a plain sum, 0 if it is unknown or varies */
    int unbalanced; /* the number, from 1, of a term whose momenta are not conserved; or 0 */
    double shares[CODE_MAX_TERMS]; /* of the singularity, in the example of a failure */
    row_of_terms_t rows[RESULT_ROWS];
    int row_count;

    spike_t spikes[SPIKE_COUNT];
} code_result_t;

#endif
