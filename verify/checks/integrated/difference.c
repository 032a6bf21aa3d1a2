#include "verify/checks/integrated/difference.h"

#include "core/base/memory.h"
#include "limits/repair/multiplier.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    const char *name;
    const z_kernel_t *kernel;
} known_kernel_t;

static const known_kernel_t known[] = {
    {"1/(1 - z)", &(const z_kernel_t){{1, 0, 0, 0, 0}}},
    {"1", &(const z_kernel_t){{0, 0, 1, 0, 0}}},
    {"z", &(const z_kernel_t){{0, 0, 0, 1, 0}}},
    {"(1 - z)", &(const z_kernel_t){{0, 0, 1, -1, 0}}},
    {"(1 + z)", &(const z_kernel_t){{0, 0, 1, 1, 0}}},
    {"z (1 - z)", &(const z_kernel_t){{0, 0, 0, 1, -1}}},
    {"(1 - z)/z", &(const z_kernel_t){{0, 1, -1, 0, 0}}},
    {"Pqq(z)/CF", &KERNEL_QQ},
    {"Pgq(z)/CF", &KERNEL_GQ},
    {"Pqg(z)/TR", &KERNEL_QG},
    {"Pgg(z)/CA", &KERNEL_GG},
};

/* A form is a known kernel times a logarithm. */
enum { FORMS = (int)COUNT_OF(known) * LOG_KINDS };

/* The bumps are smooth, so some sum of forms is always close. The fit must leave less than this of
 * the difference, with one form and with two. */
static const double CHANCE[2] = {5e-4, 1e-5};

typedef struct {
    int count, forms[2];
    double coefficients[2], left;
} form_fit_t;

static log_kind_t log_of(int form) {
    return (log_kind_t)(form % LOG_KINDS);
}

static double form_on(int form, const shape_moments_t *moments, int shape) {
    return kernel_convolve(known[form / LOG_KINDS].kernel, log_of(form), moments, shape);
}

static bool has_plus(int form) {
    return known[form / LOG_KINDS].kernel->c[0] != 0 && log_of(form) != LOG_Z;
}

static bool has_regular(int form) {
    return form / LOG_KINDS != 0 || log_of(form) == LOG_Z;
}

/* Least squares on the bumps, with one form if `second` is negative. */
static form_fit_t fit_forms(const double *bumps, const shape_moments_t *moments, int first,
                            int second) {
    double a[BUMPS], b[BUMPS], aa = 0, ab = 0, bb = second < 0, ay = 0, by = 0;
    for (int i = 0; i < BUMPS; i++) {
        a[i] = form_on(first, moments, i + 1) - form_on(first, moments, 0);
        b[i] = second < 0 ? 0 : form_on(second, moments, i + 1) - form_on(second, moments, 0);
        aa += a[i] * a[i], ab += a[i] * b[i], bb += b[i] * b[i];
        ay += a[i] * bumps[i], by += b[i] * bumps[i];
    }
    const double determinant = aa * bb - ab * ab;
    form_fit_t fit = {second < 0 ? 1 : 2,
                      {first, second},
                      {(ay * bb - by * ab) / determinant, (by * aa - ay * ab) / determinant},
                      0};
    for (int i = 0; i < BUMPS; i++)
        fit.left =
            hypot(fit.left, bumps[i] - fit.coefficients[0] * a[i] - fit.coefficients[1] * b[i]);
    return fit;
}

/* The count is 0 if none fits. Of sums that are one function, the first has the simplest forms. */
static form_fit_t best_fit(const double *bumps, const shape_moments_t *moments, double size,
                           double tolerance) {
    for (int count = 1; count <= 2; count++) {
        form_fit_t best = {.left = 2 * fmin(tolerance, CHANCE[count - 1] * size)};
        for (int first = 0; first < FORMS; first++) {
            for (int second = count - 2; second < (count == 1 ? 0 : first); second++) {
                const form_fit_t fit = fit_forms(bumps, moments, first, second);
                best = fit.left < best.left / 2 ? fit : best;
            }
        }
        if (best.count)
            return best;
    }
    return (form_fit_t){0};
}

/* "-4/3", "1/6 pi^2" or a decimal. */
static void append_number(text_t *text, double value, double error) {
    multiplier_t multiplier;
    arb_t ball;
    multiplier_init(&multiplier);
    arb_init(ball);
    char *fraction = NULL;
    for (int power = 0; power <= 2 && !fraction && fabs(value) > 300 * error; power += 2) {
        arb_set_d(ball, value / pow(M_PI, power));
        mag_set_d(arb_radref(ball), error / pow(M_PI, power));
        if (!multiplier_recognise(&multiplier, ball, (colours_t){0}))
            continue;
        fraction = multiplier_text(&multiplier, "");
        text_append(text, "%s%s", fraction, power ? " pi^2" : "");
    }
    if (!fraction)
        text_append(text, "%.*g", (int)fmax(2, fmin(6, log10(fabs(value) / error) + 1)), value);
    free(fraction);
    arb_clear(ball);
    multiplier_clear(&multiplier);
}

