/* Every point is also evaluated turned about the beam, which changes nothing but the round-off, and
 * so measures it. */
#include "verify/checks/poles/code_poles.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <math.h>

enum { DOUBLE_POLE, SINGLE_POLE, ORDERS };

typedef struct {
    long agreed, differed, noisy, unusable;
    double worst;        /* in units of the double pole: the single one can pass through zero */
    double theirs, ours; /* over the Born, at the first point that differs */
} order_count_t;

typedef struct {
    loop_request_t request;
    harness_t *harness;
    double tolerance;
    order_count_t orders[ORDERS];
} comparison_t;

static loop_call_t make_call(const comparison_t *comparison, const double *p, double angle) {
    const loop_request_t *request = &comparison->request;
    loop_call_t call = {.label = comparison->request.label, .mu = comparison->request.setup.mu};
    for (int i = 0; i < request->born->count; i++, p += 4) {
        double *k = call.momenta + 5 * (size_t)i;
        k[0] = p[0];
        k[1] = p[1] * cos(angle) - p[2] * sin(angle);
        k[2] = p[1] * sin(angle) + p[2] * cos(angle);
        k[3] = p[3];
        k[4] = i == process_exchanged_boson(request->born)
                   ? 0
                   : settings_mass(request->settings, request->born, i);
    }
    return call;
}

/* One turned point is a poor measure of the round-off, so a difference must be far above it. */
static void count_point(order_count_t *count, double theirs, double turned, double ours,
                        double unit, double tolerance) {
    const double off = fabs(theirs - ours) / unit, noise = fabs(theirs - turned) / unit;
    if (!isfinite(off + noise)) {
        count->unusable++;
    } else if (off > fmax(tolerance, 1000 * noise)) {
        if (count->differed++ == 0) {
            count->theirs = theirs;
            count->ours = ours;
        }
    } else if (off + noise <= 5 * tolerance) {
        count->agreed++;
    } else {
        count->noisy++;
    }
    count->worst = fmax(count->worst, off);
}

static harness_status_t compare_at(comparison_t *comparison, const double *p, problem_t *problem) {
    virtual_poles_t ours;
    if (!catani_poles(&ours, comparison->request.formulas, comparison->request.born, p,
                      comparison->request.setup, problem))
        return HARNESS_REFUSED;
    loop_call_t calls[2] = {make_call(comparison, p, 0), make_call(comparison, p, 1)};
    for (int i = 0; i < 2; i++) {
        const harness_status_t status = harness_loop(calls + i, comparison->harness, problem);
        if (status != HARNESS_DONE)
            return status;
    }
    count_point(comparison->orders + DOUBLE_POLE, calls[0].pole2 / calls[0].born,
                calls[1].pole2 / calls[1].born, ours.pole2, fabs(ours.pole2),
                comparison->tolerance);
    count_point(comparison->orders + SINGLE_POLE, calls[0].pole1 / calls[0].born,
                calls[1].pole1 / calls[1].born, ours.pole1, fabs(ours.pole2),
                comparison->tolerance);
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
        momenta_row_t exact = {0};
        double p[COUNT_OF(exact)];
        ladder_points_get(exact, &points, 0, 0);
        for (size_t i = 0; i < COUNT_OF(p); i++)
            p[i] = (double)exact[i];
        comparison->request.setup.mu = (fabs(p[0]) + fabs(p[4])) * random_between(rng, 0.1, 1);
        status = compare_at(comparison, p, problem);
    }
    gsl_rng_free(rng);
    ladder_points_clear(&points);
    return status;
}

static void describe(outcome_t *outcome, const comparison_t *comparison, size_t order) {
    const order_count_t *count = comparison->orders + order;
    const long total = count->agreed + count->differed + count->noisy + count->unusable;
    outcome_field(outcome, "points", json_integer(total));
    if (count->differed >= 3 && count->differed >= total / 8) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "differs from Catani's formula at %ld of %ld points, by up to %.1e",
                    count->differed, total, count->worst);
        outcome_note(outcome, "over the Born, yours is %.12g where it should be %.12g",
                     count->theirs, count->ours);
        if (order == DOUBLE_POLE)
            outcome_note(outcome, "that would be right for alpha_s=%.12g",
                         comparison->request.setup.alpha_s * count->theirs / count->ours);
        else if (comparison->orders[DOUBLE_POLE].differed == 0)
            outcome_note(outcome, "check --nf, the renormalisation, and that the scale is mu, not "
                                  "its square");
    } else if (count->unusable) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "NaN, or a Born of zero, at %ld of %ld points", count->unusable, total);
        outcome_note(outcome, "check --label and the set-up; the Born is the fourth value");
    } else if (count->differed || count->agreed <= count->noisy) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "noise hides the answer: it agrees at only %ld of %ld points, and is off by up "
                    "to %.1e",
                    count->agreed, total, count->worst);
    } else {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "Catani's formula at %ld of %ld points: off by %.1e at most", count->agreed,
                    total, count->worst);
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
