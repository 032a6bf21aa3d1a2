#include "verify/checks/integrated/code_integrated.h"

#include "core/base/memory.h"
#include "verify/checks/integrated/difference.h"
#include "verify/report/report.h"

#include <math.h>

/* In units of alpha_s/(2 pi) times the largest Born, and so about 1e-6 of that Born. */
static const double TOLERANCE = 4e-5;

typedef enum {
    CHECK_DOUBLE_POLE,
    CHECK_SINGLE_POLE,
    CHECK_MU_R,
    CHECK_MU_F,
    CHECK_DELTA, /* from here on they need the terms' maps */
    CHECK_PLUS_1,
    CHECK_PLUS_2,
    CHECK_REGULAR_1,
    CHECK_REGULAR_2,
    CHECK_REGULAR_BOTH,
    CHECK_CUTS,
    CHECK_KINDS,
} balance_check_t;

/* With the beams that must be partons. */
static const struct {
    const char *name;
    particle_set_t beams;
} kinds[CHECK_KINDS] = {{"double-pole", 0}, {"single-pole", 0}, {"mu-r", 0},   {"mu-f", 0},
                        {"delta", 0},       {"plus-1", 1},      {"plus-2", 2}, {"regular-1", 1},
                        {"regular-2", 2},   {"regular-1-2", 3}, {"cuts", 0}};

static balance_check_t kind_of(const char *name) {
    balance_check_t kind = 0;
    while (kind < CHECK_KINDS && !text_equal(name, kinds[kind].name))
        kind++;
    return kind;
}

static void offer(code_checks_t *checks, const process_t *process) {
    const particle_set_t beams = process_partons(process) & ~process_final_state(process);
    checks->group = "integrated";
    checks->more_to_come = false;
    for (size_t i = 0; i < CHECK_KINDS; i++)
        if (!(kinds[i].beams & ~beams))
            code_checks_offer(checks, kinds[i].name);
}

/* Yours less the right one, for each test. */
typedef struct {
    double values[TESTS], error;
} excess_t;

static excess_t excess_at(const balance_point_t *point, int scales, eps_order_t order) {
    excess_t excess = {.error = point->added[scales].error + 10 * point->misfit};
    for (int test = 0; test < TESTS; test++)
        excess.values[test] = point->added[scales].of[sums_index(order, test)] -
                              point->reference[scales].of[sums_index(order, test)];
    return excess;
}

static excess_t finite_excess(const balance_point_t *point) {
    excess_t excess = excess_at(point, SCALES_BASE, EPS_FINITE);
    for (int test = 0; test < TESTS; test++)
        excess.values[test] -= point->subtracted.of[test];
    excess.error += point->subtracted.error;
    return excess;
}

/* The change between two choices of scales, for a unit change of ln(mu^2). */
static excess_t slope(const balance_point_t *point, int from, int to) {
    const scales_t a = point->scales[from], b = point->scales[to];
    const double change = 2 * log(b.mu_r / a.mu_r * b.mu_f / a.mu_f);
    const excess_t before = excess_at(point, from, EPS_FINITE);
    excess_t excess = excess_at(point, to, EPS_FINITE);
    for (int test = 0; test < TESTS; test++)
        excess.values[test] = (excess.values[test] - before.values[test]) / change;
    excess.error = (excess.error + before.error) / fabs(change);
    return excess;
}

static double largest_of(const excess_t *excess) {
    double largest = 0;
    for (int test = 0; test < TEST_MOVED; test++)
        largest = fmax(largest, fabs(excess->values[test]));
    return largest;
}

/* Of a pole or a slope, at the choice of scales where it is worst; the first, if it fails there. */
static excess_t worst_excess(const balance_point_t *point, balance_check_t kind, double tolerance) {
    static const int slopes[2][2][2] = {{{SCALES_BASE, SCALES_R_UP}, {SCALES_BASE, SCALES_R_DOWN}},
                                        {{SCALES_BASE, SCALES_F_UP}, {SCALES_R_UP, SCALES_F_DOWN}}};
    const bool is_pole = kind < CHECK_MU_R;
    excess_t worst = {0};
    for (int i = 0; i < (is_pole ? SCALE_CHOICES : 2) && largest_of(&worst) <= tolerance; i++) {
        const int *pair = slopes[kind == CHECK_MU_F][i % 2];
        const excess_t excess =
            is_pole
                ? excess_at(point, i, kind == CHECK_DOUBLE_POLE ? EPS_DOUBLE_POLE : EPS_SINGLE_POLE)
                : slope(point, pair[0], pair[1]);
        if (!(largest_of(&excess) + excess.error < largest_of(&worst) + worst.error))
            worst = excess;
    }
    return worst;
}

static void set_verdict(outcome_t *outcome, double size, double error, double tolerance) {
    if (fabs(size) > tolerance + 2 * error)
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                    "differs by %.4g times alpha_s/(2 pi) times the Born", size);
    else if (fabs(size) <= tolerance && error <= 2 * tolerance)
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_NUMERICAL,
                    "agrees to %.0e of alpha_s/(2 pi) times the Born, with an error below %.0e",
                    fabs(size), error);
    else
        outcome_set(
            outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
            "differs by %.1e, and the quadrature's error is %.1e: look for NaN, noise, or a "
            "pole in a term",
            size, error);
    outcome_field(outcome, "difference", report_number(size));
    outcome_field(outcome, "error", report_number(error));
}

