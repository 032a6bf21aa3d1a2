/* Every point is also evaluated turned about the beam, which changes nothing but the round-off, and
 * so measures it. */
#include "verify/checks/poles/code_poles.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "limits/numeric/ladder_points.h"

#include <gsl/gsl_math.h>
#include <math.h>

enum { DOUBLE_POLE, SINGLE_POLE, ORDERS };
enum { RESCUES = 2 };

/* One pole over the Born, at one point. */
typedef struct {
    double theirs, turned, ours;
    double unit;    /* the size of our double pole */
    double excused; /* what the provider's own accuracy allows, in that unit */
} pole_values_t;

typedef struct {
    long agreed, differed, noisy, unusable;
    long unstable;       /* they do not agree, and the provider has said that they may not */
    double worst;        /* in units of the double pole: the single one can pass through zero */
    pole_values_t first; /* the first point that differs */
} order_count_t;

/* What a provider may have in the place of alpha_s/(2 pi), as constant * alpha_s^power. */
typedef struct {
    const char *name;
    double constant;
    int power;
} coupling_factor_t;

/* The accords leave open what CouplingsStrippedOff strips. */
static const coupling_factor_t coupling_factors[] = {
    {"1", 1, 0},
    {"1/(2 pi)", 1 / (2 * M_PI), 0},
    {"1/(8 pi^2)", 1 / (8 * M_PI * M_PI), 0},
    {"4 pi alpha_s", 4 * M_PI, 1},
    {"alpha_s/(2 pi)", 1 / (2 * M_PI), 1},
};

typedef struct {
    loop_request_t request;
    harness_t *harness;
    double tolerance;
    const coupling_factor_t *factor; /* that of a stripped loop, once a point has shown it */
    long poleless;                   /* points where both poles are exactly zero */
    order_count_t orders[ORDERS];
} comparison_t;

static double over_usual(const coupling_factor_t *factor, double alpha_s) {
    return factor->constant * pow(alpha_s, factor->power) / (alpha_s / (2 * M_PI));
}

/* The one that makes a double pole `ratio` times ours, or NULL. */
static const coupling_factor_t *factor_for(double ratio, double alpha_s, double tolerance) {
    const coupling_factor_t *nearest = NULL;
    for (size_t i = 0; i < COUNT_OF(coupling_factors); i++) {
        const double off = fabs(ratio / over_usual(coupling_factors + i, alpha_s) - 1);
        if (off < tolerance) {
            tolerance = off;
            nearest = coupling_factors + i;
        }
    }
    return nearest;
}

static bool is_stripped(const blha_t *blha) {
    return blha->request.stripped || blha->subprocess.stripped;
}

/* The provider's factor over ours. One point fixes it for all, and for both poles. */
static double normalisation(comparison_t *comparison, double ratio) {
    const double alpha_s = comparison->request.setup.alpha_s;
    if (!is_stripped(comparison->request.blha))
        return 1;
    if (!comparison->factor)
        comparison->factor = factor_for(ratio, alpha_s, 1e-3);
    return over_usual(comparison->factor ? comparison->factor : coupling_factors, alpha_s);
}

static loop_call_t make_call(const loop_request_t *request, const double *p, double angle) {
    loop_call_t call = {.mu = request->setup.mu};
    for (int i = 0; i < request->born->count; i++, p += 4) {
        double *k = call.momenta + 4 * (size_t)i;
        k[0] = p[0];
        k[1] = p[1] * cos(angle) - p[2] * sin(angle);
        k[2] = p[1] * sin(angle) + p[2] * cos(angle);
        k[3] = p[3];
    }
    return call;
}

static bool is_unstable(const comparison_t *comparison, blha_values_t values) {
    return values.accuracy > comparison->request.blha->subprocess.accuracy_target;
}

/* A point that the provider calls unstable is turned further, which often rescues it. */
static harness_status_t evaluate(blha_values_t *values, const comparison_t *comparison,
                                 const double *p, double angle, problem_t *problem) {
    for (int attempt = 0;; attempt++) {
        loop_call_t call = make_call(&comparison->request, p, angle + 2 * attempt);
        const harness_status_t status = harness_loop(&call, comparison->harness, problem);
        *values = call.values;
        if (status != HARNESS_DONE || !is_unstable(comparison, *values) || attempt == RESCUES)
            return status;
    }
}

