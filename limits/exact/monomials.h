/* The leading monomials of a card's denominators in a sector. Expanding them would be far too
 * costly, so they are measured, in balls. */
#ifndef LIMITS_EXACT_MONOMIALS_H
#define LIMITS_EXACT_MONOMIALS_H

#include "core/compiler/backend/ball.h"
#include "limits/exact/approach.h"

/* Exponents are multiples of 1/EXPONENT_GRID. */
enum { EXPONENT_GRID = 300 };

/* One factor's monomial. Near a wall between two it is `blurred`, and of no use. */
typedef struct {
    rates_t exponents; /* times EXPONENT_GRID */
    bool blurred;
} leading_monomial_t;

/* The power of lambda of each factor, at these rates. */
typedef struct {
    rates_t rates;
    double *powers;
} powers_t;

/* It must not be moved. */
typedef struct {
    const trajectory_t *trajectory;
    program_t factors; /* an output for each, inner ones first */
    ball_run_t run;
    powers_t *known;
    size_t known_count;
    double work;  /* so far, in multiplications of one word */
    bool trouble; /* some value could not be had */
} monomials_t;

/* The approach is of a sector and must outlive the result; the point is a generic one. */
void monomials_init(monomials_t *monomials, const approach_t *approach, const point_t *point);
void monomials_clear(monomials_t *monomials);

/* One for each factor, NaN for one that is zero. They last as long as `monomials`. */
const double *monomials_powers(monomials_t *monomials, const rates_t *rates);

/* One for each factor, where variable v is 2^-bits[v]. Release with free(). */
leading_monomial_t *monomials_leading(monomials_t *monomials, const rates_t *bits);

#endif
