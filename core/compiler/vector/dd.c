#include "core/compiler/vector/dd.h"

#include <math.h>

void dd_from_mpfr(double *high, double *low, mpfr_srcptr value) {
    MPFR_DECL_INIT(rest, DD_WORKING_BITS);
    *high = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(rest, value, *high, MPFR_RNDN);
    *low = isfinite(*high) ? mpfr_get_d(rest, MPFR_RNDN) : 0;
}

void dd_to_mpfr(mpfr_ptr value, double high, double low) {
    mpfr_set_d(value, high, MPFR_RNDN);
    mpfr_add_d(value, value, low, MPFR_RNDN);
}

void dd_apply(double *high, double *low, mpfr_function_t *function) {
    MPFR_DECL_INIT(value, DD_WORKING_BITS);
    dd_to_mpfr(value, *high, *low);
    function(value, value, MPFR_RNDN);
    dd_from_mpfr(high, low, value);
}
