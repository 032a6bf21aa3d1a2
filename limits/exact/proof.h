/* The exact route: expands an approach in lambda, from a rational point, and looks at each
 * coefficient that is not integrable. */
#ifndef LIMITS_EXACT_PROOF_H
#define LIMITS_EXACT_PROOF_H

#include "core/base/verdict.h"
#include "core/compiler/backend/series.h"
#include "limits/exact/approach.h"

/* The lowest power that is not integrable, and its coefficient: at the threshold, summed over the
 * azimuths. If there is none, the power is 1 - threshold and the coefficient is zero. */
typedef struct {
    double power;
    coefficient_t coefficient;
} pole_t;

typedef struct {
    verdict_t verdict;
    evidence_t evidence;
    exactness_t exactness; /* why it is inconclusive, or the bound of certified evidence */
    size_t structure;      /* the first that fails */
    pole_t *poles;         /* one for each output of the approach */
    size_t count;
} proof_t;

void proof_init(proof_t *proof, const approach_t *approach, const point_t *point);
void proof_clear(proof_t *proof);

#endif
