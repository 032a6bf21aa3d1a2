/* What was found in one check of compiled code. It holds no pointer, so it can be copied. */
#ifndef LIMITS_NUMERIC_RESULT_H
#define LIMITS_NUMERIC_RESULT_H

#include "core/base/verdict.h"
#include "limits/kinematics/spike.h"
#include "limits/numeric/oddities.h"

enum { CODE_MAX_TERMS = 65536, RESULT_TERMS = 4608, RESULT_ROWS = 12 };

typedef enum {
    REASON_NOTHING,         /* inconclusive: both sides are zero */
    REASON_NOT_FINITE,      /* inconclusive: NaN or infinity */
    REASON_NOISE,           /* inconclusive: round-off or a cut-off hides the answer */
    REASON_OUTLIERS,        /* inconclusive: too few trajectories differ to be sure */
    REASON_ONE_SIDED,       /* inconclusive: at some points one side alone is singular */
    REASON_JUMPS,           /* inconclusive: it cancels, but single values jump */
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

/* A number for each term that is singular, in the order of the terms. Start from {0}. */
typedef struct {
    int count;
    bool truncated; /* there are more */
    int terms[RESULT_TERMS];
    double values[RESULT_TERMS];
} term_list_t;

void term_list_add(term_list_t *list, int term, double value);

/* 0 if the term is not listed. */
double term_list_find(const term_list_t *list, int term);

/* The coefficients of the singularity on one trajectory: left = real - the sum of the terms. */
typedef struct {
    double real, left, error;
    term_list_t terms;
} row_of_terms_t;

/* A check that is not of one limit has just these, its verdict, `shares` and `shown`. */
typedef struct {
    bool skipped;
    char summary[200], note[400];
} wording_t;

typedef struct {
    verdict_t verdict;
    wording_t wording;
    double factor;  /* if that constant is all by which the real emission is not the tree; or 0 */
    oddity_t shown; /* the point to show, if its count is not 0 */

    reason_t reason;
    ladder_shape_t shape;
    long points, empty;
    oddities_t oddities;
    long cut_short; /* trajectories on which both sides are cut off in the upper two thirds */
    long cut_on_one_side;
    counts_t counts;
    bool averaged; /* over the azimuth, where that may matter */
    /* Over the trajectories that decided it: the median of what is left, relative to the
     * singularity, and of its error; and for a failure, the range of subtraction/real - 1. */
    double left, error;
    double least_excess, most_excess;
    example_t example;

    int term_count;     /* 1 for a plain sum, 0 if it is unknown or varies */
    term_list_t shares; /* of the singularity, in the example of a failure */
    row_of_terms_t rows[RESULT_ROWS];
    int row_count;

    spike_t spikes[SPIKE_COUNT];
} code_result_t;

/* Sets the verdict and the summary. */
void result_set(code_result_t *result, verdict_t verdict, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void result_skip(code_result_t *result, const char *reason);
void result_note(code_result_t *result, const char *note);

#endif
