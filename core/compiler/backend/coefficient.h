/* A coefficient of a series: an exact rational, or a ball once a square root has left the
 * rationals. */
#ifndef CORE_COMPILER_BACKEND_COEFFICIENT_H
#define CORE_COMPILER_BACKEND_COEFFICIENT_H

#include "core/compiler/program/program.h"

/* A choice: the bits between the two are what round-off may use up before a zero goes unseen. */
enum { COEFFICIENT_BITS = 384, COEFFICIENT_ZERO_BITS = 200 };

typedef struct {
    bool inexact;
    fmpq_t rational;
    arb_t ball;
} coefficient_t;

/* What a computation had to take on trust. Start from {0}.
 *
 * A sum of balls that holds zero, and is below 2^-COEFFICIENT_ZERO_BITS of its largest summand, is
 * set to zero. One that holds zero and is wider makes the status RUN_UNDECIDED. */
typedef struct {
    run_status_t status;
    bool rounded;       /* some ball was set to zero */
    double log10_bound; /* the largest of those, relative to its summands */
    double cost;        /* of the exact arithmetic so far: see rational_cost */
} exactness_t;

void coefficient_init(coefficient_t *c); /* to zero */
void coefficient_clear(coefficient_t *c);
bool coefficient_is_zero(const coefficient_t *c);
double coefficient_to_double(const coefficient_t *c);

/* result = a op b, or op a with `b` ignored. `result` may be an operand. */
void coefficient_apply(coefficient_t *result, op_t op, const coefficient_t *a,
                       const coefficient_t *b, exactness_t *exactness);

#endif
