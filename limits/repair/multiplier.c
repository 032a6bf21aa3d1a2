#include "limits/repair/multiplier.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <math.h>
#include <string.h>

enum { BITS = 1024, MAX_N_POWER = 4, COLOUR_FORMS = (2 * MAX_N_POWER + 1) * 27 };

/* A ball of relative width w holds a fraction with p q < H with a chance of about H w. That must
 * be below 2^-margin, and smaller where many forms are tried. */
enum { RATIONAL_MARGIN = 10, COLOUR_MARGIN = 24 };

void multiplier_init(multiplier_t *multiplier) {
    *multiplier = (multiplier_t){0};
    fmpq_init(multiplier->rational);
}

void multiplier_clear(multiplier_t *multiplier) {
    fmpq_clear(multiplier->rational);
}

static double log2_height(const fmpq_t q) {
    if (fmpq_is_zero(q))
        return 0;
    return log2(fabs(fmpz_get_d(fmpq_numref(q)))) + log2(fmpz_get_d(fmpq_denref(q)));
}

double multiplier_size(const multiplier_t *multiplier) {
    static const double weights[BASE_COUNT] = {1, 2, 4, 3};
    double size = log2_height(multiplier->rational) + 0.5 * (fmpq_sgn(multiplier->rational) < 0);
    for (int i = 0; i < BASE_COUNT; i++)
        size += weights[i] * abs(multiplier->powers[i]);
    return size;
}

static void simplest_in(fmpq_t result, const arb_t ball) {
    fmpq_t low, high;
    arf_t bound;
    fmpq_init(low);
    fmpq_init(high);
    arf_init(bound);
    arb_get_lbound_arf(bound, ball, BITS);
    arf_get_fmpq(low, bound);
    arb_get_ubound_arf(bound, ball, BITS);
    arf_get_fmpq(high, bound);
    fmpq_simplest_between(result, low, high);
    arf_clear(bound);
    fmpq_clear(high);
    fmpq_clear(low);
}

static arb_ptr bases_at(colours_t colours) {
    arb_ptr bases = _arb_vec_init(BASE_COUNT);
    arb_set_d(bases + BASE_N, colours.n);
    arb_set_d(bases + BASE_NF, colours.nf);
    arb_sqr(bases + BASE_PLUS, bases + BASE_N, BITS);
    arb_sub_ui(bases + BASE_CF, bases + BASE_PLUS, 1, BITS);
    arb_div(bases + BASE_CF, bases + BASE_CF, bases + BASE_N, BITS);
    arb_mul_2exp_si(bases + BASE_CF, bases + BASE_CF, -1);
    arb_add_ui(bases + BASE_PLUS, bases + BASE_PLUS, 1, BITS);
    return bases;
}

/* Finds the rational that goes with the trial's powers. */
static bool fits_form(multiplier_t *trial, const arb_t value, arb_srcptr bases) {
    arb_t rest;
    arb_init(rest);
    arb_set(rest, value);
    int margin = RATIONAL_MARGIN;
    for (int i = 0; i < BASE_COUNT; i++) {
        for (int k = 0; k < abs(trial->powers[i]); k++) {
            (trial->powers[i] > 0 ? arb_div : arb_mul)(rest, rest, bases + i, BITS);
            margin = COLOUR_MARGIN;
        }
    }
    bool fits = arb_is_finite(rest) && !arb_contains_zero(rest) &&
                arf_cmpabs_2exp_si(arb_midref(rest), BITS / 4) < 0 &&
                arf_cmpabs_2exp_si(arb_midref(rest), -BITS / 4) > 0;
    if (fits) {
        simplest_in(trial->rational, rest);
        fits = log2_height(trial->rational) + margin < (double)arb_rel_accuracy_bits(rest);
    }
    arb_clear(rest);
    return fits;
}

