/* closure/CHANNEL: all parts of an inclusive NLO correction sum to the known result. */
#include "verify/checks/closure/closure.h"

#include "core/base/embedded.h"
#include "core/physics/amplitude/partons.h"
#include "core/physics/generate/generate.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/antennae/card_kernels.h"
#include "verify/checks/groups.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/colour.h"
#include "verify/checks/poles/leftover.h"
#include "verify/checks/poles/rounded_leftover.h"
#include "verify/checks/records.h"

#include <math.h>

#define KNOWN_RESULTS "data/reference/inclusive.ant"

static records_t classes = {.path = "data/checks/inclusive.txt", .keys = "known born virtual"};

/* The moments are of order 1 to 100, and the quadrature aims at 1e-9 of that. */
static const double tolerance = 1e-7;

/* NULL if no result is known for this process. */
static const data_record_t *class_of(const process_t *process) {
    const partons_t partons = partons_sort(NULL, process, NULL);
    problem_t ignored;
    if (partons.count != 3 || !partons.boson || !amplitude_available(process, &ignored))
        return NULL;
    text_t name = {0};
    text_append(&name, partons.boson->pdg == PDG_HIGGS ? "higgs" : "vector");
    for (int i = 0; i < process->incoming; i++)
        if (particle_is_parton(process->particles[i]))
            text_append(&name, particle_is_quark(process->particles[i]) ? " q" : " g");
    const data_record_t *class = NULL;
    for (size_t i = 0; i < classes.count; i++)
        if (text_equal(classes.items[i].name, name.data))
            class = classes.items + i;
    free(name.data);
    return class;
}

/* Notes what is left of a series, and counts it: exactly, unless the point is one for quadrature.
 */
static bool note_left(rounded_leftover_t *left, const laurent_t *series, int beams) {
    if (left->point->colours)
        return rounded_leftover_of_series(left, series, beams);
    left->count += leftover_of_series(left->outcome, series, beams);
    return true;
}

static evidence_t evidence_of(const rounded_leftover_t *left) {
    return left->point->colours ? EVIDENCE_NUMERICAL : EVIDENCE_EXACT;
}

static bool note_poles(rounded_leftover_t *left, const laurent_t *series, int beams) {
    laurent_t *poles = generic_point_series(left->point);
    laurent_set(poles, series);
    distribution_zero(&poles->finite);
    return note_left(left, poles, beams);
}

/* With one fraction or none, the two sides are the same kind of distribution. */
static bool compare_directly(rounded_leftover_t *left, laurent_t *total, const laurent_t *known,
                             int beams) {
    laurent_sub(total, total, known);
    if (!note_left(left, total, beams))
        return false;
    outcome_set(left->outcome, left->count ? VERDICT_FAIL : VERDICT_PASS, evidence_of(left),
                "%s the known result", left->count ? "differs from" : "equals");
    return true;
}

static bool note_end_points(rounded_leftover_t *left, const laurent_t *total,
                            const laurent_t *known) {
    laurent_t *ends = generic_point_series(left->point);
    moments_end_points(&ends->finite, &total->finite);
    laurent_sub(ends, ends, known);
    fmpz_mpoly_q_zero(ends->finite.part[BASIS_ONE][BASIS_ONE], RING);
    return note_left(left, ends, 1);
}

static bool compare_in_product(rounded_leftover_t *left, const laurent_t *total,
                               const laurent_t *known) {
    outcome_t *outcome = left->outcome;
    generic_point_t *point = left->point;
    if (!note_poles(left, total, 2) || !note_end_points(left, total, known))
        return false;
    if (left->count > 0) {
        outcome_set(outcome, VERDICT_FAIL, evidence_of(left), "differs from the known result");
        return true;
    }
    moment_t ours[MOMENT_COUNT], theirs[MOMENT_COUNT];
    if (!moments_integrate(ours, total, 2, point) || !moments_integrate(theirs, known, 1, point))
        return false;
    double worst = 0;
    for (int i = 0; i < MOMENT_COUNT; i++) {
        const double off = fabs(ours[i].value - theirs[i].value);
        worst = fmax(worst, off);
        if (!(off <= tolerance + 10 * left->error))
            outcome_note(outcome, "the integral with z^%d is %.9g, and should be %.9g (N = 3)",
                         ours[i].power, ours[i].value, theirs[i].value);
    }
    if (outcome->notes.length > 0)
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL, "differs from the known result");
    else
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "end-point terms %s; %d moments off by %.0e",
                    point->colours ? "agree" : "exact", MOMENT_COUNT, worst);
    return true;
}

static bool set_colours(inclusive_t *correction, laurent_t *known, int colours,
                        problem_t *problem) {
    return (colour_set_in_series(correction->total, SYMBOL_N, colours) &&
            colour_set_in_series(correction->subtracted, SYMBOL_N, colours) &&
            colour_set_in_series(known, SYMBOL_N, colours)) ||
           FAIL(problem, "a coefficient has a pole at N = %d", colours);
}

