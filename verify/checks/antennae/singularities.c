/* antennae/limits/: each three-parton antenna against the splitting kernels and the eikonal
 * factor, as identities in z and eps. Legs are numbered 1, 2, 3 in the order of a card's labels.
 * antennae/CHANNEL/NAME does the same for one that a card replaces. */
#include "verify/checks/antennae/eps_trace.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/antennae/splitting.h"
#include "verify/checks/groups.h"
#include "verify/checks/own.h"
#include "verify/checks/records.h"

#include <string.h>

static records_t expected = {.path = "data/checks/singularities.txt", .keys = "soft collinear"};

/* A limit of an antenna: variants 0 to 2 make that leg soft, and 3 to 5 make the two legs other
 * than (variant - 3) collinear. */
enum { SOFT_LIMITS = 3, LIMITS = 6 };

typedef struct {
    int a, b, other; /* b < 0 if a is soft */
} legs_t;

static legs_t legs_of(size_t variant) {
    const int leg = (int)(variant % SOFT_LIMITS);
    if (variant < SOFT_LIMITS)
        return (legs_t){leg, -1, -1};
    return (legs_t){leg == 0 ? 1 : 0, leg == 2 ? 1 : 2, leg};
}

static bool is_reachable(const antenna_t *antenna, legs_t legs) {
    return (legs.b < 0 ? legs.a : legs.b) >= (int)antenna->configuration;
}

/* The limit's entry in the table, or NULL. */
static const char *listed(const data_record_t *record, legs_t legs) {
    if (legs.b < 0)
        return strchr(records_value(record, "soft"), '1' + legs.a);
    return strstr(records_value(record, "collinear"),
                  (const char[]){(char)('1' + legs.a), (char)('1' + legs.b), '\0'});
}

/* without[i] is the invariant of the two legs other than i, with all momenta outgoing. */
static void append_call(text_t *text, const antenna_t *antenna, const char *const without[3]) {
    static const int order[][3] = {
        [FINAL_FINAL] = {2, 0, 1}, [INITIAL_FINAL] = {0, 2, 1}, [INITIAL_INITIAL] = {2, 1, 0}};
    const int *slots = order[antenna->configuration];
    text_append(text, "%s(%s, %s, %s, eps)", antenna->name, without[slots[0]], without[slots[1]],
                without[slots[2]]);
}

static const char *kernel_of(const antenna_t *antenna, legs_t legs) {
    return splitting_kernel(legs.a < (int)antenna->configuration, antenna->legs[legs.a] == 'q',
                            antenna->legs[legs.b] == 'q');
}

/* What the limit must give. */
static const char *factor_of(const data_record_t *record, legs_t legs) {
    if (!listed(record, legs))
        return "0";
    return legs.b < 0 ? "eikonal(a, b, S)" : kernel_of(antenna_find(record->name), legs);
}

static void append_collinear(text_t *text, const antenna_t *antenna, legs_t legs, bool mirrored) {
    const bool initial = legs.a < (int)antenna->configuration;
    const char *without[3];
    without[legs.other] = initial ? "-lambda" : "lambda";
    without[mirrored ? legs.a : legs.b] = initial ? "S" : "z*S";
    without[mirrored ? legs.b : legs.a] = initial ? "-(1 - z)*S" : "(1 - z)*S";
    text_append(text, "%slambda*", mirrored ? " + " : "");
    append_call(text, antenna, without);
}

static verdict_t check_limit(outcome_t *outcome, const check_t *check, legs_t legs) {
    const data_record_t *record = expected.items + check->index;
    const antenna_t *antenna = antenna_find(record->name);
    const char *entry = listed(record, legs);
    text_t left = {0};
    if (legs.b < 0) {
        const char *without[3];
        without[legs.a] = "S";
        without[(legs.a + 1) % 3] = "lambda*a";
        without[(legs.a + 2) % 3] = "lambda*b";
        text_append(&left, "lambda^2*");
        append_call(&left, antenna, without);
    } else {
        append_collinear(&left, antenna, legs, false);
        if (entry && entry[2] == '*')
            append_collinear(&left, antenna, legs, true);
    }
    const char *right = factor_of(record, legs);
    const verdict_t verdict =
        check->channel ? identity_holds_for(outcome, check->channel->card->formulas, antenna->name,
                                            left.data, right)
                       : identity_holds(outcome, check->suite->formulas, left.data, right);
    free(left.data);
    return verdict;
}

typedef struct {
    eps_trial_t trial;
    const check_t *check;
} antenna_trial_t;