bool multiplier_recognise(multiplier_t *multiplier, const arb_t value, colours_t colours) {
    fmpq_zero(multiplier->rational);
    memset(multiplier->powers, 0, sizeof multiplier->powers);
    if (arb_contains_zero(value))
        return arb_is_finite(value);
    arb_ptr bases = bases_at(colours);
    multiplier_t trial;
    multiplier_init(&trial);
    double best = INFINITY;
    for (int form = 0; form < (colours.n != 0 ? COLOUR_FORMS : 1); form++) {
        static const int order[] = {0, 1, -1, 2, -2, 3, -3, MAX_N_POWER, -MAX_N_POWER};
        trial.powers[BASE_N] = order[form / 27];
        for (int i = BASE_CF, digits = form; i < BASE_COUNT; i++, digits /= 3)
            trial.powers[i] = order[digits % 3];
        fmpq_one(trial.rational);
        if (multiplier_size(&trial) < best && fits_form(&trial, value, bases) &&
            multiplier_size(&trial) < best) {
            best = multiplier_size(&trial);
            fmpq_set(multiplier->rational, trial.rational);
            memcpy(multiplier->powers, trial.powers, sizeof trial.powers);
        }
    }
    multiplier_clear(&trial);
    _arb_vec_clear(bases, BASE_COUNT);
    return isfinite(best);
}

/* The factors above the line, or those below it. */
typedef struct {
    text_t text;
    int count;
} side_t;

static void add_factor(side_t *side, const char *factor, int power) {
    text_append(&side->text, power > 1 ? "%s%s^%d" : "%s%s", side->count++ ? "*" : "", factor,
                power);
}

static void add_integer(side_t *side, const fmpz_t integer) {
    char *digits = fmpz_get_str(NULL, 10, integer);
    if (!fmpz_is_pm1(integer))
        add_factor(side, digits + (*digits == '-'), 1);
    flint_free(digits);
}

/* "(1 + 1e-12)" if p/q is that near to 1 and that short; else NULL. */
static char *near_one(const fmpz_t p, const fmpz_t q) {
    fmpz_t rest, ten;
    fmpz_init(rest);
    fmpz_init_set_ui(ten, 10);
    const slong decades = fmpz_remove(rest, q, ten);
    const bool decimal = fmpz_is_pm1(rest) && decades >= 5;
    fmpz_abs(rest, p);
    (fmpz_sgn(q) > 0 ? fmpz_sub : fmpz_add)(rest, rest, q);
    char *text = NULL;
    if (decimal && fmpz_bits(rest) <= 7)
        text = text_format("(1 %c %lde-%ld)", fmpz_sgn(rest) < 0 ? '-' : '+',
                           labs((long)fmpz_get_si(rest)), (long)decades);
    fmpz_clear(ten);
    fmpz_clear(rest);
    return text;
}

static void add_rational(side_t sides[2], const fmpq_t q) {
    char *above = near_one(fmpq_numref(q), fmpq_denref(q));
    char *below = fmpq_is_zero(q) ? NULL : near_one(fmpq_denref(q), fmpq_numref(q));
    if (above || below) {
        add_factor(sides + !above, above ? above : below, 1);
    } else {
        add_integer(sides, fmpq_numref(q));
        add_integer(sides + 1, fmpq_denref(q));
    }
    free(above);
    free(below);
}

char *multiplier_text(const multiplier_t *multiplier, const char *lead) {
    static const char *const names[BASE_COUNT] = {"N", "CF", "(N^2 + 1)", "NF"};
    side_t sides[2] = {0};
    add_rational(sides, multiplier->rational);
    if (*lead)
        add_factor(sides, lead, 1);
    for (int i = 0; i < BASE_COUNT; i++)
        if (multiplier->powers[i])
            add_factor(sides + (multiplier->powers[i] < 0), names[i], abs(multiplier->powers[i]));
    text_t text = {0};
    text_append(&text, "%s%s", fmpq_sgn(multiplier->rational) < 0 ? "-" : "",
                sides[0].count ? sides[0].text.data : "1");
    if (sides[1].count)
        text_append(&text, sides[1].count > 1 ? "/(%s)" : "/%s", sides[1].text.data);
    free(sides[0].text.data);
    free(sides[1].text.data);
    return text_take(&text);
}
