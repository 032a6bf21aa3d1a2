/* Runs a program in Arb's ball arithmetic: each output is an interval that holds the true value. */
#ifndef CORE_COMPILER_BACKEND_BALL_H
#define CORE_COMPILER_BACKEND_BALL_H

#include "core/compiler/program/program.h"

/* The working storage for one thread. The program must outlive it and stay as it is. */
typedef struct {
    const program_t *program;
    arb_ptr inputs; /* set these, then run */
    arb_ptr values; /* one per instruction */
} ball_run_t;

void ball_run_init(ball_run_t *run, const program_t *program);
void ball_run_clear(ball_run_t *run);

/* RUN_UNDECIDED asks for more bits; every other status is certain. */
run_status_t ball_run(ball_run_t *run, slong bits);

arb_srcptr ball_output(const ball_run_t *run, size_t index);

/* One operation; `b` is ignored by those with one operand. */
run_status_t ball_apply(arb_t result, op_t op, const arb_t a, const arb_t b, slong bits);

/* log10 of the midpoint's magnitude, at any exponent; minus infinity for zero. */
double ball_log10(const arb_t value);

/* log10 of the largest magnitude in the ball. */
double ball_log10_bound(const arb_t value);

#endif
