#include "limits/numeric/ladder.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* The numbers in this file are choices; `make plugin-rates` measures how often they mislead. */
enum {
    LEAST_STEPS = 6,   /* usable ones, for an estimate of the first order */
    GROWTH_STEPS = 8,  /* over which a growth must be smooth */
    LONG_PLATEAU = 5,  /* steps; two terms' cut-offs lie closer than that */
    CUT_OFF_DROP = 30, /* no power of lambda falls this much in one step */
};

double ladder_lambda(const ladder_shape_t *shape, int step) {
    return shape->top * pow(shape->ratio, step);
}

/* The top of every ladder has the same invariant, whatever its power of lambda. */
double ladder_nominal_invariant(const ladder_shape_t *shape, int step) {
    return 0.02 * pow(10, -4.0 / 3 * log(ladder_lambda(shape, step)) / log(shape->top));
}

double ladder_weight(const ladder_shape_t *shape, harmonic_t harmonic, int a) {
    static const double first[] = {0.5, 0.5, -0.5, -0.5}, second[] = {0.25, -0.25, 0.25, -0.25};
    if (harmonic == HARMONIC_MEAN)
        return 1.0 / shape->azimuths;
    if (harmonic == HARMONIC_ALL)
        return a == 0;
    return (harmonic == HARMONIC_FIRST ? first : second)[a % 4];
}

double ladder_median(double *values, size_t count) {
    return count ? gsl_stats_median(values, 1, count) : NAN;
}

/* ---- Which steps count, and on what scale. */

/* lambda^power times the mean modulus of each side. */
typedef struct {
    double real[LADDER_STEPS], subtraction[LADDER_STEPS], larger[LADDER_STEPS];
} moduli_t;

static moduli_t measure_moduli(const ladder_t *ladder, const ladder_shape_t *shape) {
    moduli_t sizes = {0};
    for (int k = 0; k < LADDER_STEPS; k++) {
        const double weight = pow(ladder_lambda(shape, k), shape->power) / shape->azimuths;
        for (int a = 0; a < shape->azimuths; a++) {
            sizes.real[k] += weight * fabs((double)ladder->real[k][a]);
            sizes.subtraction[k] += weight * fabs((double)ladder->subtraction[k][a]);
        }
        sizes.larger[k] = fmax(sizes.real[k], sizes.subtraction[k]);
    }
    return sizes;
}

/* Whether the two sides had come to agree by this step, or to a steady ratio. */
static bool have_settled(const double *side, const double *other, int step) {
    for (int k = LEAST_STEPS; k <= step; k++)
        if (fabs(side[k] - other[k]) < 0.1 * other[k])
            return true;
    const double ratio = side[step] / other[step];
    return step >= 2 * LEAST_STEPS &&
           fabs(side[step - LEAST_STEPS] / other[step - LEAST_STEPS] - ratio) < 0.1 * ratio;
}

/* The step after which one side drops out for good, though the two had settled: a technical cut-off
 * on that side alone. The last step if there is none. */
static int cut_off_step(const double *side, const double *other) {
    double deeper = side[LADDER_STEPS - 1];
    for (int k = LADDER_STEPS - 2; k >= LEAST_STEPS; k--) {
        if (side[k] > CUT_OFF_DROP * deeper && have_settled(side, other, k))
            return k;
        deeper = fmax(deeper, side[k]);
    }
    return LADDER_STEPS - 1;
}

/* Over the usable steps number `from` to `to` - 1. */
static double median_size(const double *size, const bool *usable, int from, int to) {
    double values[LADDER_STEPS];
    size_t count = 0;
    for (int k = 0, rank = 0; k < LADDER_STEPS; rank += usable[k++])
        if (usable[k] && rank >= from && rank < to)
            values[count++] = size[k];
    return ladder_median(values, count);
}

/* Whether it falls more slowly than the square root of lambda, at the end of `count` steps. */
static bool holds_up(const double *size, const bool *usable, int count, double ratio) {
    const int part = (count + 3) / 5;
    return median_size(size, usable, count - part, count) >
           pow(ratio, 0.5 * part) * median_size(size, usable, count - 2 * part, count - part);
}

static void find_scale(reading_t *reading, const moduli_t *sizes, double ratio) {
    const int real_end = cut_off_step(sizes->real, sizes->subtraction);
    const int subtraction_end = cut_off_step(sizes->subtraction, sizes->real);
    const int end = real_end < subtraction_end ? real_end : subtraction_end;
    reading->cut_off = end < LADDER_STEPS - 1 && sizes->larger[LADDER_STEPS - 1] > 0;
    int count = 0;
    for (int k = 0; k < LADDER_STEPS; k++) {
        const double sum = sizes->real[k] + sizes->subtraction[k];

        reading->usable[k] = isfinite(sum) && sum > 0 && k <= end;
        count += reading->usable[k];
    }
    reading->empty = count < LEAST_STEPS;
    if (reading->empty)
        return;
    /* The scale is the singularity's coefficient. It is kept near the size at the top, lest a
     * finite limit make it vanish, or too strong a divergence make everything look small. */
    const double shallow = median_size(sizes->larger, reading->usable, 0, 5);
    const double deep = median_size(sizes->larger, reading->usable, count / 2, count);
    const bool real = holds_up(sizes->real, reading->usable, count, ratio);
    const bool subtraction = holds_up(sizes->subtraction, reading->usable, count, ratio);
    reading->singular =
        deep > 1e-6 * shallow && holds_up(sizes->larger, reading->usable, count, ratio);
    reading->scale = reading->singular ? fmin(fmax(deep, 1e-2 * shallow), 1e2 * shallow) : shallow;
    if (real != subtraction)
        reading->lone = real ? SIDE_REAL : SIDE_SUBTRACTION;
}