/* One turned point is a poor measure of the round-off, so a difference must be far above it. */
static void count_point(order_count_t *count, pole_values_t pole, double tolerance) {
    const double off = fabs(pole.theirs - pole.ours) / pole.unit;
    const double noise = fabs(pole.theirs - pole.turned) / pole.unit;
    const bool differs = off > fmax(tolerance, 1000 * noise);
    if (!differs && off + noise <= 5 * tolerance) {
        count->agreed++;
    } else if (isinf(pole.excused) || off + noise < pole.excused) {
        count->unstable++;
        return;
    } else if (!isfinite(off + noise)) {
        count->unusable++;
    } else if (!differs) {
        count->noisy++;
    } else if (count->differed++ == 0) {
        count->first = pole;
    }
    count->worst = fmax(count->worst, off);
}

static void count_poles(comparison_t *comparison, blha_values_t theirs, blha_values_t turned,
                        virtual_poles_t ours) {
    const double scale = normalisation(comparison, theirs.pole2 / theirs.born / ours.pole2);
    const double unit = fabs(scale * ours.pole2);
    /* Ten times, as GoSam's accuracy is a whole number of digits. */
    const double excused = is_unstable(comparison, theirs) || is_unstable(comparison, turned)
                               ? INFINITY
                               : 10 * fmax(theirs.accuracy, turned.accuracy);
    const pole_values_t poles[ORDERS] = {
        {theirs.pole2 / theirs.born, turned.pole2 / turned.born, scale * ours.pole2, unit, excused},
        {theirs.pole1 / theirs.born, turned.pole1 / turned.born, scale * ours.pole1, unit,
         excused}};
    for (int order = 0; order < ORDERS; order++)
        count_point(comparison->orders + order, poles[order], comparison->tolerance);
    comparison->poleless += theirs.pole2 == 0 && theirs.pole1 == 0;
}

static harness_status_t compare_at(comparison_t *comparison, const double *p, problem_t *problem) {
    const loop_request_t *request = &comparison->request;
    virtual_poles_t ours;
    if (!catani_poles(&ours, request->formulas, request->born, p, request->setup, problem))
        return HARNESS_REFUSED;
    blha_values_t values[2];
    for (int i = 0; i < 2; i++) {
        const harness_status_t status = evaluate(values + i, comparison, p, i, problem);
        if (status != HARNESS_DONE)
            return status;
    }
    count_poles(comparison, values[0], values[1], ours);
    return HARNESS_DONE;
}

/* Born points are the trajectories into no limit. */
static harness_status_t compare(comparison_t *comparison, problem_t *problem) {
    const settings_t *settings = comparison->request.settings;
    ladder_points_t points;
    ladder_points_init(&points, comparison->request.born, &(limit_t){0}, settings);
    gsl_rng *rng = random_stream(settings->seed, "scale", 0);
    harness_status_t status = HARNESS_DONE;
    for (long point = 0; status == HARNESS_DONE && point < settings->points; point++) {
        if (!ladder_points_next(&points)) {
            problem_set(problem, "the masses and the energy leave no resolved point; name the Born "
                                 "process, or raise the energy");
            status = HARNESS_REFUSED;
            break;
        }
        double p[COUNT_OF(*points.momenta)];
        for (size_t i = 0; i < COUNT_OF(p); i++)
            p[i] = (double)points.momenta[0][i];
        comparison->request.setup.mu = (fabs(p[0]) + fabs(p[4])) * random_between(rng, 0.1, 1);
        status = compare_at(comparison, p, problem);
    }
    gsl_rng_free(rng);
    ladder_points_clear(&points);
    return status;
}

