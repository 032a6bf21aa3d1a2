/* Splits a coefficient by colour structure, or gives N or NF a value in it. */
#ifndef VERIFY_CHECKS_POLES_COLOUR_H
#define VERIFY_CHECKS_POLES_COLOUR_H

#include "core/physics/integral/laurent.h"

#include <stddef.h>

/* `colour` is a power of N times one of NF, over whatever function of them divides the whole. */
typedef struct {
    fmpz_mpoly_q_t colour, rest;
} colour_piece_t;

/* The products colour*rest sum to f, and the highest power of N comes first. A `rest` holds N or NF
 * only if f's denominator mixes them with other symbols. Zero has no pieces. */
colour_piece_t *colour_split(size_t *count, const fmpz_mpoly_q_t f);
void colour_pieces_free(colour_piece_t *pieces, size_t count);

/* `symbol` is SYMBOL_N or SYMBOL_NF. False at a pole. */
bool colour_set(fmpz_mpoly_q_t f, symbol_t symbol, int value);
bool colour_set_in_series(laurent_t *series, symbol_t symbol, int value);

#endif
