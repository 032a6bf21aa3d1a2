/* What a search for a repair knows of a subtraction, be it a card or compiled code: the residues,
 * which are the coefficients of the first power of lambda that is not integrable.
 *
 * A row is one point in one limit. A column is what one line adds to real minus subtraction: line t
 * is term t, and the last line is the real emission. */
#ifndef LIMITS_REPAIR_RESIDUES_H
#define LIMITS_REPAIR_RESIDUES_H

#include "core/base/flint.h"

#include <stdbool.h>

typedef struct {
    size_t rows, lines;
    mpfr_prec_t bits;
    int trusted_bits; /* two residues that agree to so many are equal */
    mpfr_ptr columns;
    mpfr_ptr leftover; /* their sum */
    mpfr_ptr noise;    /* in each row, anything smaller is zero */
} residues_t;

/* All zero at first. */
void residues_init(residues_t *residues, size_t rows, size_t lines, mpfr_prec_t bits,
                   int trusted_bits);
void residues_clear(residues_t *residues);

mpfr_ptr residues_column(const residues_t *residues, size_t line);

/* False for a NaN. */
bool residues_is_zero(const residues_t *residues, size_t row, mpfr_srcptr value);

/* Whether a + b is zero in that row. */
bool residues_cancel(const residues_t *residues, size_t row, mpfr_srcptr a, mpfr_srcptr b);

/* `count` zeros. */
mpfr_ptr numbers_new(size_t count, mpfr_prec_t bits);
void numbers_free(mpfr_ptr numbers, size_t count);

#endif
