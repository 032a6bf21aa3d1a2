/* xsec/NAME/CHECK: a cross section equals another program's, and depends on nothing that it must
 * not. Each compares runs with independent random numbers. */
#include "core/base/memory.h"
#include "verify/checks/groups.h"
#include "verify/checks/records.h"
#include "verify/checks/xsec/cross_section.h"
#include "verify/checks/xsec/evolved.h"
#include "verify/report/report.h"

#include <string.h>

static records_t setups = {.path = "data/checks/xsec.txt",
                           .keys = "process points set checks parameters? source? lo? nlo?"};

/* In standard deviations: chance gives more than the first once in 370 times, and the second never.
 */
static const double AGREES = 3, DIFFERS = 5;
/* Errors above this share of what is at stake could hide a fault. */
static const double BLUNT = 0.05;

enum { BORN = 1U << XSEC_BORN, VIRTUAL = 1U << XSEC_VIRTUAL, REAL = 1U << XSEC_REAL };

typedef struct {
    const data_record_t *record;
    const char *id;
    xsec_t xsec;
    effort_t effort;
    int runs;
    bool failed;
    problem_t problem;
    outcome_t *outcome;
} experiment_t;

typedef struct {
    mean_t lo, nlo, virtual_part;
} totals_t;

static mean_t mean_in(const json_t *object, const char *key) {
    const json_t *estimate = json_object_get(object, key);
    return (mean_t){report_value(estimate, "value"), pow(report_value(estimate, "error"), 2)};
}

static mean_t scaled(double factor, mean_t mean) {
    return (mean_t){factor * mean.value, factor * factor * mean.variance};
}

static mean_t minus(mean_t a, mean_t b) {
    return mean_add(a, scaled(-1, b));
}

/* Without the real part, a fifth of the points do. */
static totals_t run_with(experiment_t *experiment, xsec_t xsec, unsigned parts) {
    effort_t effort = experiment->effort;
    effort.points /= parts & REAL ? 1 : 5;
    xsec.parts = parts;
    char *stream = text_format("%s %d", experiment->id, experiment->runs++);
    json_t *result =
        experiment->failed ? NULL : cross_section(&xsec, &effort, stream, &experiment->problem);
    const totals_t totals = {mean_in(result, "lo"), mean_in(result, "nlo"),
                             mean_in(json_object_get(result, "parts"), "virtual")};
    experiment->failed =
        !result || (report_value(result, "lost") > 1 + 1e-6 * effort.points &&
                    !FAIL(&experiment->problem, "many points have no finite value"));
    json_decref(result);
    free(stream);
    return totals;
}

/* `stake` is the size of what a fault would change. */
static void compare(experiment_t *experiment, const char *what, mean_t a, mean_t b, double stake) {
    outcome_t *outcome = experiment->outcome;
    const mean_t difference = minus(a, b);
    const double error = sqrt(difference.variance), pull = fabs(difference.value) / error;
    verdict_t verdict =
        pull <= AGREES && error < BLUNT * fabs(stake) ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    if (pull > DIFFERS)
        verdict = VERDICT_FAIL;
    outcome->verdict = outcome->summary.length ? verdict_both(outcome->verdict, verdict) : verdict;
    text_append(&outcome->summary, "%s%s: %.5g against %.5g +- %.2g",
                outcome->summary.length ? "; " : "", what, a.value, b.value, error);
    if (verdict == VERDICT_INCONCLUSIVE)
        outcome_note(outcome, "%s: %.1f standard deviations decide nothing here; raise --points",
                     what, pull);
}

static mean_t reference_value(const data_record_t *record, const char *key) {
    char *end = NULL;
    const double value = strtod(records_value(record, key), &end);
    return (mean_t){value, pow(strtod(end, NULL), 2)};
}

static void check_reference(experiment_t *experiment) {
    const totals_t own = run_with(experiment, experiment->xsec, BORN | VIRTUAL | REAL);
    compare(experiment, "LO", own.lo, reference_value(experiment->record, "lo"), own.lo.value);
    compare(experiment, "NLO", own.nlo, reference_value(experiment->record, "nlo"), own.lo.value);
    text_append(&experiment->outcome->summary, " from %s",
                records_value(experiment->record, "source"));
}

/* A singularity that is left over grows with the logarithm of the cut-off. */
static void check_cutoff(experiment_t *experiment) {
    xsec_t coarse = experiment->xsec, fine = experiment->xsec;
    coarse.cutoff = 1e-8;
    fine.cutoff = 1e-13;
    const mean_t lo = run_with(experiment, fine, BORN).lo,
                 a = run_with(experiment, coarse, REAL).nlo;
    compare(experiment, "real part at 1e-8 and 1e-13", a, run_with(experiment, fine, REAL).nlo,
            lo.value);
}

/* The real part subtracts the term numerically, and the virtual part adds its exact integral. */
static void check_finite_terms(experiment_t *experiment) {
    xsec_t changed = experiment->xsec;
    changed.finite_term = 100;
    const totals_t before = run_with(experiment, experiment->xsec, VIRTUAL | REAL),
                   after = run_with(experiment, changed, VIRTUAL | REAL);
    const mean_t added = minus(after.virtual_part, before.virtual_part);
    compare(experiment, "with and without 100/Q2 in each antenna", after.nlo, before.nlo,
            added.value);
    text_append(&experiment->outcome->summary, "; %.3g moves between the parts", added.value);
}

