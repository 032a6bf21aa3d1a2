/* What the loop must be at each point, for one Born: the formula of core/formulas/virtual.ant, with
 * the colour correlations of that Born, and the built-in finite part. */
#ifndef VERIFY_CHECKS_VIRTUAL_PREDICTION_H
#define VERIFY_CHECKS_VIRTUAL_PREDICTION_H

#include "verify/checks/virtual/borns.h"
#include "verify/checks/virtual/loop_points.h"

enum { MAX_PAIRS = PROCESS_MAX_PARTICLES * (PROCESS_MAX_PARTICLES - 1) / 2 };

static inline int pair_index(int i, int j) {
    return i < j ? j * (j - 1) / 2 + i : i * (i - 1) / 2 + j;
}

/* In units of alpha_s/(2 pi) times the Born:
 *     pole1 = constant + 2 sum_{i<j} correlations * logs. */
typedef struct {
    double pole2, pole1, finite;
    double constant, correlations[MAX_PAIRS], logs[MAX_PAIRS];
    double beta0, yukawa; /* -d log/d log mu^2 of alpha_s, and of a squared Yukawa coupling */
    double dred_shift;    /* of the finite part, with alpha_s in MS-bar */
    double casimirs[PROCESS_MAX_PARTICLES];
    double tree; /* NaN if there is none, or if nothing depends on it */
} loop_terms_t;

typedef enum {
    VARIANT_USUAL,
    VARIANT_LEADING_COLOUR,   /* the term in N alone, without N_F */
    VARIANT_MORE_FLAVOURS,    /* by one */
    VARIANT_OTHER_PARAMETERS, /* electroweak ones, further off than a provider's are */
    VARIANTS,
} loop_variant_t;

typedef struct {
    loop_terms_t (*at)[VARIANTS]; /* each point */
    bool has_correlations, has_finite;
    problem_t no_correlations, no_finite; /* why */
    bool mixes;                           /* the tree needs a CKM matrix without zeros */
} prediction_t;

/* Gives the trees alone, which is quick. Fails for bad parameters. Clear it in any case. */
bool prediction_init(prediction_t *prediction, const born_t *born, const loop_point_t *points,
                     const loop_request_t *request, problem_t *problem);

/* Adds all else. */
bool prediction_complete(prediction_t *prediction, const born_t *born, const loop_point_t *points,
                         const loop_request_t *request, problem_t *problem);

void prediction_clear(prediction_t *prediction);

#endif
