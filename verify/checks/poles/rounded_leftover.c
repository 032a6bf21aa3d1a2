#include "verify/checks/poles/rounded_leftover.h"

#include "core/physics/integral/convolve.h"
#include "core/physics/integral/format.h"
#include "verify/checks/poles/colour.h"
#include "verify/checks/poles/edges.h"

#include <math.h>

/* The error is an estimate, so only what exceeds it by far is left. */
static const double MARGIN = 10, FLOOR = 1e-10, LARGEST_ERROR = 1e-6;

bool rounded_leftover_is_sharp(const rounded_leftover_t *left) {
    return left->error < LARGEST_ERROR ||
           FAIL(left->point->problem, "the quadrature is left with an error of %.0e of the Born",
                left->error);
}

/* The integers of a generic point overflow a double. So the denominator's common factor moves into
 * the numerator, which is rounded to KEPT_BITS after the point. */
static void shorten(fmpz_mpoly_q_t f) {
    enum { KEPT_BITS = 128 };
    fmpz_mpoly_struct *above = fmpz_mpoly_q_numref(f), *below = fmpz_mpoly_q_denref(f);
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, below->coeffs, below->length);
    _fmpz_vec_scalar_divexact_fmpz(below->coeffs, below->coeffs, below->length, content);
    _fmpz_vec_scalar_mul_2exp(below->coeffs, below->coeffs, below->length, KEPT_BITS);
    _fmpz_vec_scalar_mul_2exp(above->coeffs, above->coeffs, above->length, KEPT_BITS);
    _fmpz_vec_scalar_tdiv_q_fmpz(above->coeffs, above->coeffs, above->length, content);
    fmpz_mpoly_combine_like_terms(above, RING);
    fmpz_mpoly_q_canonicalise(f, RING);
    fmpz_clear(content);
}

/* The moments of f in x1 if `fraction` is 0, and in x2 if it is 1; for -1, f itself each time. */
static bool integrate(convolution_t *moments, generic_point_t *point, const fmpz_mpoly_q_t f,
                      int fraction) {
    laurent_t *series = generic_point_series(point);
    fmpz_mpoly_q_struct *g = series->finite.part[fraction < 0 ? BASIS_DELTA : BASIS_ONE][BASIS_ONE];
    if (fraction == 1)
        ring_swap_beams(g, f);
    else
        fmpz_mpoly_q_set(g, f, RING);
    shorten(g);
    program_t powers = {0};
    const node_t x = program_input(&powers, "x");
    for (int i = 0; i < MOMENT_COUNT; i++)
        program_output(&powers, node_pow(&powers, x, moment_powers[i]));
    const test_functions_t test = {.functions = &powers, .fractions = 1};
    const bool ok = laurent_convolve(moments, series, &test, point->problem);
    program_clear(&powers);
    return ok || FAIL(point->problem, "what is left has no integral with x^%d", moment_powers[0]);
}

static void judge(rounded_leftover_t *left, const convolution_t *moments, const char *place,
                  int fraction) {
    int worst = 0;
    for (int i = 0; i < MOMENT_COUNT; i++)
        worst = fabs(moments[i].finite) > fabs(moments[worst].finite) ? i : worst;
    const double value = moments[worst].finite;
    left->largest = fmax(left->largest, fabs(value));
    if (fabs(value) <= MARGIN * (left->error + moments[worst].error) + FLOOR)
        return;
    left->count++;
    if (fraction < 0)
        outcome_note(left->outcome, "left at %s: %.6g", place, value);
    else
        outcome_note(left->outcome, "left at %s: a function whose integral with x^%d is %.6g",
                     place, moment_powers[worst], value);
}

static bool judge_coefficient(rounded_leftover_t *left, const fmpz_mpoly_q_t f, int order,
                              const char *name, int fraction) {
    static const char *const orders[] = {"1/eps^2", "1/eps", "eps^0"};
    size_t count = 0, done = 0;
    colour_piece_t *pieces = colour_split(&count, f);
    convolution_t moments[MOMENT_COUNT];
    for (; done < count && integrate(moments, left->point, pieces[done].rest, fraction); done++) {
        char *place = text_format("%s, %s%s", orders[order + 2],
                                  ring_uses(pieces[done].colour, SYMBOL_NF) ? "NF times " : "",
                                  *name ? name : "no distribution");
        judge(left, moments, place, fraction);
        free(place);
    }
    colour_pieces_free(pieces, count);
    return done == count;
}

bool rounded_leftover_of_number(rounded_leftover_t *left, const fmpz_mpoly_q_t f, int order,
                                const char *name) {
    return judge_coefficient(left, f, order, name, -1);
}

/* A pole has a distribution in at least one of two fractions. */
bool rounded_leftover_of_series(rounded_leftover_t *left, const laurent_t *series, int beams) {
    bool ok = true;
    for (int order = -2; ok && order <= 0; order++) {
        for (EACH_PART(a, b)) {
            const int second = beams > 1 && b == BASIS_ONE ? 1 : -1;
            char *name = basis_format(a, b, (style_t){FORMAT_TEXT, .two_fractions = beams == 2});
            ok = ok && judge_coefficient(left, laurent_order(series, order)->part[a][b], order,
                                         name, beams > 0 && a == BASIS_ONE ? 0 : second);
            free(name);
        }
    }
    return ok;
}
