/* The one place that knows where FLINT 2.9 and FLINT 3 keep their headers. */
#ifndef CORE_BASE_FLINT_H
#define CORE_BASE_FLINT_H

/* FLINT 3 declares its conversions only if these come first. */
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpz_vec.h>

#if __FLINT_VERSION >= 3
#include <flint/acb_hypgeom.h>
#include <flint/arb.h>
#include <flint/arb_poly.h>
#include <flint/fmpz_mpoly_q.h>
#else
#include <acb_hypgeom.h>
#include <arb.h>
#include <arb_poly.h>
#include <calcium/fmpz_mpoly_q.h>
#endif

#endif