static bool has_poles(const balance_point_t *point) {
    for (int i = 0; i < sums_index(EPS_FINITE, 0); i++)
        if (point->added[SCALES_BASE].of[i] != 0)
            return true;
    return false;
}

static void judge_whole(outcome_t *outcome, const balance_point_t *point, balance_check_t kind) {
    const double tolerance = TOLERANCE * point->largest;
    const excess_t excess = worst_excess(point, kind, tolerance);
    if (kind < CHECK_MU_R && !has_poles(point) && largest_of(&excess) > tolerance) {
        outcome_skip(outcome, "the code gives no poles");
        return;
    }
    set_verdict(outcome, largest_of(&excess), excess.error, tolerance);
    if (outcome->verdict != VERDICT_FAIL)
        return;
    if (kind >= CHECK_MU_R)
        outcome_note(outcome, "that is the change of the finite part with ln(mu_%c^2)",
                     kind == CHECK_MU_R ? 'R' : 'F');
    const difference_t difference = difference_read(excess.values, point, tolerance);
    difference_note(outcome, &difference, tolerance);
}

static void suggest_for_delta(outcome_t *outcome, const balance_point_t *point,
                              const balance_setup_t *setup, double delta, double tolerance) {
    const double pole = point->reference[SCALES_BASE].of[sums_index(EPS_DOUBLE_POLE, TEST_PLAIN)];
    if (fabs(delta - (setup->dred ? -1 : 1) * point->dred_shift) < 2 * tolerance)
        outcome_note(outcome,
                     "that is the shift to %s: give --scheme %s if your virtual part is in it",
                     setup->dred ? "CDR" : "dimensional reduction", setup->dred ? "cdr" : "dred");
    else if (fabs(delta + M_PI * M_PI / 12 * pole) < 2 * tolerance)
        outcome_note(outcome, "that is exp(-eps gamma) in front, in the place of 1/Gamma(1 - eps)");
    else if (fabs(delta + M_PI * M_PI / 6 * pole) < 2 * tolerance)
        outcome_note(outcome, "that is Gamma(1 + eps) in front, in the place of 1/Gamma(1 - eps)");
    else if (point->restricted)
        outcome_note(outcome, "the terms are zero on part of their phase space, as with an alpha "
                              "cut: the integrated terms need the same cut");
}

static void judge_part(outcome_t *outcome, const balance_point_t *point, balance_check_t kind,
                       const balance_setup_t *setup) {
    const double tolerance = TOLERANCE * point->largest;
    const excess_t excess = finite_excess(point);
    const double moved = excess.values[TEST_MOVED] - excess.values[TEST_PLAIN];
    if (point->overshoots) {
        outcome_skip(outcome,
                     "a term with densities of its own goes on below z = 0.02; lower its cut");
        return;
    }
    if (fabs(moved) > tolerance + 2 * excess.error) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "the terms miss the singularities of the real emission, by %.1e", moved);
        outcome_note(outcome, "switch off any technical cut-off in the terms");
        return;
    }
    const difference_t difference =
        difference_read(excess.values, point, tolerance + 2 * excess.error);
    const part_reading_t *const parts[] = {&difference.delta,      difference.plus,
                                           difference.plus + 1,    difference.regular,
                                           difference.regular + 1, &difference.mixed};
    const part_reading_t *part = parts[kind - CHECK_DELTA];
    if (part->unknown) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "it cannot be told apart from the regular part, until that is right");
        return;
    }
    set_verdict(outcome, part->size, excess.error, tolerance);
    if (outcome->verdict != VERDICT_FAIL)
        return;
    difference_note_part(outcome, part, tolerance);
    if (kind == CHECK_DELTA)
        suggest_for_delta(outcome, point, setup, part->size, tolerance);
}

/* Causes that spoil several checks at once. */
static void suggest_for_all(outcome_t *outcome, const balance_point_t *point) {
    const double tolerance = TOLERANCE * point->largest;
    const int finite = sums_index(EPS_FINITE, TEST_PLAIN);
    const double *added = point->added[SCALES_BASE].of, *right = point->reference[SCALES_BASE].of;
    const double factor = added[finite] / (right[finite] + point->subtracted.of[TEST_PLAIN]);
    bool common =
        fabs(factor - 1) > 1e-6 && (has_poles(point) || point->eta[0] < 1 || point->eta[1] < 1);
    for (int i = 0; i < EPS_ORDERS * TESTS; i++) {
        const double wanted = right[i] + (i < finite ? 0 : point->subtracted.of[i - finite]);
        if (i >= finite || has_poles(point))
            common &= fabs(added[i] / factor - wanted) < 2 * tolerance;
    }
    if (common)
        outcome_note(outcome, "every part is %.6g times what it should be", factor);
    if (point->like_fks && (point->eta[0] < 1 || point->eta[1] < 1))
        outcome_note(outcome,
                     "if counter-events have parton densities of their own, give --fractions");
    if (fabs(point->no_density) > tolerance)
        outcome_note(
            outcome,
            "the result is not zero for parton densities that are: a term lacks its density");
}

