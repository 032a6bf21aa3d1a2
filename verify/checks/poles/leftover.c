#include "verify/checks/poles/leftover.h"

#include "core/physics/integral/format.h"
#include "core/physics/integral/point.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/colour.h"

/* Longer integers come from the generic point, whose numbers have 31 bits, and would tell a reader
 * nothing. A decimal stands in for them, with enough bits for its six digits. */
enum { READABLE_BITS = 28, DECIMAL_BITS = 32 };

static bool is_readable(const fmpz_mpoly_t polynomial) {
    return labs(fmpz_mpoly_max_bits(polynomial)) <= READABLE_BITS;
}

static char *approximate_text(const fmpz_mpoly_q_t f, const fmpz_mpoly_ctx_t ring) {
    distribution_t plain;
    distribution_init(&plain, ring);
    fmpz_mpoly_q_set(plain.part[BASIS_ONE][BASIS_ONE], f, ring);
    fractions_t point;
    fractions_init(&point);
    arb_t value;
    arb_init(value);
    problem_t ignored;
    const bool with_x = ring_uses(f, SYMBOL_X1, ring) || ring_uses(f, SYMBOL_X2, ring);
    const char *where = with_x ? "the sample point and x = 1/2" : "the sample point";
    char *text =
        distribution_value(value, &plain, SUPPORT_BULK, &point, DECIMAL_BITS, ring, &ignored)
            ? text_format("about %.6g at %s", arf_get_d(arb_midref(value), ARF_RND_NEAR), where)
            : text_copy("not zero");
    arb_clear(value);
    fractions_clear(&point);
    distribution_clear(&plain, ring);
    return text;
}

static size_t note_coefficient(outcome_t *outcome, int order, const char *basis,
                               const fmpz_mpoly_q_t f, style_t style, const fmpz_mpoly_ctx_t ring) {
    static const char *const orders[] = {"1/eps^2", "1/eps", "eps^0"};
    size_t count = 0;
    colour_piece_t *pieces = colour_split(&count, f, ring);
    for (size_t i = 0; i < count; i++) {
        const fmpz_mpoly_q_struct *rest = pieces[i].rest;
        char *colour = ring_format(pieces[i].colour, style, ring);
        char *value =
            is_readable(fmpz_mpoly_q_numref(rest)) && is_readable(fmpz_mpoly_q_denref(rest))
                ? ring_format(rest, style, ring)
                : approximate_text(rest, ring);
        outcome_note(outcome, "left at %s, colour %s, %s: %s", orders[order + 2], colour,
                     *basis ? basis : "no distribution", value);
        free(colour);
        free(value);
    }
    colour_pieces_free(pieces, count, ring);
    return count;
}

size_t leftover_of_series(outcome_t *outcome, const laurent_t *series, int beams,
                          const fmpz_mpoly_ctx_t ring) {
    const style_t style = {FORMAT_TEXT, .two_fractions = beams == 2};
    size_t count = 0;
    for (int order = -2; order <= 0; order++) {
        for (EACH_PART(a, b)) {
            const fmpz_mpoly_q_struct *f = laurent_order(series, order)->part[a][b];
            if (fmpz_mpoly_q_is_zero(f, ring))
                continue;
            char *basis = basis_format(a, b, style);
            count += note_coefficient(outcome, order, basis, f, style, ring);
            free(basis);
        }
    }
    return count;
}

/* The Born with each factor that mixes N and the momenta cut to its leading power of N. */
static void leading_colour(fmpz_mpoly_q_t unit, const fmpz_mpoly_q_t born,
                           const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_q_set(unit, born, ring);
    fmpz_mpoly_struct *above = fmpz_mpoly_q_numref(unit);
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ring);
    const bool factored = fmpz_mpoly_factor(factors, above, ring);
    for (slong i = 0; factored && i < factors->num; i++) {
        fmpz_mpoly_struct *factor = factors->poly + i;
        if (is_readable(factor))
            continue;
        fmpz_mpoly_divides(above, above, factor, ring);
        fmpz_mpoly_truncate(factor, 1, ring);
        fmpz_mpoly_mul(above, above, factor, ring);
    }
    fmpz_mpoly_q_canonicalise(unit, ring);
    fmpz_mpoly_factor_clear(factors, ring);
}

static size_t note_logarithms(outcome_t *outcome, const pole_sum_t *sum,
                              const fmpz_mpoly_q_t factor) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    fmpz_mpoly_q_struct *f = generic_point_function(sum->point);
    size_t count = 0;
    for (int i = 0; i < sum->born.count; i++) {
        for (int j = i + 1; j < sum->born.count; j++) {
            if (fmpz_mpoly_q_is_zero(sum->logs[i][j], ring))
                continue;
            char *name = text_format("log(|s%d%d|/mu^2)", i + 1, j + 1);
            fmpz_mpoly_q_mul(f, sum->logs[i][j], factor, ring);
            count += note_coefficient(outcome, -1, name, f, (style_t){.format = FORMAT_TEXT}, ring);
            free(name);
        }
    }
    return count;
}

size_t leftover_of_pole_sum(outcome_t *outcome, const pole_sum_t *sum) {
    const fmpz_mpoly_ctx_struct *ring = sum->point->ring;
    fmpz_mpoly_q_struct *factor = generic_point_function(sum->point);
    leading_colour(factor, sum->amplitude, ring);
    const bool whole = fmpz_mpoly_q_equal(factor, sum->amplitude, ring);
    fmpz_mpoly_q_inv(factor, factor, ring);
    laurent_t *series = generic_point_series(sum->point);
    (void)laurent_mul(series, sum->series, factor, ring); /* free of x and eps */
    size_t count = leftover_of_series(outcome, series, beams_count(&sum->real), ring);
    count += note_logarithms(outcome, sum, factor);
    if (count > 0) {
        char *born = process_text(&sum->born);
        outcome_note(outcome, "in units of alpha_s/(2 pi) times %sthe Born, %s",
                     whole ? "" : "the leading colour of ", born);
        free(born);
    }
    return count;
}
