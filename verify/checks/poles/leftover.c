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

static char *approximate_text(const fmpz_mpoly_q_t f) {
    distribution_t plain;
    distribution_init(&plain);
    fmpz_mpoly_q_set(plain.part[BASIS_ONE][BASIS_ONE], f, RING);
    fractions_t point;
    fractions_init(&point);
    arb_t value;
    arb_init(value);
    problem_t ignored;
    const bool with_x = ring_uses(f, SYMBOL_X1) || ring_uses(f, SYMBOL_X2);
    const char *where = with_x ? "the sample point and x = 1/2" : "the sample point";
    char *text =
        distribution_value(value, &plain, SUPPORT_BULK, &point, DECIMAL_BITS, &ignored)
            ? text_format("about %.6g at %s", arf_get_d(arb_midref(value), ARF_RND_NEAR), where)
            : text_copy("not zero");
    arb_clear(value);
    fractions_clear(&point);
    distribution_clear(&plain);
    return text;
}

static size_t note_coefficient(outcome_t *outcome, int order, const char *basis,
                               const fmpz_mpoly_q_t f, style_t style) {
    static const char *const orders[] = {"1/eps^2", "1/eps", "eps^0"};
    size_t count = 0;
    colour_piece_t *pieces = colour_split(&count, f);
    for (size_t i = 0; i < count; i++) {
        const fmpz_mpoly_q_struct *rest = pieces[i].rest;
        char *colour = ring_format(pieces[i].colour, style);
        char *value =
            is_readable(fmpz_mpoly_q_numref(rest)) && is_readable(fmpz_mpoly_q_denref(rest))
                ? ring_format(rest, style)
                : approximate_text(rest);
        outcome_note(outcome, "left at %s, colour %s, %s: %s", orders[order + 2], colour,
                     *basis ? basis : "no distribution", value);
        free(colour);
        free(value);
    }
    colour_pieces_free(pieces, count);
    return count;
}

size_t leftover_of_series(outcome_t *outcome, const laurent_t *series, int beams) {
    const style_t style = {FORMAT_TEXT, .two_fractions = beams == 2};
    size_t count = 0;
    for (int order = -2; order <= 0; order++) {
        for (EACH_PART(a, b)) {
            const fmpz_mpoly_q_struct *f = laurent_order(series, order)->part[a][b];
            if (fmpz_mpoly_q_is_zero(f, RING))
                continue;
            char *basis = basis_format(a, b, style);
            count += note_coefficient(outcome, order, basis, f, style);
            free(basis);
        }
    }
    return count;
}

/* The Born with each factor that mixes N and the momenta cut to its leading power of N. */
static void leading_colour(fmpz_mpoly_q_t unit, const fmpz_mpoly_q_t born) {
    fmpz_mpoly_q_set(unit, born, RING);
    fmpz_mpoly_struct *above = fmpz_mpoly_q_numref(unit);
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, RING);
    const bool factored = fmpz_mpoly_factor(factors, above, RING);
    for (slong i = 0; factored && i < factors->num; i++) {
        fmpz_mpoly_struct *factor = factors->poly + i;
        if (is_readable(factor))
            continue;
        fmpz_mpoly_divides(above, above, factor, RING);
        fmpz_mpoly_truncate(factor, 1, RING);
        fmpz_mpoly_mul(above, above, factor, RING);
    }
    fmpz_mpoly_q_canonicalise(unit, RING);
    fmpz_mpoly_factor_clear(factors, RING);
}

static size_t note_logarithms(outcome_t *outcome, const pole_sum_t *sum,
                              const fmpz_mpoly_q_t factor) {
    fmpz_mpoly_q_struct *f = generic_point_function(sum->point);
    size_t count = 0;
    for (int i = 0; i < sum->born.count; i++) {
        for (int j = i + 1; j < sum->born.count; j++) {
            if (fmpz_mpoly_q_is_zero(sum->logs[i][j], RING))
                continue;
            char *name = text_format("log(|s%d%d|/mu^2)", i + 1, j + 1);
            fmpz_mpoly_q_mul(f, sum->logs[i][j], factor, RING);
            count += note_coefficient(outcome, -1, name, f, (style_t){.format = FORMAT_TEXT});
            free(name);
        }
    }
    return count;
}

size_t leftover_of_pole_sum(outcome_t *outcome, const pole_sum_t *sum) {
    fmpz_mpoly_q_struct *factor = generic_point_function(sum->point);
    leading_colour(factor, sum->amplitude);
    const bool whole = fmpz_mpoly_q_equal(factor, sum->amplitude, RING);
    fmpz_mpoly_q_inv(factor, factor, RING);
    laurent_t *series = generic_point_series(sum->point);
    (void)laurent_mul(series, sum->series, factor); /* free of x and eps */
    size_t count = leftover_of_series(outcome, series, beams_count(&sum->real));
    count += note_logarithms(outcome, sum, factor);
    if (count > 0)
        outcome_note(outcome, "in units of alpha_s/(2 pi) times %sthe Born, %s",
                     whole ? "" : "the leading colour of ", process_text(&sum->born).text);
    return count;
}
