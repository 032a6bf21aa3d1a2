/* Splits a coefficient by colour structure. */
#ifndef VERIFY_CHECKS_POLES_COLOUR_H
#define VERIFY_CHECKS_POLES_COLOUR_H

#include "core/physics/integral/ring.h"

#include <stddef.h>

/* `colour` is a power of N times one of NF, over whatever function of them divides the whole. */
typedef struct {
    fmpz_mpoly_q_t colour, rest;
} colour_piece_t;

/* The products colour*rest sum to f, and the highest power of N comes first. A `rest` holds N or NF
 * only if f's denominator mixes them with other symbols. Zero has no pieces. */
colour_piece_t *colour_split(size_t *count, const fmpz_mpoly_q_t f);
void colour_pieces_free(colour_piece_t *pieces, size_t count);

#endif
