/* The ratio of the real emission to the built-in tree is taken at central points, and must then be
 * the same everywhere. A mismatch is put down to round-off only if the code is seen to have that
 * much, on momenta that differ in their last digits. */
#include "core/base/memory.h"
#include "limits/kinematics/chord.h"
#include "limits/numeric/ladder_points.h"
#include "limits/numeric/searches.h"

#include <math.h>

enum { CENTRAL_POINTS = 15, POINTS_PER_TRAJECTORY = 64, STEP = 4, NOISE_SAMPLES = 6 };

/* Below this invariant a zero is a technical cut-off, and a point is near a limit. A point with
 * more round-off than COARSEST shows nothing. */
static const double CUT_OFF = 1e-5, COARSEST = 1e-3;

typedef struct {
    weighing_t *weighing;
    double factor;
    short_text_t place; /* of the points being compared */
    long agreed, differed, noisy, cut_off;
    oddity_t worst, not_finite, zero;
    short_text_t worst_place;
} comparison_t;

static double epsilon_of(const comparison_t *comparison) {
    return comparison->weighing->settings->quad ? 1e-33 : 2.3e-16;
}

static double noise_at(const comparison_t *comparison, const quadruple_t *p, quadruple_t value) {
    code_t *code = comparison->weighing->code;
    double noise = 0;
    for (int k = 1; k <= NOISE_SAMPLES; k++) {
        momenta_row_t moved;
        for (int i = 0; i < 4 * comparison->weighing->process->count; i++)
            moved[i] = p[i] + p[i] * (1.7 * k * epsilon_of(comparison));
        noise = fmax(noise, fabs((double)(code->real(code, moved) / value - 1)));
    }
    return noise;
}

/* Gauge cancellations can cost two powers of the smallest invariant. More is no round-off. */
static double round_off(const comparison_t *comparison, const quadruple_t *p, quadruple_t value,
                        double smallest) {
    const double loss = epsilon_of(comparison) / smallest;
    return fmin(50 * (noise_at(comparison, p, value) + loss), 1e-4 + 1e4 * loss / smallest);
}

static void add_mismatch(comparison_t *comparison, const quadruple_t *p, double smallest,
                         double ratio) {
    if (comparison->differed++ && fabs(ratio - 1) <= fabs(comparison->worst.factor - 1))
        return;
    comparison->worst = (oddity_t){0};
    oddity_add(&comparison->worst, SIDE_REAL, smallest, p);
    comparison->worst.factor = ratio;
    comparison->worst_place = comparison->place;
}

static void compare_at(comparison_t *comparison, const quadruple_t *p) {
    const double smallest = momenta_smallest(p, comparison->weighing->process);
    const weighed_t sides =
        smallest < LOWEST_CUT_OFF ? (weighed_t){0} : weigh(comparison->weighing, p);
    if (sides.subtraction == 0 || !isfinite((double)sides.subtraction))
        return;
    const quadruple_t ratio = sides.real / sides.subtraction / comparison->factor;
    const double mismatch = fabs((double)(ratio - 1));
    const double tolerance = settings_tolerance(comparison->weighing->settings);
    if (!isfinite(mismatch))
        oddity_add(&comparison->not_finite, SIDE_REAL, smallest, p);
    else if (sides.real == 0 && smallest < CUT_OFF)
        comparison->cut_off++;
    else if (sides.real == 0)
        oddity_add(&comparison->zero, SIDE_REAL, smallest, p);
    else if (mismatch <= tolerance)
        comparison->agreed++;
    else if (mismatch > tolerance + round_off(comparison, p, sides.real, smallest))
        add_mismatch(comparison, p, smallest, (double)ratio);
    else
        ++*(mismatch < COARSEST ? &comparison->agreed : &comparison->noisy);
}

/* NaN if no central point has a ratio. */
static double central_ratio(walk_t *walk) {
    double ratios[CENTRAL_POINTS];
    size_t count = 0;
    gsl_rng *rng = random_stream(walk->weighing->settings->seed, "tree", 0);
    for (int i = 0; i < 20 * CENTRAL_POINTS && count < CENTRAL_POINTS; i++) {
        const chord_t chord = chord_draw(rng, &walk->trajectory, 0, 0);
        point_t point;
        weighed_t sides;
        chord_point(&point, &walk->trajectory, &chord, random_between(rng, 0.3, 0.7));
        if (!walk_to(&sides, walk, &point, CUT_OFF))
            continue;
        ratios[count] = (double)(sides.real / sides.subtraction);
        count += isnormal(ratios[count]) ? 1 : 0;
    }
    gsl_rng_free(rng);
    return ladder_median(ratios, count);
}

