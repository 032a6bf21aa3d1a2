/* antennae/limits/: each three-parton antenna against the splitting kernels and the eikonal
 * factor, as identities in z and eps. Legs are numbered 1, 2, 3 in the order of a card's labels. */
#include "core/base/memory.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/groups.h"

#include <string.h>

/* Where an antenna must be singular; everywhere else it must not be. A pair marked '*' is shared
 * with the sub-antenna that has those two gluons exchanged. */
typedef struct {
    const char *name, *soft, *collinear;
} singularities_t;

static const singularities_t expected[] = {
    {"ff.A", "2", "12 23"},
    {"ff.D", "2 3", "12 13 23"},
    {"ff.d", "2", "12 23*"},
    {"ff.E", "", "23"},
    {"ff.F", "1 2 3", "12 13 23"},
    {"ff.f", "2", "12* 23*"},
    {"ff.G", "", "23"},
    {"if.A_q_gq", "2", "12 23"},
    {"if.D_q_gg", "2 3", "12 13 23"},
    {"if.E_q_qpqpb", "", "23"},
    {"if.E_q_qqp", "", "12"},
    {"if.G_q_qg", "", "12"},
    {"if.A_g_qqb", "", "12 13"},
    {"if.D_g_qg", "", "12"},
    {"if.D_g_gq", "2", "12 23"},
    {"if.F_g_gg", "2 3", "12 13 23"},
    {"if.G_g_qqb", "", "23"},
    {"ii.A_qg_q", "", "23"},
    {"ii.A_qqb_g", "3", "13 23"},
    {"ii.D_qg_g", "3", "13 23"},
    {"ii.D_g1g2_q", "", "23"},
    {"ii.E_qqb_qp", "", ""},
    {"ii.E_qqp_q", "", "13"},
    {"ii.F_gg_g", "3", "13 23"},
    {"ii.G_qqb_g", "", ""},
    {"ii.G_gq_q", "", "23"},
};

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
static const char *listed(const singularities_t *row, legs_t legs) {
    if (legs.b < 0)
        return strchr(row->soft, '1' + legs.a);
    return strstr(row->collinear, (const char[]){(char)('1' + legs.a), (char)('1' + legs.b), '\0'});
}

/* without[i] is the invariant of the two legs other than i, with all momenta outgoing. */
static void append_call(text_t *text, const antenna_t *antenna, const char *const without[3]) {
    static const int order[][3] = {
        [FINAL_FINAL] = {2, 0, 1}, [INITIAL_FINAL] = {0, 2, 1}, [INITIAL_INITIAL] = {2, 1, 0}};
    const int *slots = order[antenna->configuration];
    text_append(text, "%s(%s, %s, %s, eps)", antenna->name, without[slots[0]], without[slots[1]],
                without[slots[2]]);
}

/* Leg a has the fraction z. If it is incoming, z is what enters the hard process. */
static const char *kernel_of(const antenna_t *antenna, legs_t legs) {
    const bool a = antenna->legs[legs.a] == 'q', b = antenna->legs[legs.b] == 'q';
    if (legs.a >= (int)antenna->configuration)
        return a && b ? "split.qqb(z, eps)"
               : a    ? "split.qg(z, eps)"
               : b    ? "split.gq(z, eps)"
                      : "split.gg(z, eps)";
    /* The factors (1 - eps) undo the kernels' spin averages. */
    return a && b ? "split.gq(z, eps)/((1 - eps)*z)"
           : a    ? "split.qg(z, eps)/z"
           : b    ? "(1 - eps)*split.qqb(z, eps)/z"
                  : "split.gg(z, eps)/z";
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

static verdict_t check_limit(outcome_t *outcome, const check_t *check, legs_t legs,
                             const char **target) {
    const singularities_t *row = expected + check->index;
    const antenna_t *antenna = antenna_find(row->name);
    const char *entry = listed(row, legs);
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
    *target = !entry ? "0" : legs.b < 0 ? "eikonal(a, b, S)" : kernel_of(antenna, legs);
    const verdict_t verdict = identity_holds(outcome, check->suite->formulas, left.data, *target);
    free(left.data);
    return verdict;
}

static void run_singular(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const char *target = NULL;
    const verdict_t verdict = check_limit(outcome, check, legs_of(check->variant), &target);
    outcome_set(outcome, verdict, EVIDENCE_EXACT, "against %s", target);
}

static void run_elsewhere(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const singularities_t *row = expected + check->index;
    verdict_t verdict = VERDICT_PASS;
    int count = 0;
    for (size_t variant = 0; variant < LIMITS; variant++) {
        const legs_t legs = legs_of(variant);
        const char *target = NULL;
        if (is_reachable(antenna_find(row->name), legs) && !listed(row, legs)) {
            verdict = verdict_both(verdict, check_limit(outcome, check, legs, &target));
            count++;
        }
    }
    outcome_set(outcome, verdict, EVIDENCE_EXACT, "integrable in %d other limit%s", count,
                count == 1 ? "" : "s");
}

bool group_antennae(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const char *name = expected[i].name;
        bool elsewhere = false;
        for (size_t variant = 0; variant < LIMITS; variant++) {
            const legs_t legs = legs_of(variant);
            const check_t check = {.run = run_singular, .index = i, .variant = variant};
            if (!listed(expected + i, legs))
                elsewhere = elsewhere || is_reachable(antenna_find(name), legs);
            else if (legs.b < 0)
                suite_add(suite, check, "antennae/limits/%s/soft-%d", name, legs.a + 1);
            else
                suite_add(suite, check, "antennae/limits/%s/collinear-%d-%d", name, legs.a + 1,
                          legs.b + 1);
        }
        if (elsewhere)
            suite_add(suite, (check_t){.run = run_elsewhere, .index = i},
                      "antennae/limits/%s/elsewhere", name);
    }
    return true;
}
