/* The provider's Born decides which of ours it is held against. Where it is like none of them, each
 * is tried, and the one that leaves least is reported. */
#include "verify/checks/virtual/code_virtual.h"

#include "core/base/memory.h"
#include "verify/checks/virtual/residual.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

typedef enum {
    LIKENESS_UNKNOWN, /* there is no tree to compare, or the provider's Born is one number */
    LIKENESS_NONE,
    LIKENESS_NEAR, /* as with other electroweak parameters */
    LIKENESS_PROPORTIONAL,
} likeness_t;

typedef struct {
    const born_t *born;
    prediction_t prediction;
    likeness_t likeness;
    outcome_t outcomes[QUANTITIES];
    int terms; /* in what is left */
} trial_t;

static bool born_varies(const loop_point_t *points, size_t count) {
    for (size_t k = 1; k < count; k++)
        if (fabs(points[k].values.born / points[0].values.born - 1) > 1e-9)
            return true;
    return false;
}

/* A choice: near is within a fifth of the median ratio, at three points in four. */
static likeness_t likeness_of(const prediction_t *prediction, const loop_point_t *points,
                              const settings_t *settings) {
    const size_t count = (size_t)settings->points;
    if (isnan(prediction->at[0]->tree) || !born_varies(points, count))
        return LIKENESS_UNKNOWN;
    double *ratios = NEW(double, count);
    for (size_t k = 0; k < count; k++) {
        const double ratio = points[k].values.born / prediction->at[k]->tree;
        ratios[k] = isfinite(ratio) ? ratio : 0;
    }
    const double median = gsl_stats_median(ratios, 1, count);
    size_t near = 0, same = 0;
    for (size_t k = 0; k < count; k++) {
        near += fabs(ratios[k] / median - 1) < 0.2;
        same += fabs(ratios[k] / median - 1) < settings_tolerance(settings);
    }
    free(ratios);
    if (4 * same >= 3 * count)
        return LIKENESS_PROPORTIONAL;
    return 4 * near >= 3 * count ? LIKENESS_NEAR : LIKENESS_NONE;
}

/* How far other electroweak parameters move a quantity, in the comparison's unit. */
static double sensitivity(const loop_comparison_t *comparison, quantity_t quantity) {
    double most = 0;
    for (size_t k = 0; k < comparison->count; k++) {
        const loop_terms_t *usual = comparison->prediction->at[k],
                           *other = usual + VARIANT_OTHER_PARAMETERS;
        most = fmax(most, fabs(quantity == SINGLE_POLE ? other->pole1 - usual->pole1
                                                       : other->finite - usual->finite));
    }
    return most / comparison->unit;
}

/* Whether a Z can meet two gluons through a quark loop, which the built-in loop leaves out. Its top
 * and bottom quarks do not cancel. */
static bool has_axial_triangle(const process_t *born) {
    int charge = 0;
    bool photon = false;
    for (int i = 0; i < born->count; i++) {
        charge += set_has(coloured_all(born), i) ? process_outgoing(born, i)->charge : 0;
        photon |= born->particles[i]->pdg == PDG_PHOTON;
    }
    return set_size(coloured_all(born)) == 3 && charge == 0 && !photon;
}

/* A difference that has no simple form may come from the Born, and not from the loop. */
static void doubt_the_born(outcome_t *outcome, const loop_comparison_t *comparison,
                           likeness_t likeness, quantity_t quantity, double worst) {
    enum { MARGIN = 3 };
    if (likeness == LIKENESS_PROPORTIONAL)
        return;
    if (worst < MARGIN * sensitivity(comparison, quantity)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "off by up to %.1e, as other electroweak parameters could make it", worst);
        outcome_note(outcome,
                     "your Born is not a multiple of the built-in tree; give your alpha, GF, "
                     "sin2w, masses and widths, as NAME=VALUE or a param_card.dat");
    } else if (likeness == LIKENESS_NONE &&
               set_size(coloured_of(comparison->request->born).quarks) > 1) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "off by up to %.1e, as another Born could make it", worst);
        outcome_note(outcome,
                     "your Born is like no built-in tree, so its colour correlations are not "
                     "known; check it with --real alone, and order one power of alpha_s");
    }
}

/* The bound is twice the most that the triangle gives in OpenLoops, from 150 GeV to 10 TeV. */
static void doubt_the_triangle(outcome_t *outcome, const process_t *born, double worst) {
    if (!has_axial_triangle(born) || worst > 0.25)
        return;
    outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                "off by up to %.1e, as the Z's quark triangle could make it", worst);
    outcome_note(outcome, "the built-in loop has none; switch yours off, or give t and b one mass");
}

static int explain(outcome_t *outcome, const loop_comparison_t *comparison, quantity_t quantity) {
    const residual_t residual = residual_of(comparison, quantity);
    int terms = UNEXPLAINED;
    if (residual.count && comparison->born->kind != BORN_NONE)
        terms = quantity == FINITE_PART ? residual_explain_finite(outcome, &residual)
                : quantity == SCALE_DEPENDENCE
                    ? residual_explain_scale(outcome, &residual)
                    : residual_explain_pole(outcome, &residual, quantity);
    free(residual.rows);
    return terms;
}

