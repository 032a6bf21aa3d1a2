/* Runs a program on one point in double precision. */
#ifndef CORE_COMPILER_BACKEND_DOUBLE_H
#define CORE_COMPILER_BACKEND_DOUBLE_H

#include "core/base/input/number.h"
#include "core/compiler/program/program.h"

/* The working storage for one thread. The program must outlive it and stay as it is. */
typedef struct {
    const program_t *program;
    double *values; /* one per instruction */
} double_run_t;

void double_run_init(double_run_t *run, const program_t *program);
void double_run_clear(double_run_t *run);

/* IEEE arithmetic throughout: a singular point gives infinities or NaN. */
void double_run(double_run_t *run, double *outputs, const double *inputs);

#endif
