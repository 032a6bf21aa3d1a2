/* What multiplies a distribution in an integrated antenna: a rational function of the symbols
 * below, a polynomial in the transcendental ones. Those are algebraically independent over the
 * rational functions of x1 and x2, so two coefficients are equal exactly when FLINT finds them
 * equal. */
#ifndef CORE_PHYSICS_INTEGRAL_RING_H
#define CORE_PHYSICS_INTEGRAL_RING_H

#include "core/base/flint.h"

#include <stdbool.h>

/* The variables of the ring. With one momentum fraction x, it is x1. A symbol of beam 2 follows
 * that of beam 1, so SYMBOL_X1 + beam is the fraction of beam 0 or 1. */
typedef enum {
    SYMBOL_X1,
    SYMBOL_X2,
    SYMBOL_N,
    SYMBOL_NF,
    SYMBOL_EPS,     /* never inside a Laurent series */
    SYMBOL_Q2,      /* likewise */
    SYMBOL_UNKNOWN, /* likewise: the remainder of a truncated expansion */
    SYMBOL_PI,
    SYMBOL_LOG_2,
    SYMBOL_LOG_Q2,
    SYMBOL_LOG_X1, /* log(x1) */
    SYMBOL_LOG_X2,
    SYMBOL_LOG_1MX1, /* log(1 - x1) */
    SYMBOL_LOG_1MX2,
    SYMBOL_LOG_MEAN1, /* log((1 + x1)/2), which vanishes at the end point */
    SYMBOL_LOG_MEAN2,
    SYMBOL_COUNT,
    SYMBOL_FIRST_TRANSCENDENTAL = SYMBOL_PI,
} symbol_t;

/* The ring of those symbols, for FLINT's functions. */
extern const fmpz_mpoly_ctx_struct *const RING;

/* result = constant + slope*symbol */
void ring_linear(fmpz_mpoly_q_t result, slong constant, slong slope, symbol_t symbol);

bool ring_uses(const fmpz_mpoly_q_t f, symbol_t symbol);

/* f with a rational number for a symbol. False at a pole. */
bool ring_substitute(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f, symbol_t symbol,
                     const fmpq_t value);

/* f at the end point x = 1 of beam 0 or 1. False if it has a pole or a log(1 - x) there. */
bool ring_at_one(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f, int beam);

/* f with beams 1 and 2 exchanged. */
void ring_swap_beams(fmpz_mpoly_q_t result, const fmpz_mpoly_q_t f);

/* The coefficient of symbol^power in a polynomial. */
void ring_coefficient(fmpz_mpoly_q_t result, const fmpz_mpoly_t polynomial, symbol_t symbol,
                      slong power);

/* Divides a nonzero polynomial by `factor` as often as it can, and returns how often. */
slong ring_remove_factor(fmpz_mpoly_t polynomial, const fmpz_mpoly_t factor);

/* The power of the symbol that divides f's denominator. */
slong ring_pole_order(const fmpz_mpoly_q_t f, symbol_t symbol);

/* The coefficients of eps^-2, eps^-1 and eps^0. False if f has a higher pole. */
bool ring_expand(fmpz_mpoly_q_struct orders[3], const fmpz_mpoly_q_t f);

/* One monomial in the transcendental symbols, and the rational function that multiplies it. */
typedef struct {
    ulong power[SYMBOL_COUNT]; /* zero below SYMBOL_FIRST_TRANSCENDENTAL */
    fmpz_mpoly_q_t rational;
} ring_term_t;

/* Splits f by monomial, the purely rational term first. Zero has no terms. */
ring_term_t *ring_terms(size_t *count, const fmpz_mpoly_q_t f);
void ring_terms_free(ring_term_t *terms, size_t count);

#endif