static const char *reason_to_skip(const loop_comparison_t *comparison, quantity_t quantity) {
    const prediction_t *prediction = comparison->prediction;
    if (quantity == SINGLE_POLE && !prediction->has_correlations)
        return prediction->no_correlations.message;
    if (quantity >= FINITE_PART && !comparison->request->scheme)
        return "the finite part is looked at only with --scheme";
    return quantity == FINITE_PART && !prediction->has_finite ? prediction->no_finite.message
                                                              : NULL;
}

/* Returns the number of terms that are left. */
static int judge(outcome_t *outcome, const loop_comparison_t *comparison, likeness_t likeness,
                 quantity_t quantity) {
    const char *reason = reason_to_skip(comparison, quantity);
    if (reason) {
        outcome_skip(outcome, "%s", reason);
        return quantity == SINGLE_POLE ? UNEXPLAINED : 0;
    }
    const double worst = comparison_judge(outcome, comparison, quantity);
    int terms = outcome->verdict == VERDICT_PASS ? 0 : UNEXPLAINED;
    if (outcome->verdict == VERDICT_FAIL)
        terms = explain(outcome, comparison, quantity);
    if (outcome->verdict == VERDICT_FAIL && terms == UNEXPLAINED &&
        (quantity == SINGLE_POLE || quantity == FINITE_PART))
        doubt_the_born(outcome, comparison, likeness, quantity, worst);
    if (outcome->verdict == VERDICT_FAIL && terms == UNEXPLAINED && quantity == FINITE_PART)
        doubt_the_triangle(outcome, comparison->request->born, worst);
    if (*comparison->born->name.text)
        text_append(&outcome->summary, "; for %s", comparison->born->name.text);
    return quantity == SINGLE_POLE ? terms : terms > 0;
}

static bool try_born(trial_t *trial, const loop_point_t *points, const loop_request_t *request,
                     problem_t *problem) {
    if (!prediction_complete(&trial->prediction, trial->born, points, request, problem))
        return false;
    loop_comparison_t comparison = {request, points, trial->born, .prediction = &trial->prediction};
    comparison_init(&comparison);
    for (quantity_t quantity = DOUBLE_POLE; quantity < QUANTITIES; quantity++) {
        outcome_t *outcome = trial->outcomes + quantity;
        trial->terms += judge(outcome, &comparison, trial->likeness, quantity);
        if (quantity == SINGLE_POLE && outcome->verdict == VERDICT_INCONCLUSIVE)
            comparison_trust_single_pole(&comparison);
    }
    comparison_clear(&comparison);
    return true;
}

/* NULL for bad input. */
static trial_t *best_trial(trial_t *trials, size_t count, const loop_point_t *points,
                           const loop_request_t *request, problem_t *problem) {
    likeness_t closest = LIKENESS_UNKNOWN;
    for (trial_t *trial = trials; trial < trials + count; trial++) {
        if (!prediction_init(&trial->prediction, trial->born, points, request, problem))
            return NULL;
        trial->likeness = likeness_of(&trial->prediction, points, request->settings);
        closest = trial->likeness > closest ? trial->likeness : closest;
    }
    trial_t *best = NULL;
    for (trial_t *trial = trials; trial < trials + count && !(best && !best->terms); trial++) {
        if (closest >= LIKENESS_NEAR && trial->likeness < closest)
            continue;
        trial->likeness = closest;
        if (!try_born(trial, points, request, problem))
            return NULL;
        best = !best || trial->terms < best->terms ? trial : best;
    }
    return best;
}

/* A squared loop comes with nothing in the Born's place, or with itself again. */
static bool has_born(const loop_point_t *points, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (points[k].values.born != 0 && points[k].values.born != points[k].values.finite)
            return true;
    return false;
}

static bool judge_points(code_checks_t *checks, const loop_point_t *points,
                         const loop_request_t *request, problem_t *problem) {
    size_t count = 0;
    born_t *borns =
        borns_of(&count, request->born, has_born(points, (size_t)request->settings->points));
    trial_t *trials = NEW(trial_t, count);
    for (size_t i = 0; i < count; i++)
        trials[i].born = borns + i;
    trial_t *best = best_trial(trials, count, points, request, problem);
    for (code_check_t *check = checks->checks; best && check < checks->checks + checks->count;
         check++) {
        check->outcome = best->outcomes[check->index];
        best->outcomes[check->index] = (outcome_t){0};
    }
    const bool ok = best;
    for (size_t i = 0; i < count; i++) {
        prediction_clear(&trials[i].prediction);
        for (quantity_t quantity = DOUBLE_POLE; quantity < QUANTITIES; quantity++)
            outcome_clear(trials[i].outcomes + quantity);
    }
    free(trials);
    free(borns);
    return ok;
}

bool code_virtual_run(code_checks_t *checks, harness_t *harness, const loop_request_t *request,
                      problem_t *problem) {
    static const char *const names[QUANTITIES] = {"double-pole", "single-pole", "finite-part",
                                                  "scale-dependence"};
    for (quantity_t quantity = DOUBLE_POLE; quantity < QUANTITIES; quantity++)
        code_checks_offer(checks, names[quantity]);
    if (!code_checks_any(checks, problem))
        return false;
    loop_point_t *points = NEW(loop_point_t, (size_t)request->settings->points);
    const harness_status_t status = loop_points_draw(points, harness, request, problem);
    for (size_t i = 0; status == HARNESS_LOST && i < checks->count; i++)
        harness_explain(&checks->checks[i].outcome, harness);
    const bool ok = status == HARNESS_LOST ||
                    (status == HARNESS_DONE && judge_points(checks, points, request, problem));
    free(points);
    return ok;
}
