/* One Monte Carlo integral of a cross section: one program of weights, over one phase space.
 *
 * A partition of unity cuts the real emission's into sectors, as Frixione, Kunszt and Signer do
 * (hep-ph/9512328). In each, only one parton can be soft, or collinear to its partner, and the
 * point is the inverse of an antenna's map on a Born point. */
#ifndef VERIFY_CHECKS_XSEC_CELL_H
#define VERIFY_CHECKS_XSEC_CELL_H

#include "core/base/strata.h"
#include "verify/checks/xsec/weights.h"

/* Four outgoing partons have the most. */
enum { MAX_BRANCHINGS = 24 };

/* The outputs of a cell's kinematics. After the momenta of the event come those of each mapped one.
 */
enum {
    KINEMATICS_MEASURE,   /* of the branching, with the partition */
    KINEMATICS_FRACTIONS, /* of the two beams */
    KINEMATICS_MOMENTA = KINEMATICS_FRACTIONS + 2,
};

typedef struct {
    const xsec_t *xsec;
    const weights_t *weights;
    branching_t branching; /* of the real part */
    process_t pattern;     /* of its events */
    batch_t *kinematics;   /* of the variables of collision.h */
    size_t outputs, length;
} cell_t;

/* Returns how many. */
int cell_branchings(branching_t branchings[MAX_BRANCHINGS], const reaction_t *reaction);

/* Fills in all but the first three fields. */
bool cell_compile(cell_t *cell, problem_t *problem);

/* A real point is two events, a right angle apart in the azimuth. That cancels the spin
 * correlations of a gluon that splits, which the antennae average over. */
static inline int cell_turns(const cell_t *cell) {
    return cell->weights->part == XSEC_REAL ? 2 : 1;
}

/* ---- Its integrand, in pb */

/* Room for one thread; release it with free(). */
typedef struct workspace workspace_t;
workspace_t *workspace_new(void);

int cell_dimensions(const cell_t *cell);
void cell_evaluate(const cell_t *cell, workspace_t *workspace, chunk_t *chunk);

#endif
