#include "verify/checks/poles/colour.h"

#include "core/base/memory.h"

/* The factor of a polynomial that holds N and NF alone, without an integer factor. */
static void colour_factor(fmpz_mpoly_t factor, const fmpz_mpoly_t polynomial) {
    slong others[SYMBOL_COUNT], count = 0;
    for (slong symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        if (symbol != SYMBOL_N && symbol != SYMBOL_NF)
            others[count++] = symbol;
    if (!fmpz_mpoly_content_vars(factor, polynomial, others, count, RING))
        fmpz_mpoly_one(factor, RING);
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, factor->coeffs, factor->length);
    fmpz_mpoly_scalar_divexact_fmpz(factor, factor, content, RING);
    fmpz_clear(content);
}

colour_piece_t *colour_split(size_t *count, const fmpz_mpoly_q_t f) {
    const fmpz_mpoly_struct *above = fmpz_mpoly_q_numref(f), *below = fmpz_mpoly_q_denref(f);
    const slong variables[] = {SYMBOL_N, SYMBOL_NF};
    colour_piece_t *pieces = NULL;
    *count = 0;
    fmpz_mpoly_t divisor;
    fmpz_mpoly_init(divisor, RING);
    colour_factor(divisor, below);
    for (slong n = fmpz_mpoly_degree_si(above, SYMBOL_N, RING); n >= 0; n--) {
        for (slong nf = 0; nf <= fmpz_mpoly_degree_si(above, SYMBOL_NF, RING); nf++) {
            colour_piece_t piece;
            fmpz_mpoly_q_init(piece.rest, RING);
            fmpz_mpoly_get_coeff_vars_ui(fmpz_mpoly_q_numref(piece.rest), above, variables,
                                         (const ulong[]){(ulong)n, (ulong)nf}, 2, RING);
            if (fmpz_mpoly_q_is_zero(piece.rest, RING)) {
                fmpz_mpoly_q_clear(piece.rest, RING);
                continue;
            }
            fmpz_mpoly_divides(fmpz_mpoly_q_denref(piece.rest), below, divisor, RING);
            fmpz_mpoly_q_canonicalise(piece.rest, RING);
            const ulong power[SYMBOL_COUNT] = {[SYMBOL_N] = (ulong)n, [SYMBOL_NF] = (ulong)nf};
            fmpz_mpoly_q_init(piece.colour, RING);
            fmpz_mpoly_set_coeff_si_ui(fmpz_mpoly_q_numref(piece.colour), 1, power, RING);
            fmpz_mpoly_set(fmpz_mpoly_q_denref(piece.colour), divisor, RING);
            fmpz_mpoly_q_canonicalise(piece.colour, RING);
            ARRAY_PUSH(pieces, *count, piece);
        }
    }
    fmpz_mpoly_clear(divisor, RING);
    return pieces;
}

void colour_pieces_free(colour_piece_t *pieces, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fmpz_mpoly_q_clear(pieces[i].colour, RING);
        fmpz_mpoly_q_clear(pieces[i].rest, RING);
    }
    free(pieces);
}

bool colour_set(fmpz_mpoly_q_t f, symbol_t symbol, int value) {
    return ring_substitute(f, f, symbol, &(fmpq){value, 1});
}

bool colour_set_in_series(laurent_t *series, symbol_t symbol, int value) {
    for (EACH_PART(a, b))
        if (!colour_set(series->pole2.part[a][b], symbol, value) ||
            !colour_set(series->pole1.part[a][b], symbol, value) ||
            !colour_set(series->finite.part[a][b], symbol, value))
            return false;
    return true;
}