static void judge_point(outcome_t *outcome, const balance_point_t *point, balance_check_t kind,
                        const process_t *process, const balance_setup_t *setup) {
    if (!(point->misfit < TOLERANCE * point->largest)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "the limits of the real emission do not fit those of massless QCD");
        return;
    }
    if (kind < CHECK_DELTA)
        judge_whole(outcome, point, kind);
    else
        judge_part(outcome, point, kind, setup);
    if (outcome->verdict != VERDICT_FAIL)
        return;
    suggest_for_all(outcome, point);
    outcome_note(outcome, "at mu = %.6g GeV and fractions %g, %g:", point->scales[SCALES_BASE].mu_r,
                 point->eta[0], point->eta[1]);
    outcome_note_momenta(outcome, process, point->momenta.p->c);
}

static void judge_cuts(outcome_t *outcome, const cut_fault_t *fault, const harness_t *harness,
                       const process_t *process) {
    if (!fault->term) {
        outcome_set(outcome, fault->tried ? VERDICT_PASS : VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "no term is cut on other momenta than its own, at %ld places", fault->tried);
        return;
    }
    char *name = harness_term_name(harness, fault->term - 1);
    outcome_set(outcome, VERDICT_FAIL, EVIDENCE_NUMERICAL,
                "%s is cut on other momenta than its mapped ones", name);
    free(name);
    outcome_note(outcome, "with its mapped momenta fixed, it %s, in %ld places such as:",
                 fault->passes_where_cut ? "is cut next to the limit but not far from it"
                                         : "is cut at some azimuths alone",
                 fault->cases);
    outcome_note_momenta(outcome, process, fault->momenta.p->c);
}

/* The worst verdict of the points, and among passes the first. */
static void judge(outcome_t *outcome, const balance_t *balance, balance_check_t kind,
                  const harness_t *harness, const process_t *process,
                  const balance_setup_t *setup) {
    if (!balance->count) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL,
                    "the code is zero next to every Born point that was tried; loosen its cuts");
    } else if (kind == CHECK_CUTS && (!balance->stranger || balance->cut_fault.term)) {
        judge_cuts(outcome, &balance->cut_fault, harness, process);
    } else if (kind >= CHECK_DELTA && balance->stranger) {
        char *name = harness_term_name(harness, balance->stranger - 1);
        outcome_skip(outcome, "the map of %s is none that antverify can invert", name);
        free(name);
    } else {
        judge_point(outcome, balance->points, kind, process, setup);
        for (int i = 1; i < balance->count && !outcome->skipped; i++) {
            outcome_t next = {0};
            judge_point(&next, balance->points + i, kind, process, setup);
            const bool worse = verdict_both(outcome->verdict, next.verdict) != outcome->verdict;
            outcome_clear(worse ? outcome : &next);
            *outcome = worse ? next : *outcome;
        }
    }
}

static const char *obstacle(const code_checks_t *checks, const process_t *process) {
    if (process_heavy(process) || process_radiators(process) != process_partons(process))
        return "integrated terms are checked for massless QCD alone";
    if (set_size(process_partons(process) & process_final_state(process)) > BORN_MAX_OUTGOING)
        return "integrated terms are checked for up to four outgoing partons";
    for (size_t i = 0; i < checks->count; i++)
        if (checks->checks[i].outcome.verdict == VERDICT_FAIL)
            return "it is run only if no limit fails";
    return NULL;
}

bool code_integrated_run(code_checks_t *checks, harness_t *harness, const process_t *process,
                         const balance_setup_t *setup, problem_t *problem) {
    const size_t first = checks->count;
    offer(checks, process);
    if (checks->count == first)
        return code_checks_any(checks, problem);
    const char *reason = obstacle(checks, process);
    balance_setup_t wanted = *setup;
    wanted.skip_fibres = true;
    for (size_t i = first; i < checks->count; i++) {
        const balance_check_t kind = kind_of(checks->checks[i].name);
        wanted.skip_fibres &= kind < CHECK_DELTA || kind == CHECK_CUTS;
    }
    balance_t *balance = NEW(balance_t, 1);
    harness_status_t status =
        reason ? HARNESS_DONE : harness_balance(balance, harness, &wanted, problem);
    if (status == HARNESS_DONE && balance->points[0].stray_parts) {
        problem_set(problem, "--integrated: there is a plus or regular part for a beam that is no "
                             "parton; the layout is parts[order][beam 1][beam 2]");
        status = HARNESS_REFUSED;
    }
    for (size_t i = first; i < checks->count && status != HARNESS_REFUSED; i++) {
        code_check_t *check = checks->checks + i;
        if (reason)
            outcome_skip(&check->outcome, "%s", reason);
        else if (status == HARNESS_LOST)
            harness_explain(&check->outcome, harness);
        else
            judge(&check->outcome, balance, kind_of(check->name), harness, process, setup);
    }
    free(balance);
    return status != HARNESS_REFUSED;
}
