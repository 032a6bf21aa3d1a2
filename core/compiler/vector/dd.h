/* One double-double, high + low, to and from MPFR. */
#ifndef CORE_COMPILER_VECTOR_DD_H
#define CORE_COMPILER_VECTOR_DD_H

#include "core/base/flint.h"

enum { DD_WORKING_BITS = 128 };

void dd_from_mpfr(double *high, double *low, mpfr_srcptr value);
void dd_to_mpfr(mpfr_ptr value, double high, double low);

typedef int mpfr_function_t(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

/* Applies mpfr_exp, say, in place. */
void dd_apply(double *high, double *low, mpfr_function_t *function);

#endif