/* `colours` is the value of N, or 0 for any. */
static bool compare(outcome_t *outcome, generic_point_t *point, const channel_t *channel,
                    const data_record_t *class, int colours) {
    const char *formula = records_value(class, "known");
    const int beams = beams_count(&channel->process);
    laurent_t *known = generic_point_series(point);
    inclusive_t correction;
    if (!inclusive_correction(&correction, point, channel, records_value(class, "born"),
                              records_value(class, "virtual"))) {
        outcome->skipped = correction.refused;
        return false;
    }
    if (!laurent_read(known, point->compiler.formulas, formula, point->problem) ||
        (colours && !set_colours(&correction, known, colours, point->problem)))
        return false;
    rounded_leftover_t left = {outcome, point, .error = correction.error};
    if (!note_poles(&left, correction.subtracted, beams))
        return false;
    if (left.count > 0) {
        outcome_set(outcome, VERDICT_FAIL, evidence_of(&left),
                    "real minus subtraction is not integrable");
        return true;
    }
    if (!(beams < 2 ? compare_directly(&left, correction.total, known, beams)
                    : compare_in_product(&left, correction.total, known)))
        return false;
    if (outcome->verdict == VERDICT_PASS && !rounded_leftover_is_sharp(&left))
        return false;
    if (point->colours)
        text_append(&outcome->summary, "; by quadrature, +- %.0e, at N = %d", left.error, colours);
    else if (colours)
        text_append(&outcome->summary, ", for N = %d%s", colours,
                    outcome->verdict == VERDICT_PASS ? " only" : "");
    else if (beams < 2 && outcome->verdict == VERDICT_PASS)
        text_append(&outcome->summary, ", for any N");
    if (outcome->verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     "compared with %s of %s, in units of alpha_s/(2 pi) times the Born; the eps "
                     "terms of the norm and of each antenna reach the finite part",
                     formula, KNOWN_RESULTS);
    return true;
}

/* A card may have numbers in the place of colour factors, and need then only hold at its N. */
static bool compare_at_colours(outcome_t *outcome, generic_point_t *point,
                               const channel_t *channel) {
    const data_record_t *class = class_of(&channel->process);
    if (!compare(outcome, point, channel, class, point->colours))
        return false;
    if (outcome->verdict == VERDICT_PASS || point->colours)
        return true;
    const source_t source = source_of(channel);
    outcome_t fixed = {0};
    const bool ok = compare(&fixed, point, channel, class, channel_colours(channel));
    if (ok && (fixed.verdict == VERDICT_PASS || !source_is_symbolic(point, &source))) {
        outcome_clear(outcome);
        *outcome = fixed;
    } else {
        outcome_clear(&fixed);
    }
    return ok;
}

/* Only a `norm` line tells how the card goes on to d dimensions. */
static bool is_comparable(const check_t *check, problem_t *reason) {
    const channel_t *channel = check->channel;
    if (suite_user_card(check) && !contributions_accepts(channel, check->suite->formulas, reason))
        return false;
    if (!class_of(&channel->process))
        return FAIL(reason, "no result is known for this process");
    return channel->card->norm || FAIL(reason, "the card has no norm line");
}

/* The check is skipped if a term is beyond the method. */
static void sum_up(outcome_t *outcome, const check_t *check, uint64_t seed, bool quadrature) {
    problem_t problem;
    formulas_t *formulas = formulas_new(check->suite->formulas);
    generic_point_t point;
    generic_point_init(&point, formulas, seed, check->id, &problem);
    if (quadrature)
        generic_point_make_physical(&point, channel_colours(check->channel));
    if ((check->channel->has_trees && !generic_point_use_trees(&point, check->channel->card)) ||
        !formulas_add_text(formulas, KNOWN_RESULTS, embedded_text(KNOWN_RESULTS), &problem) ||
        !compare_at_colours(outcome, &point, check->channel)) {
        if (outcome->skipped || quadrature) {
            outcome_clear(outcome);
            outcome_skip(outcome, "the finite part is not checked: %s", problem.message);
        } else {
            outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
            outcome_note(outcome, "%s", problem.message);
        }
    }
    generic_point_clear(&point);
    formulas_free(formulas);
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    problem_t problem;
    if (!is_comparable(check, &problem)) {
        outcome_skip(outcome, "the finite part is not checked: %s", problem.message);
        return;
    }
    sum_up(outcome, check, settings->seed, false);
    const bool quadrature = outcome->skipped;
    if (quadrature) {
        outcome_clear(outcome);
        sum_up(outcome, check, settings->seed, true);
    }
    if (outcome->verdict != VERDICT_FAIL)
        return;
    const channel_t *channel = check->channel;
    if ((quadrature || fabs(source_norm_power(channel)) < NORM_POWER_ERROR) &&
        kernel_card_lacks_eps(channel)) {
        outcome_clear(outcome);
        outcome_skip(outcome, "the finite part is not checked: the card's antennae have no eps, so "
                              "it is four-dimensional");
    } else if (source_norm_is_unusual(channel)) {
        outcome_note(
            outcome,
            "%s:%d: the norm has (1 - eps)^%.4g; the Born and the spin averages have (1 - eps)^%d",
            channel->card->path, channel->card->norm->line, source_norm_power(channel) + 0.0,
            norm_usual_power(&channel->process));
    }
}

bool closure_is_listed(const channel_t *channel) {
    problem_t ignored;
    if (set_size(process_partons(&channel->process)) != 3)
        return false;
    return !channel->has_trees || (records_load(&classes, &ignored) && class_of(&channel->process));
}

bool group_closure(suite_t *suite, problem_t *problem) {
    if (!records_load(&classes, problem))
        return false;
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        const channel_t *channel = entry->channel;
        if (entry->builtin ? class_of(&channel->process) != NULL : closure_is_listed(channel))
            suite_add(suite, (check_t){.run = run, .channel = channel}, "closure/%s", entry->name);
    }
    return true;
}
