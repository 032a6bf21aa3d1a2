/* The poles of a one-loop program against Catani's formula, each order apart. Every point is also
 * evaluated turned about the beam, which changes nothing but the round-off, and so measures it. */
#include "core/base/memory.h"
#include "core/base/random.h"
#include "limits/numeric/path.h"
#include "verify/checks/code/entry.h"
#include "verify/checks/code/inspection.h"
#include "verify/checks/poles/catani.h"
#include "verify/cli/code_options.h"

#include <limits.h>
#include <math.h>

enum { DOUBLE_POLE, SINGLE_POLE, ORDERS };

typedef struct {
    long agreed, differed, noisy, unusable;
    double worst;        /* in units of the double pole: the single one can pass through zero */
    double theirs, ours; /* over the Born, at the first point that differs */
} order_count_t;

typedef struct {
    inspection_t *inspection;
    formulas_t *formulas;
    virtual_setup_t setup;
    int label;
    double tolerance;
    order_count_t orders[ORDERS];
} comparison_t;

static bool read_setup(comparison_t *comparison, problem_t *problem) {
    const inspection_t *inspection = comparison->inspection;
    const assignments_t *parameters = &inspection->parameters;
    long label = 1, nf = 5;
    comparison->setup.alpha_s = 0.118;
    for (size_t i = 0; i < parameters->count; i++) {
        const char *name = parameters->variables[i].name;
        if (text_equal(name, "alpha_s"))
            comparison->setup.alpha_s = double_from_rational(parameters->values + i);
        else if (!text_equal(name, "MZ") && !text_equal(name, "MW"))
            return FAIL(problem, "the poles take alpha_s, MZ and MW, but not '%.40s'", name);
    }
    if (!(comparison->setup.alpha_s > 0 && comparison->setup.alpha_s < 1e3))
        return FAIL(problem, "alpha_s must be positive, and below 1000");
    const bool ok =
        arguments_integer(&label, inspection->arguments, "label", 0, INT_MAX, problem) &&
        arguments_integer(&nf, inspection->arguments, "nf", 0, 6, problem);
    comparison->label = (int)label;
    comparison->setup.nf = (int)nf;
    comparison->tolerance = inspection->plan.tolerance > 0 ? inspection->plan.tolerance : 1e-8;
    json_t *settings = json_object_get(inspection->report, "settings");
    json_object_set_new(settings, "alpha_s", json_real(comparison->setup.alpha_s));
    json_object_set_new(settings, "nf", json_integer(nf));
    return ok;
}

static loop_call_t make_call(const comparison_t *comparison, const double *p, double angle) {
    const external_plan_t *plan = &comparison->inspection->plan;
    loop_call_t call = {.label = comparison->label, .mu = comparison->setup.mu};
    for (int i = 0; i < plan->process.count; i++, p += 4) {
        double *k = call.momenta + 5 * (size_t)i;
        k[0] = p[0];
        k[1] = p[1] * cos(angle) - p[2] * sin(angle);
        k[2] = p[1] * sin(angle) + p[2] * cos(angle);
        k[3] = p[3];
        k[4] = i == process_exchanged_boson(&plan->process) ? 0 : plan->masses[i];
    }
    return call;
}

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
    const inspection_t *inspection = comparison->inspection;
    virtual_poles_t ours;
    if (!catani_poles(&ours, comparison->formulas, &inspection->plan.process, p, comparison->setup,
                      problem))
        return HARNESS_REFUSED;
    loop_call_t calls[2] = {make_call(comparison, p, 0), make_call(comparison, p, 1)};
    for (int i = 0; i < 2; i++) {
        const harness_status_t status = harness_loop(calls + i, inspection->harness, problem);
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

/* Born points are where the trajectories of a further, soft gluon end. */
static harness_status_t compare(comparison_t *comparison, problem_t *problem) {
    external_plan_t plan = comparison->inspection->plan;
    const limit_t soft = {.soft = 1U << plan.process.count};
    plan.process.particles[plan.process.count++] = particle_from_pdg(PDG_GLUON);
    if (!external_plan_is_valid(&plan, problem))
        return HARNESS_REFUSED;
    path_t *path = path_new(&plan, &soft);
    gsl_rng *rng = random_stream(plan.seed, "scale", 0);
    harness_status_t status = HARNESS_DONE;
    for (long point = 0; status == HARNESS_DONE && point < plan.points && path_next(path);
         point++) {
        quadruple_t exact[4 * PROCESS_MAX_PARTICLES] = {0};
        double p[4 * PROCESS_MAX_PARTICLES];
        path_end(exact, path);
        for (size_t i = 0; i < COUNT_OF(p); i++)
            p[i] = (double)exact[i];
        comparison->setup.mu = (fabs(p[0]) + fabs(p[4])) * random_between(rng, 0.1, 1);
        status = compare_at(comparison, p, problem);
    }
    gsl_rng_free(rng);
    path_free(path);
    return status;
}

static void describe(outcome_t *outcome, const comparison_t *comparison, int order) {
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
                         comparison->setup.alpha_s * count->theirs / count->ours);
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

static bool is_a_born(const external_plan_t *plan, problem_t *problem) {
    if (plan->quad || plan->unresolved != 1)
        return FAIL(problem, "--virtual takes neither --quad nor --order nnlo");
    return catani_covers(&plan->process, problem) &&
           (plan->process.count < PROCESS_MAX_PARTICLES ||
            FAIL(problem, "--virtual takes at most %d particles", PROCESS_MAX_PARTICLES - 1));
}

bool inspect_poles(inspection_t *inspection, problem_t *problem) {
    static char *const names[ORDERS] = {"double-pole", "single-pole"};
    comparison_t comparison = {.inspection = inspection};
    bool selected[ORDERS];
    if (!is_a_born(&inspection->plan, problem) || !read_setup(&comparison, problem) ||
        !options_select(selected, names, ORDERS, inspection->arguments, problem))
        return false;
    comparison.formulas = arguments_formulas(inspection->arguments, problem);
    const harness_status_t status =
        comparison.formulas ? compare(&comparison, problem) : HARNESS_REFUSED;
    arguments_free_formulas(comparison.formulas);
    for (int order = 0; status != HARNESS_REFUSED && order < ORDERS; order++) {
        if (!selected[order])
            continue;
        outcome_t outcome = {0};
        if (status == HARNESS_LOST)
            harness_explain(&outcome, inspection->harness);
        else
            describe(&outcome, &comparison, order);
        char *replay = options_replay("check", inspection->arguments, names[order]);
        entry_add(inspection->report, &outcome, "poles", &inspection->plan.process, names[order],
                  replay);
        free(replay);
    }
    return status != HARNESS_REFUSED;
}