/* ---- What one sequence says. */

static bool differs(const estimate_t *estimate, double tolerance) {
    return fabs(estimate->value) > fmax(tolerance, SIGNIFICANCE * estimate->error);
}

static bool vanishes(const estimate_t *estimate, double tolerance, double resolution) {
    const double size = fabs(estimate->value);
    return size <= tolerance + 2 * estimate->error &&
           size + estimate->error <= fmax(resolution, 2 * tolerance);
}

/* Cuts and restricted dipoles switch on and off on the way down, so only the last plateau is the
 * limit. */
static bool is_refuted(const estimate_t estimates[SEQUENCE_STEPS], int k, double tolerance) {
    for (int deeper = k + 1; deeper < SEQUENCE_STEPS; deeper++)
        if (fabs(estimates[deeper].value - estimates[k].value) >
            tolerance + SIGNIFICANCE * (estimates[deeper].error + estimates[k].error))
            return true;
    return false;
}

/* The power of 1/lambda with which the deepest smooth stretch grows, or 0. Round-off grows too, but
 * not smoothly; a tiny regulator does, but traced back to the top it is negligible. */
static double steady_growth(const sequence_t *sequence) {
    const double *f = sequence->values;
    for (int last = SEQUENCE_STEPS - 1; last >= GROWTH_STEPS; last--) {
        const double rise = log(f[last] / f[last - GROWTH_STEPS]) / GROWTH_STEPS;
        bool smooth = true;
        for (int k = last - GROWTH_STEPS; smooth && k < last; k++)
            smooth = fabs(log(f[k + 1] / f[k]) - rise) < 0.02 + 0.1 * fabs(rise);
        if (smooth)
            return rise > 0.02 && fabs(f[last]) * exp(-rise * last) > 1e-6
                       ? -rise / log(sequence->ratio)
                       : 0;
    }
    return 0;
}

/* Whether the plateau is a long one, unlike the stretch between two terms' cut-offs. */
static bool persists(const estimate_t estimates[SEQUENCE_STEPS], const estimate_t *estimate) {
    int count = 0;
    for (int k = 0; k < SEQUENCE_STEPS; k++)
        count += fabs(estimates[k].value - estimate->value) + estimates[k].error <
                 0.1 * fabs(estimate->value);
    return count >= LONG_PLATEAU;
}

static finding_t examine(const sequence_t *sequence, harmonic_t harmonic, double tolerance,
                         double resolution) {
    estimate_t estimates[SEQUENCE_STEPS];
    extrapolate(estimates, sequence);
    const estimate_t *standing = estimates + SEQUENCE_STEPS - 1, *zero = NULL;
    for (int k = SEQUENCE_STEPS - 1; k >= 0; k--) {
        const estimate_t *estimate = estimates + k;
        if (estimate->error < standing->error && !is_refuted(estimates, k, tolerance))
            standing = estimate;
        if (vanishes(estimate, tolerance, resolution) && (!zero || estimate->error < zero->error))
            zero = estimate;
    }
    if (zero && zero->error > standing->error && !is_refuted(estimates, zero->last, tolerance))
        zero = vanishes(standing, tolerance, resolution) ? standing : NULL;
    const bool offset = differs(standing, tolerance);
    if (zero && !(offset && persists(estimates, standing)))
        return (finding_t){FINDING_CANCELS, harmonic, *zero, 0, offset};
    if (offset)
        return (finding_t){FINDING_OFFSET, harmonic, *standing, 0, false};
    const double growth = steady_growth(sequence);
    return (finding_t){growth > 0 ? FINDING_GROWS : FINDING_UNDECIDED, harmonic, *standing, growth,
                       false};
}

/* A harmonic of real - subtraction, with one side left out unless that is SIDE_NONE. */
static sequence_t make_sequence(const reading_t *reading, const ladder_t *ladder,
                                const ladder_shape_t *shape, harmonic_t harmonic, side_t without) {
    sequence_t sequence = {.ratio = shape->ratio};
    for (int k = 0; k < LADDER_STEPS; k++) {
        quadruple_t sum = 0, guard = 0;
        for (int a = 0; a < shape->azimuths; a++) {
            const quadruple_t real = without == SIDE_REAL ? 0 : ladder->real[k][a];
            const quadruple_t subtraction =
                without == SIDE_SUBTRACTION ? 0 : ladder->subtraction[k][a];
            sum += ladder_weight(shape, harmonic, a) * (real - subtraction);
            guard += real / shape->azimuths;
            sequence.tied[k] |= harmonic == HARMONIC_MEAN && real == subtraction;
        }
        const double weight = pow(ladder_lambda(shape, k), shape->power);
        sequence.values[k] = reading->usable[k] ? (double)(sum * weight / reading->scale) : NAN;
        sequence.guard[k] = (double)(guard * weight / reading->scale);
    }
    return sequence;
}