static bool has_every_limit(eps_trial_t *trial, const formulas_t *changed) {
    check_t check = *((antenna_trial_t *)trial)->check;
    check.suite = &(suite_t){.formulas = changed};
    const antenna_t *antenna = antenna_find(expected.items[check.index].name);
    outcome_t scratch = {0};
    bool holds = true;
    for (size_t variant = 0; holds && variant < LIMITS; variant++)
        holds = !is_reachable(antenna, legs_of(variant)) ||
                check_limit(&scratch, &check, legs_of(variant)) == VERDICT_PASS;
    outcome_clear(&scratch);
    return holds;
}

/* After a failure with the formulas of --formulas. */
static void look_for_wrong_eps(outcome_t *outcome, const check_t *check) {
    if (outcome->verdict != VERDICT_FAIL)
        return;
    const formulas_t *formulas = check->suite->formulas;
    const uses_t uses = uses_of_formula(formulas, expected.items[check->index].name);
    antenna_trial_t trial = {{has_every_limit, EPS_TRACE_BUDGET}, check};
    (void)eps_trace(outcome, &trial.trial, formulas, &uses);
    free(uses.definitions);
}

static void run_singular(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const legs_t legs = legs_of(check->variant);
    outcome_set(outcome, check_limit(outcome, check, legs), EVIDENCE_EXACT, "against %s",
                factor_of(expected.items + check->index, legs));
    look_for_wrong_eps(outcome, check);
}

static void run_elsewhere(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const data_record_t *record = expected.items + check->index;
    verdict_t verdict = VERDICT_PASS;
    int count = 0;
    for (size_t variant = 0; variant < LIMITS; variant++) {
        const legs_t legs = legs_of(variant);
        if (is_reachable(antenna_find(record->name), legs) && !listed(record, legs)) {
            verdict = verdict_both(verdict, check_limit(outcome, check, legs));
            count++;
        }
    }
    outcome_set(outcome, verdict, EVIDENCE_EXACT, "integrable in %d other limit%s", count,
                count == 1 ? "" : "s");
    look_for_wrong_eps(outcome, check);
}

/* In four dimensions; antennae/CHANNEL/kernels has the eps of the terms. */
static void run_replaced(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const char *name = expected.items[check->index].name;
    const expr_t *body = formulas_find(check->channel->card->formulas, name)->body;
    verdict_t verdict = VERDICT_PASS;
    for (size_t variant = 0; variant < LIMITS; variant++)
        if (is_reachable(antenna_find(name), legs_of(variant)))
            verdict = verdict_both(verdict, check_limit(outcome, check, legs_of(variant)));
    if (verdict == VERDICT_INCONCLUSIVE)
        outcome_skip(outcome,
                     "%s:%d: the kernels of %s are not checked, as it is no rational function of "
                     "three invariants",
                     body->file, body->line, name);
    else
        outcome_set(outcome, verdict, EVIDENCE_EXACT, "against the kernels of the built-in %s",
                    name);
    if (verdict == VERDICT_FAIL)
        outcome_note(outcome,
                     "%s:%d: %s is replaced here; give an antenna with other limits another name",
                     body->file, body->line, name);
}

static void add_limits(suite_t *suite, size_t index, const antenna_t *antenna) {
    const char *name = antenna->name;
    bool elsewhere = false;
    for (size_t variant = 0; variant < LIMITS; variant++) {
        const legs_t legs = legs_of(variant);
        const check_t check = {.run = run_singular, .index = index, .variant = variant};
        if (!listed(expected.items + index, legs))
            elsewhere = elsewhere || is_reachable(antenna, legs);
        else if (legs.b < 0)
            suite_add(suite, check, "antennae/limits/%s/soft-%d", name, legs.a + 1);
        else
            suite_add(suite, check, "antennae/limits/%s/collinear-%d-%d", name, legs.a + 1,
                      legs.b + 1);
    }
    if (elsewhere)
        suite_add(suite, (check_t){.run = run_elsewhere, .index = index},
                  "antennae/limits/%s/elsewhere", name);
}

bool group_antennae(suite_t *suite, problem_t *problem) {
    if (!records_load(&expected, problem))
        return false;
    for (size_t i = 0; i < expected.count; i++) {
        const data_record_t *record = expected.items + i;
        const antenna_t *antenna = antenna_find(record->name);
        if (!antenna)
            return FAIL_AT(problem, expected.path, record->line, "there is no antenna %s",
                           record->name);
        add_limits(suite, i, antenna);
        for (size_t c = 0; c < suite->channel_count; c++)
            if (own_formula_is_used(suite->channels + c, record->name))
                suite_add(suite,
                          (check_t){.run = run_replaced,
                                    .channel = suite->channels[c].channel,
                                    .index = i},
                          "antennae/%s/%s", suite->channels[c].name, record->name);
    }
    return true;
}
