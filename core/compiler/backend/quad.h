/* IEEE quadruple precision: Fortran's real(16). It carries momenta and values to and from external
 * code of either precision. Only + - * / are used, so no library is needed. */
#ifndef CORE_COMPILER_BACKEND_QUAD_H
#define CORE_COMPILER_BACKEND_QUAD_H

#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/backend/double.h"

#include <float.h>

#if LDBL_MANT_DIG == 113
typedef long double quadruple_t;
#else
typedef __float128 quadruple_t;
#endif

/* Within the range of a double. */
quadruple_t quad_from_mpfr(mpfr_srcptr x);
quadruple_t quad_from_rational(const fmpq_t x);
void quad_to_mpfr(mpfr_ptr result, quadruple_t x);

/* Runs a program from and to quadruple precision: in MPFR if it is `precise`, else in double. */
typedef struct {
    const program_t *program;
    bool precise;
    bigfloat_run_t bigfloat;
    double_run_t plain;
    double *numbers; /* its inputs, then its outputs */
} quad_run_t;

void quad_run_init(quad_run_t *run, const program_t *program, bool precise);
void quad_run_clear(quad_run_t *run);

/* At a singular point the outputs are not finite. */
void quad_run(quad_run_t *run, quadruple_t *outputs, const quadruple_t *inputs);

#endif