static finding_t weightier(finding_t a, finding_t b) {
    return b.kind > a.kind && a.kind < FINDING_OFFSET ? b : a;
}

/* Terms with technical cut-offs of their own leave an offset below those, right or wrong. What
 * holds where integrators go is the finding. */
static finding_t above_cut_offs(finding_t whole, sequence_t sequence, const ladder_t *ladder,
                                double tolerance, double resolution) {
    for (int k = 0; k < LADDER_STEPS; k++)
        sequence.values[k] = ladder->smallest[k] < 3 * LOWEST_CUT_OFF ? NAN : sequence.values[k];
    const finding_t upper = examine(&sequence, whole.harmonic, tolerance, resolution);
    const bool changes =
        whole.changes || fabs(upper.estimate.value - whole.estimate.value) >
                             SIGNIFICANCE * (upper.estimate.error + whole.estimate.error) + 1e-3;
    return (upper.kind == FINDING_OFFSET || upper.kind == FINDING_CANCELS) && changes ? upper
                                                                                      : whole;
}

/* The average may remove a logarithmic divergence, but no Monte Carlo survives a power. */
static finding_t hidden_power(const reading_t *reading, const ladder_t *ladder,
                              const ladder_shape_t *shape) {
    const sequence_t sequence = make_sequence(reading, ladder, shape, HARMONIC_ALL, SIDE_NONE);
    const double growth = steady_growth(&sequence);
    if (shape->azimuths == 1 || growth < 0.4)
        return (finding_t){0};
    return (finding_t){FINDING_GROWS, HARMONIC_ALL, {.error = INFINITY}, growth, false};
}

static bool has_second_harmonic(const reading_t *reading, const ladder_t *ladder,
                                const ladder_shape_t *shape, side_t without) {
    if (!shape->quarter_turns)
        return false;
    const sequence_t sequence = make_sequence(reading, ladder, shape, HARMONIC_SECOND, without);
    return examine(&sequence, HARMONIC_SECOND, 1e-5, 0).kind == FINDING_OFFSET;
}

void ladder_read(reading_t *reading, const ladder_t *ladder, const ladder_shape_t *shape,
                 double tolerance) {
    *reading = (reading_t){.averaged.kind = FINDING_UNDECIDED, .local.kind = FINDING_UNDECIDED};
    const moduli_t sizes = measure_moduli(ladder, shape);
    find_scale(reading, &sizes, shape->ratio);
    if (reading->empty)
        return;
    /* Where neither side is singular, the scale is that of the finite terms, which is small. */
    const double resolution = fmax(shape->resolution, reading->singular ? 0 : 1e-5);
    finding_t findings[HARMONIC_ALL] = {0};
    for (harmonic_t h = HARMONIC_MEAN; h < (shape->quarter_turns ? HARMONIC_ALL : 1); h++) {
        const sequence_t sequence = make_sequence(reading, ladder, shape, h, SIDE_NONE);
        findings[h] = examine(&sequence, h, tolerance, resolution);
        if (findings[h].kind == FINDING_OFFSET || findings[h].changes)
            findings[h] = above_cut_offs(findings[h], sequence, ladder, tolerance, resolution);
    }
    reading->averaged = weightier(findings[HARMONIC_MEAN], findings[HARMONIC_FIRST]);
    const finding_t hidden = hidden_power(reading, ladder, shape);
    if (hidden.kind == FINDING_GROWS && findings[HARMONIC_MEAN].kind < FINDING_OFFSET)
        reading->averaged = hidden;
    reading->local = weightier(reading->averaged, findings[HARMONIC_SECOND]);
    reading->correlated = has_second_harmonic(reading, ladder, shape, SIDE_REAL);
    reading->has_spin =
        shape->has_spin || has_second_harmonic(reading, ladder, shape, SIDE_SUBTRACTION);
}

double ladder_coefficient(const quadruple_t values[LADDER_STEPS][LADDER_MAX_AZIMUTHS],
                          const ladder_shape_t *shape, const reading_t *reading,
                          harmonic_t harmonic, const estimate_t *estimate) {
    double sequence[LADDER_STEPS] = {0};
    for (int k = 0; k <= estimate->last; k++) {
        for (int a = 0; a < shape->azimuths; a++)
            sequence[k] += ladder_weight(shape, harmonic, a) * (double)values[k][a];
        sequence[k] *= pow(ladder_lambda(shape, k), shape->power) / reading->scale;
    }
    return extrapolate_like(estimate, sequence, shape->ratio);
}
