/* closure/CHANNEL: all parts of an inclusive NLO correction sum to the known result. */
#include "core/base/embedded.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/closure/inclusive.h"
#include "verify/checks/closure/moments.h"
#include "verify/checks/groups.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/leftover.h"

#include <math.h>

/* The moments are of order 1 to 100, and the quadrature aims at 1e-9 of that. */
static const double tolerance = 1e-7;

typedef struct {
    laurent_t total, unsubtracted, known;
} parts_t;

/* With one fraction or none, the two sides are the same kind of distribution. */
static void compare_exactly(outcome_t *outcome, parts_t *parts, int beams,
                            const generic_point_t *point) {
    laurent_sub(&parts->total, &parts->total, &parts->known, point->ring);
    if (leftover_of_series(outcome, &parts->total, beams, point->ring) == 0)
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "equals the known result, for any N");
    else
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "differs from the known result");
}

static size_t compare_poles_and_end_points(outcome_t *outcome, const parts_t *parts,
                                           const fmpz_mpoly_ctx_t ring) {
    laurent_t left;
    laurent_init(&left, ring);
    laurent_set(&left, &parts->total, ring);
    for (EACH_PART(a, b))
        fmpz_mpoly_q_zero(left.finite.part[a][b], ring);
    size_t count = leftover_of_series(outcome, &left, 2, ring);
    laurent_zero(&left, ring);
    moments_end_points(&left.finite, &parts->total.finite, ring);
    laurent_sub(&left, &left, &parts->known, ring);
    fmpz_mpoly_q_zero(left.finite.part[BASIS_ONE][BASIS_ONE], ring);
    count += leftover_of_series(outcome, &left, 1, ring);
    laurent_clear(&left, ring);
    return count;
}

static bool compare_in_product(outcome_t *outcome, const parts_t *parts, generic_point_t *point) {
    if (compare_poles_and_end_points(outcome, parts, point->ring) > 0) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "differs from the known result");
        return true;
    }
    moment_t ours[MOMENT_COUNT], known[MOMENT_COUNT];
    if (!moments_integrate(ours, &parts->total, 2, point->ring, point->problem) ||
        !moments_integrate(known, &parts->known, 1, point->ring, point->problem))
        return false;
    double worst = 0;
    for (int i = 0; i < MOMENT_COUNT; i++) {
        const double off = fabs(ours[i].value - known[i].value);
        worst = fmax(worst, off);
        if (!(off <= tolerance))
            outcome_note(outcome, "the integral with z^%d is %.9g, and should be %.9g (N = 3)",
                         ours[i].power, ours[i].value, known[i].value);
    }
    if (outcome->notes.length > 0)
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL, "differs from the known result");
    else
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "end-point terms exact; %d moments off by %.0e", MOMENT_COUNT, worst);
    return true;
}

static bool judge(outcome_t *outcome, parts_t *parts, generic_point_t *point,
                  const channel_t *channel) {
    const inclusive_t *kind = inclusive_find(&channel->process);
    const int beams = beams_count(&channel->process);
    if (!inclusive_correction(&parts->total, &parts->unsubtracted, point, channel, kind) ||
        !laurent_read(&parts->known, point->compiler.formulas, kind->known, point->ring,
                      point->problem))
        return false;
    if (!distribution_is_zero(&parts->unsubtracted.pole2, point->ring) ||
        !distribution_is_zero(&parts->unsubtracted.pole1, point->ring)) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT,
                    "real minus subtraction is not integrable");
        return true;
    }
    if (beams < 2)
        compare_exactly(outcome, parts, beams, point);
    else if (!compare_in_product(outcome, parts, point))
        return false;
    if (outcome->verdict == VERDICT_FAIL)
        outcome_note(
            outcome,
            "compared with %s of " INCLUSIVE_FILE ", in units of alpha_s/(2 pi) times "
            "the Born; the eps terms of the norm and of each antenna reach the finite part",
            kind->known);
    return true;
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    problem_t problem;
    formulas_t *formulas = formulas_new(check->suite->formulas);
    generic_point_t point;
    generic_point_init(&point, formulas, settings->seed, check->id, &problem);
    parts_t parts;
    laurent_init(&parts.total, point.ring);
    laurent_init(&parts.unsubtracted, point.ring);
    laurent_init(&parts.known, point.ring);
    if (!formulas_add_text(formulas, INCLUSIVE_FILE, embedded_text(INCLUSIVE_FILE), &problem) ||
        !judge(outcome, &parts, &point, check->channel)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "the sum cannot be formed");
        outcome_note(outcome, "%s", problem.message);
    }
    laurent_clear(&parts.total, point.ring);
    laurent_clear(&parts.unsubtracted, point.ring);
    laurent_clear(&parts.known, point.ring);
    generic_point_clear(&point);
    formulas_free(formulas);
}

bool group_closure(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < suite->channel_count; i++) {
        const suite_channel_t *entry = suite->channels + i;
        const channel_t *channel = entry->channel;
        problem_t ignored;
        /* Only a `norm` line tells how the card goes on to d dimensions. */
        if (channel->card->unresolved == 1 && channel->card->norm &&
            inclusive_find(&channel->process) &&
            (entry->builtin || contributions_accepts(channel, suite->formulas, &ignored)))
            suite_add(suite, (check_t){.run = run, .channel = channel}, "closure/%s", entry->name);
    }
    return true;
}