static void explain_double_pole(outcome_t *outcome, const comparison_t *comparison) {
    const blha_t *blha = comparison->request.blha;
    const order_count_t *count = comparison->orders + DOUBLE_POLE;
    const double alpha_s = comparison->request.setup.alpha_s,
                 ratio = count->first.theirs / count->first.ours;
    const coupling_factor_t *factor = factor_for(ratio, alpha_s, 1e-6);
    if (is_stripped(blha))
        outcome_note(outcome, "no way of stripping off the couplings gives that at every point");
    else if (factor)
        outcome_note(outcome,
                     "the couplings are stripped off: it has %s in the place of alpha_s/(2 pi). If "
                     "that is meant, add --stripped, or order CouplingsStrippedOff",
                     factor->name);
    else if (blha_has_parameter(blha, BLHA_ALPHA_S))
        outcome_note(outcome, "yours is %.9g times that, although the provider took alpha_s",
                     ratio);
    else
        outcome_note(
            outcome,
            "that would be right for alpha_s=%.12g; the provider did not take ours through "
            "OLP_SetParameter",
            alpha_s * ratio);
}

/* A factor 1 + c eps in front moves the single pole by c times the double pole. */
static void explain_single_pole(outcome_t *outcome, const comparison_t *comparison) {
    const struct {
        const char *name;
        double c;
    } prefactors[] = {{"(4 pi)^eps/Gamma(1 - eps)", log(4 * M_PI) - M_EULER},
                      {"(4 pi)^eps", log(4 * M_PI)},
                      {"1/Gamma(1 - eps)", -M_EULER}};
    const order_count_t *count = comparison->orders + SINGLE_POLE;
    const double double_pole = -count->first.unit;
    const double c = (count->first.theirs - count->first.ours) / double_pole;
    for (size_t i = 0; i < COUNT_OF(prefactors); i++) {
        if (fabs(c - prefactors[i].c) < 1e-6) {
            outcome_note(outcome, "%s is expanded into the poles; the accords keep it in front",
                         prefactors[i].name);
            return;
        }
    }
    outcome_note(outcome,
                 "check --nf, the renormalisation, and that the scale is mu, not its square");
}

static void explain(outcome_t *outcome, const comparison_t *comparison, size_t order) {
    const order_count_t *count = comparison->orders + order;
    outcome_note(outcome, "over the Born, yours is %.12g where it should be %.12g",
                 count->first.theirs, count->first.ours);
    if (comparison->poleless >= count->differed)
        outcome_note(outcome,
                     "both poles are exactly zero: the provider returns no poles unless they are "
                     "asked for, in the order or with --set, or it has subtracted them%s",
                     blha_has_parameter(comparison->request.blha, BLHA_ALPHA_S)
                         ? ""
                         : ", or its alpha_s is zero");
    else if (order == DOUBLE_POLE)
        explain_double_pole(outcome, comparison);
    else if (comparison->orders[DOUBLE_POLE].differed == 0)
        explain_single_pole(outcome, comparison);
}

static void qualify_pass(outcome_t *outcome, const comparison_t *comparison,
                         const order_count_t *count) {
    if (comparison->factor)
        text_append(&outcome->summary, ", with the factor %s", comparison->factor->name);
    if (count->unstable)
        text_append(&outcome->summary, "; the provider calls %ld unstable", count->unstable);
}

static void describe(outcome_t *outcome, const comparison_t *comparison, size_t order) {
    const order_count_t *count = comparison->orders + order;
    const long total =
        count->agreed + count->differed + count->noisy + count->unusable + count->unstable;
    outcome_field(outcome, "points", json_integer(total));
    if (count->differed >= 3 && count->differed >= total / 8) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "differs from Catani's formula at %ld of %ld points, by up to %.1e",
                    count->differed, total, count->worst);
        explain(outcome, comparison, order);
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
                    "Catani's formula at %ld of %ld points: off by %.1e at most", count->agreed,
                    total, count->worst);
        qualify_pass(outcome, comparison, count);
    }
}

bool code_poles_run(code_checks_t *checks, harness_t *harness, const loop_request_t *request,
                    problem_t *problem) {
    code_checks_offer(checks, "double-pole");
    code_checks_offer(checks, "single-pole");
    if (!catani_covers(request->born, problem) || !code_checks_any(checks, problem))
        return false;
    comparison_t comparison = {*request, harness,
                               .tolerance = settings_tolerance(request->settings)};
    const harness_status_t status = compare(&comparison, problem);
    if (status == HARNESS_REFUSED)
        return false;
    for (size_t i = 0; i < checks->count; i++) {
        code_check_t *check = checks->checks + i;
        if (status == HARNESS_LOST)
            harness_explain(&check->outcome, harness);
        else
            describe(&check->outcome, &comparison, check->index);
    }
    return true;
}
