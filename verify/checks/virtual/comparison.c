#include "verify/checks/virtual/comparison.h"

#include "core/base/memory.h"

#include <gsl/gsl_math.h>
#include <math.h>

/* The accords leave open what CouplingsStrippedOff strips. */
static const coupling_factor_t coupling_factors[] = {
    {"1", 1, 0},
    {"1/(2 pi)", 1 / (2 * M_PI), 0},
    {"1/(8 pi^2)", 1 / (8 * M_PI * M_PI), 0},
    {"4 pi alpha_s", 4 * M_PI, 1},
    {"alpha_s/(2 pi)", 1 / (2 * M_PI), 1},
};

static double value_of(const coupling_factor_t *factor, double alpha_s) {
    return factor->constant * pow(alpha_s, factor->power);
}

const coupling_factor_t *coupling_factor_for(double ratio, double alpha_s, double tolerance) {
    const coupling_factor_t *nearest = NULL;
    for (size_t i = 0; i < COUNT_OF(coupling_factors); i++) {
        const double off =
            fabs(ratio * alpha_s / (2 * M_PI) / value_of(coupling_factors + i, alpha_s) - 1);
        if (off < tolerance) {
            tolerance = off;
            nearest = coupling_factors + i;
        }
    }
    return nearest;
}

bool comparison_is_stripped(const loop_comparison_t *comparison) {
    const blha_t *blha = comparison->request->blha;
    return blha->request.stripped || blha->subprocess.stripped;
}

/* One point fixes a stripped loop's factor for all. Heavy quarks alone have no double pole. */
static double find_coupling(loop_comparison_t *comparison) {
    const double alpha_s = comparison->request->alpha_s, usual = alpha_s / (2 * M_PI);
    if (comparison->born->kind == BORN_NONE)
        return 1;
    if (!comparison_is_stripped(comparison))
        return usual;
    for (size_t k = 0; !comparison->factor && k < comparison->count; k++) {
        const blha_values_t *theirs = &comparison->points[k].values;
        const loop_terms_t *ours = comparison->prediction->at[k];
        const double ratio =
            ours->pole2 != 0 ? theirs->pole2 / ours->pole2 : theirs->pole1 / ours->pole1;
        comparison->factor = coupling_factor_for(ratio / theirs->born / usual, alpha_s, 1e-3);
    }
    return value_of(comparison->factor ? comparison->factor : coupling_factors, alpha_s);
}

/* Ten times, as GoSam's accuracy is a whole number of digits. */
static double excuse(const loop_comparison_t *comparison, blha_values_t values) {
    return loop_is_unstable(comparison->request, values) ? INFINITY : 10 * values.accuracy;
}

static blha_values_t normalised(const loop_comparison_t *comparison, blha_values_t values,
                                double unit) {
    const double divisor =
        comparison->born->kind == BORN_NONE ? unit : values.born * comparison->coupling;
    return (blha_values_t){values.pole2 / divisor, values.pole1 / divisor, values.finite / divisor,
                           .accuracy = excuse(comparison, values)};
}

/* The bare loop does not know mu. So mu^(2 eps) on the poles makes up for the running couplings. */
static double scale_change(const loop_comparison_t *comparison, size_t k, double pole1) {
    const loop_terms_t *ours = comparison->prediction->at[k];
    const born_t *born = comparison->born;
    const double step = 2 * log(comparison->points[k].other_mu / comparison->points[k].mu);
    return step * (ours->pole2 * step / 2 + pole1 + born->strong * ours->beta0 +
                   born->yukawas * ours->yukawa);
}

static void read_point(loop_comparison_t *comparison, size_t k) {
    const loop_point_t *point = comparison->points + k;
    const loop_terms_t *ours = comparison->prediction->at[k];
    const double loop = point->values.finite != 0 ? point->values.finite : point->values.born;
    const blha_values_t a = normalised(comparison, point->values, loop),
                        b = normalised(comparison, point->turned, loop),
                        c = normalised(comparison, point->rescaled, loop);
    const double excused = fmax(a.accuracy, b.accuracy);
    const double shift = comparison->request->scheme == SCHEME_DRED ? ours->dred_shift : 0;
    loop_reading_t *const *readings = comparison->readings;
    readings[DOUBLE_POLE][k] = (loop_reading_t){a.pole2, b.pole2, ours->pole2, excused};
    readings[SINGLE_POLE][k] = (loop_reading_t){a.pole1, b.pole1, ours->pole1, excused};
    readings[FINITE_PART][k] = (loop_reading_t){a.finite, b.finite, ours->finite + shift, excused};
    readings[SCALE_DEPENDENCE][k] =
        (loop_reading_t){c.finite - a.finite, c.finite - b.finite,
                         scale_change(comparison, k, ours->pole1), fmax(excused, c.accuracy)};
}