static void compare_resolved(comparison_t *comparison, walk_t *walk) {
    const settings_t *settings = comparison->weighing->settings;
    gsl_rng *rng = random_stream(settings->seed, "tree", 1);
    for (long i = 0; i < POINTS_PER_TRAJECTORY * settings->points; i++) {
        const chord_t chord = chord_draw(rng, &walk->trajectory, search_reach(settings), i);
        point_t point;
        chord_point(&point, &walk->trajectory, &chord, gsl_rng_uniform(rng));
        if (momenta_at(walk->momenta, &walk->run, &walk->trajectory, &point))
            compare_at(comparison, walk->momenta);
    }
    gsl_rng_free(rng);
}

/* Whether some point of it agreed. */
static bool compare_near(comparison_t *comparison, const limit_t *limit) {
    const weighing_t *weighing = comparison->weighing;
    const long before = comparison->agreed;
    ladder_points_t points;
    ladder_points_init(&points, weighing->process, limit, weighing->settings);
    comparison->place = points.name;
    for (long i = 0; i < weighing->settings->points / STEP && ladder_points_next(&points); i++)
        for (long step = i % STEP; step < LADDER_STEPS; step += STEP)
            compare_at(comparison, points.momenta[step * points.shape.azimuths]);
    ladder_points_clear(&points);
    return comparison->agreed > before;
}

static void report_mismatch(code_result_t *result, const comparison_t *comparison) {
    const double worst = comparison->worst.factor;
    result->shown = comparison->worst;
    result_set(
        result, VERDICT_FAIL,
        "real/tree is no constant: %.9g at central points, but off that by up to %.2g at %ld "
        "of %ld points",
        comparison->factor, fabs(worst - 1), comparison->differed,
        comparison->differed + comparison->agreed);
    snprintf(result->wording.note, sizeof result->wording.note,
             "it is %.9g at this point, %s%s; check the order of the particles, the masses, widths "
             "and couplings, and that no diagram is left out",
             worst * comparison->factor, *comparison->worst_place.text ? "near " : "a resolved one",
             comparison->worst_place.text);
}

static void conclude(code_result_t *result, const comparison_t *comparison, size_t limits,
                     size_t reached) {
    const double tolerance = settings_tolerance(comparison->weighing->settings);
    const oddity_t *odd =
        comparison->not_finite.count ? &comparison->not_finite : &comparison->zero;
    if (comparison->differed) {
        report_mismatch(result, comparison);
    } else if (odd->count) {
        result->shown = *odd;
        result_set(result, VERDICT_INCONCLUSIVE,
                   "real is %s at %ld points, and %.9g times the tree at the others",
                   odd == &comparison->zero ? "zero, as if cut," : "not finite", odd->count,
                   comparison->factor);
    } else if (fabs(comparison->factor - 1) > tolerance) {
        result->factor = comparison->factor;
        result_set(result, VERDICT_FAIL, "real is %.12g times the tree, at all %ld points",
                   comparison->factor, comparison->agreed);
    } else if (comparison->noisy > comparison->agreed) {
        result_set(result, VERDICT_INCONCLUSIVE, "round-off hides the answer at most points");
    } else {
        result_set(result, VERDICT_PASS,
                   "real is the tree at %ld points, resolved and near %zu of %zu limits",
                   comparison->agreed, reached, limits);
        if (comparison->noisy || comparison->cut_off)
            snprintf(result->wording.note, sizeof result->wording.note,
                     "not compared: %ld points with too much round-off, %ld below a cut-off",
                     comparison->noisy, comparison->cut_off);
    }
}

void search_tree(code_result_t *result, weighing_t *weighing) {
    walk_t walk;
    walk_init(&walk, weighing, &(limit_t){0});
    comparison_t comparison = {weighing, .factor = central_ratio(&walk)};
    if (isnan(comparison.factor)) {
        result_set(
            result, VERDICT_INCONCLUSIVE,
            "at every central point, a side is zero or not finite, or the masses do not fit");
        walk_clear(&walk);
        return;
    }
    compare_resolved(&comparison, &walk);
    walk_clear(&walk);
    size_t count = 0, reached = 0;
    limit_t *limits = limits_of(&count, weighing->process, weighing->settings->unresolved);
    for (size_t i = 0; i < count; i++)
        reached += compare_near(&comparison, limits + i);
    free(limits);
    conclude(result, &comparison, count, reached);
}
