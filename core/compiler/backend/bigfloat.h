/* Runs a program in MPFR at a fixed precision, with no allocation per point. */
#ifndef CORE_COMPILER_BACKEND_BIGFLOAT_H
#define CORE_COMPILER_BACKEND_BIGFLOAT_H

#include "core/compiler/program/program.h"

typedef struct bigfloat_step bigfloat_step_t;

/* The working storage for one thread. The program must outlive it and stay as it is. */
typedef struct {
    const program_t *program;
    mpfr_ptr inputs; /* set these, then run */
    mpfr_ptr values; /* one per instruction */
    bigfloat_step_t *steps;
    size_t step_count;
} bigfloat_run_t;

void bigfloat_run_init(bigfloat_run_t *run, const program_t *program, mpfr_prec_t bits);
void bigfloat_run_clear(bigfloat_run_t *run);

/* Each operation is rounded to nearest. */
run_status_t bigfloat_run(bigfloat_run_t *run);

mpfr_srcptr bigfloat_output(const bigfloat_run_t *run, size_t index);

#endif