void comparison_init(loop_comparison_t *comparison) {
    comparison->count = (size_t)comparison->request->settings->points;
    comparison->coupling = find_coupling(comparison);
    comparison->unit = fmax(1, fabs(comparison->prediction->at[0]->pole2));
    for (quantity_t quantity = DOUBLE_POLE; quantity < QUANTITIES; quantity++)
        comparison->readings[quantity] = NEW(loop_reading_t, comparison->count);
    for (size_t k = 0; k < comparison->count; k++)
        read_point(comparison, k);
}

void comparison_clear(loop_comparison_t *comparison) {
    for (quantity_t quantity = DOUBLE_POLE; quantity < QUANTITIES; quantity++)
        free(comparison->readings[quantity]);
}

void comparison_trust_single_pole(loop_comparison_t *comparison) {
    for (size_t k = 0; k < comparison->count; k++)
        comparison->readings[SCALE_DEPENDENCE][k].ours =
            scale_change(comparison, k, comparison->readings[SINGLE_POLE][k].theirs);
}

typedef struct {
    long agreed, differed, noisy, unusable;
    long unstable; /* they do not agree, and the provider has said that they may not */
    double worst;
    loop_reading_t first; /* that differs */
} point_count_t;

/* One turned point is a poor measure of the round-off, so a difference must be far above it. */
static void count_point(point_count_t *count, loop_reading_t reading, double unit,
                        double tolerance) {
    const double off = fabs(reading.theirs - reading.ours) / unit;
    const double noise = fabs(reading.theirs - reading.turned) / unit;
    const bool differs = off > fmax(tolerance, 1000 * noise);
    if (!differs && off + noise <= 5 * tolerance) {
        count->agreed++;
    } else if (isinf(reading.excused) || off + noise < reading.excused) {
        count->unstable++;
        return;
    } else if (!isfinite(off + noise)) {
        count->unusable++;
    } else if (!differs) {
        count->noisy++;
    } else if (count->differed++ == 0) {
        count->first = reading;
    }
    count->worst = fmax(count->worst, off);
}

static const char *reference_of(const loop_comparison_t *comparison, quantity_t quantity) {
    if (comparison->born->kind == BORN_NONE)
        return quantity == SCALE_DEPENDENCE ? "a constant, as there is no tree,"
                                            : "zero, as there is no tree,";
    if (quantity == SCALE_DEPENDENCE)
        return "the renormalisation group";
    if (quantity == FINITE_PART)
        return comparison->request->scheme == SCHEME_DRED ? "the built-in loop in DRED"
                                                          : "the built-in loop in CDR";
    return "Catani's formula";
}

static void qualify_pass(outcome_t *outcome, const loop_comparison_t *comparison,
                         const point_count_t *count) {
    if (comparison->factor)
        text_append(&outcome->summary, ", with the factor %s", comparison->factor->name);
    if (count->unstable)
        text_append(&outcome->summary, "; the provider calls %ld unstable", count->unstable);
}

static void describe(outcome_t *outcome, const loop_comparison_t *comparison,
                     const point_count_t *count, const char *reference) {
    const long total = (long)comparison->count;
    if (count->differed >= 3 && count->differed >= total / 8) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "differs from %s at %ld of %ld points, by up to %.1e", reference,
                    count->differed, total, count->worst);
        outcome_note(outcome, "over the %s, yours is %.12g where it should be %.12g",
                     comparison->born->kind == BORN_NONE ? "squared loop" : "Born",
                     count->first.theirs * comparison->coupling,
                     count->first.ours * comparison->coupling);
    } else if (count->unusable) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "NaN, or a Born of zero, at %ld of %ld points", count->unusable, total);
        outcome_note(outcome, "check --label and the set-up; the Born is the fourth value");
    } else if (count->unstable > total / 4) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "it agrees at only %ld of %ld points, and by the provider's own accuracy %ld "
                    "are unstable",
                    count->agreed, total, count->unstable);
        outcome_note(outcome, "a provider that tests its own poles says so of wrong ones too");
    } else if (count->differed || count->agreed <= count->noisy + count->unstable) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "noise hides the answer: it agrees at only %ld of %ld points, and is off by up "
                    "to %.1e",
                    count->agreed, total, count->worst);
    } else {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "%s at %ld of %ld points: off by %.1e at most", reference, count->agreed, total,
                    count->worst);
        qualify_pass(outcome, comparison, count);
    }
}

double comparison_judge(outcome_t *outcome, const loop_comparison_t *comparison,
                        quantity_t quantity) {
    point_count_t count = {0};
    for (size_t k = 0; k < comparison->count; k++)
        count_point(&count, comparison->readings[quantity][k], comparison->unit,
                    settings_tolerance(comparison->request->settings));
    outcome_field(outcome, "points", json_integer((json_int_t)comparison->count));
    describe(outcome, comparison, &count, reference_of(comparison, quantity));
    return count.worst;
}