/* The LO result is at most bilinear in the densities, so this difference is exact for any step. */
static mean_t evolution_of_born(experiment_t *experiment) {
    static const double STEP = 0.3;
    xsec_t xsec = experiment->xsec;
    evolved_pdf_t evolved;
    if (experiment->failed ||
        !evolved_pdf_init(&evolved, xsec.pdf, xsec.suite->formulas, &experiment->problem)) {
        experiment->failed = true;
        return (mean_t){0};
    }
    xsec.pdf = &evolved.pdf;
    evolved.step = STEP;
    const mean_t up = run_with(experiment, xsec, BORN).lo;
    evolved.step = -STEP;
    const mean_t down = run_with(experiment, xsec, BORN).lo;
    evolved_pdf_clear(&evolved);
    return scaled(1 / (2 * STEP), minus(up, down));
}

/* With alpha_s and the densities held fixed, the NLO term must undo their running:
 *     d/dlog(muR^2) = n beta0 LO,   d/dlog(muF^2) = -LO[P (x) f],   in units of alpha_s/(2 pi).
 * That is exact for any logarithm, and a large one makes the errors small. */
static void check_scales(experiment_t *experiment) {
    static const double LOGARITHM = 50, BETA0 = (11.0 * QCD_COLOURS - 2 * PDG_BOTTOM) / 6;
    xsec_t other = experiment->xsec;
    const double unit = 1 / (other.alpha_s / (2 * M_PI) * LOGARITHM);
    const totals_t base = run_with(experiment, other, BORN | VIRTUAL);
    other.renormalisation.value *= exp(LOGARITHM / 2);
    compare(experiment, "slope in muR",
            scaled(unit, minus(run_with(experiment, other, VIRTUAL).nlo, base.virtual_part)),
            scaled(reaction_order(&other.collision.reaction) * BETA0, base.lo),
            BETA0 * base.lo.value);
    if (!other.pdf)
        return;
    other = experiment->xsec;
    other.factorisation.value *= exp(LOGARITHM / 2);
    const mean_t slope =
        scaled(unit, minus(run_with(experiment, other, VIRTUAL).nlo, base.virtual_part));
    compare(experiment, "in muF", slope, scaled(-1, evolution_of_born(experiment)),
            BETA0 * base.lo.value);
}

static const struct {
    const char *name;
    void (*run)(experiment_t *experiment);
} kinds[] = {{"reference", check_reference},
             {"cutoff", check_cutoff},
             {"finite-terms", check_finite_terms},
             {"scales", check_scales}};

static bool complete_setup(xsec_t *xsec, const data_record_t *record, problem_t *problem) {
    char **words = NULL, *word = NULL;
    size_t count = 0;
    while ((word = records_word(record, "parameters", count)))
        ARRAY_PUSH(words, count, word);
    assignments_t parameters = {0};
    const bool ok = assignments_parse(&parameters, (const char *const *)words, count, problem) &&
                    xsec_complete(xsec, &parameters, problem);
    assignments_clear(&parameters);
    text_array_free(words, count);
    return ok;
}

static bool read_setup(xsec_t *xsec, const suite_t *suite, const data_record_t *record,
                       problem_t *problem) {
    bool ok = xsec_init(xsec, suite, records_value(record, "process"), problem);
    char *word = NULL;
    for (size_t n = 0; ok && (word = records_word(record, "set", n)); n++) {
        char *name = text_slice(word, strcspn(word, "="));
        ok = xsec_set(xsec, name, word + strlen(name) + 1, problem);
        free(name);
        free(word);
    }
    xsec->pdf = xsec->collision.reaction.collider == COLLIDER_LEPTONS ? NULL : &pdf_toy;
    return ok && complete_setup(xsec, record, problem);
}

/* A user's cards have no part in it. */
static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const data_record_t *record = setups.items + check->index;
    const double points =
        strtod(records_value(record, "points"), NULL) * (double)settings->points / DEFAULT_POINTS;
    experiment_t experiment = {record, check->id,
                               .effort = {settings->seed, .points = points, .jobs = 1},
                               .outcome = outcome};
    suite_t builtin = *check->suite;
    while (builtin.channel_count && !builtin.channels[builtin.channel_count - 1].builtin)
        builtin.channel_count--;
    experiment.failed = !read_setup(&experiment.xsec, &builtin, record, &experiment.problem);
    experiment.xsec.relative =
        experiment.xsec.relative && kinds[check->variant].run == check_reference;
    outcome->evidence = EVIDENCE_NUMERICAL;
    if (!experiment.failed)
        kinds[check->variant].run(&experiment);
    if (experiment.failed) {
        outcome_clear(outcome);
        *outcome = (outcome_t){0};
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s",
                    experiment.problem.message);
    }
    xsec_clear(&experiment.xsec);
}

bool group_xsec(suite_t *suite, problem_t *problem) {
    if (!records_load(&setups, problem))
        return false;
    for (size_t i = 0; i < setups.count; i++)
        for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
            if (strstr(records_value(setups.items + i, "checks"), kinds[kind].name))
                suite_add(suite,
                          (check_t){.run = run, .on_request = true, .index = i, .variant = kind},
                          "xsec/%s/%s", setups.items[i].name, kinds[kind].name);
    return true;
}