static void name_fit(part_reading_t *part, const form_fit_t *fit, int beam, double tolerance) {
    static const char *const logarithms[LOG_KINDS] = {"", " ln(1 - z)", " ln(z)"};
    text_t text = {0};
    for (int i = 0; i < fit->count; i++) {
        const int form = fit->forms[i];
        text_append(&text, "%s", i ? "  +  " : "");
        append_number(&text, fit->coefficients[i], tolerance / 5);
        text_append(&text, has_plus(form) && !has_regular(form) ? " [%s%s]+" : " * %s%s",
                    known[form / LOG_KINDS].name, logarithms[log_of(form)]);
    }
    snprintf(part->name, sizeof part->name, "%s, on beam %d", text.data, beam + 1);
    free(text.data);
}

/* A plus distribution moves every bump, down to the narrowest at z = 1. */
static void read_beam(difference_t *difference, const double *values, const balance_point_t *point,
                      int beam, double tolerance) {
    double bumps[BUMPS];
    int worst = 0;
    for (int i = 0; i < BUMPS; i++) {
        bumps[i] = values[test_with(beam, i + 1)] - values[TEST_PLAIN];
        worst = fabs(bumps[i]) > fabs(bumps[worst]) ? i : worst;
    }
    part_reading_t *plus = difference->plus + beam, *regular = difference->regular + beam;
    plus->size = bumps[0];
    regular->size = bumps[worst];
    if (!(fabs(bumps[worst]) > tolerance))
        return;
    const form_fit_t fit = best_fit(bumps, point->moments + beam, fabs(bumps[worst]), tolerance);
    if (!fit.count) {
        snprintf(
            regular->name, sizeof regular->name,
            "on beam %d, a function of z that is no known kernel: by six bumps from z = 1 down "
            "to %g it gives %.3g, %.3g, %.3g, %.3g, %.3g, %.3g",
            beam + 1, point->eta[beam], bumps[0], bumps[1], bumps[2], bumps[3], bumps[4], bumps[5]);
        plus->unknown = fabs(bumps[0]) > tolerance;
        difference->delta.unknown = true;
        return;
    }
    plus->size = regular->size = 0;
    for (int i = 0; i < fit.count; i++) {
        difference->delta.size -=
            fit.coefficients[i] * form_on(fit.forms[i], point->moments + beam, 0);
        plus->size = has_plus(fit.forms[i]) ? bumps[worst] : plus->size;
        regular->size = has_regular(fit.forms[i]) ? bumps[worst] : regular->size;
    }
    name_fit(plus, &fit, beam, tolerance);
    name_fit(regular, &fit, beam, tolerance);
}

difference_t difference_read(const double *values, const balance_point_t *point, double tolerance) {
    difference_t difference = {.delta.size = values[TEST_PLAIN]};
    for (int test = TEST_MIXED; test < TEST_MIXED + MIXED_TESTS; test++) {
        const double mixed = values[test] - values[test_with(0, test_shape(test, 0))] -
                             values[test_with(1, test_shape(test, 1))] + values[TEST_PLAIN];
        if (fabs(mixed) > fabs(difference.mixed.size))
            difference.mixed = (part_reading_t){mixed, false, "a function of both z1 and z2"};
    }
    for (int beam = 0; beam < 2; beam++)
        read_beam(&difference, values, point, beam, tolerance);
    difference.delta.unknown &= fabs(difference.delta.size) > tolerance;
    text_t text = {0};
    append_number(&text, difference.delta.size, tolerance / 5);
    snprintf(difference.delta.name, sizeof difference.delta.name, "%s%s", text.data,
             point->eta[0] < 1 || point->eta[1] < 1 ? " delta(1 - z)" : "");
    free(text.data);
    return difference;
}

void difference_note_part(outcome_t *outcome, const part_reading_t *part, double tolerance) {
    if (fabs(part->size) > tolerance && !part->unknown)
        outcome_note(outcome,
                     "yours less the right one, in units of alpha_s/(2 pi) times the Born: %s",
                     part->name);
}

void difference_note(outcome_t *outcome, const difference_t *difference, double tolerance) {
    difference_note_part(outcome, &difference->delta, tolerance);
    for (int beam = 0; beam < 2; beam++)
        difference_note_part(outcome,
                             difference->regular[beam].size != 0 ? difference->regular + beam
                                                                 : difference->plus + beam,
                             tolerance);
    difference_note_part(outcome, &difference->mixed, tolerance);
}
