/* antennae/crossing/, symmetry/ and sums/: exact relations among the three-parton antennae. */
#include "limits/repair/edit.h"
#include "verify/checks/antennae/eps_trace.h"
#include "verify/checks/antennae/identity.h"
#include "verify/checks/groups.h"
#include "verify/checks/records.h"

static records_t relations = {.path = "data/checks/relations.txt", .keys = "left right"};

typedef struct {
    eps_trial_t trial;
    const char *left, *right;
} relation_trial_t;

static bool relation_holds(eps_trial_t *trial, const formulas_t *changed) {
    const relation_trial_t *relation = (relation_trial_t *)trial;
    outcome_t scratch = {0};
    const verdict_t verdict = identity_holds(&scratch, changed, relation->left, relation->right);
    outcome_clear(&scratch);
    return verdict == VERDICT_PASS;
}

static void look_for_wrong_eps(outcome_t *outcome, const formulas_t *formulas, const char *left,
                               const char *right) {
    expr_t *expr = expr_of_text(left);
    const uses_t uses = expr ? uses_of_expr(formulas, expr) : (uses_t){0};
    relation_trial_t trial = {{relation_holds, EPS_TRACE_BUDGET}, left, right};
    (void)eps_trace(outcome, &trial.trial, formulas, &uses);
    free(uses.definitions);
    expr_free(expr);
}

static void run_relation(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const data_record_t *relation = relations.items + check->index;
    const char *left = records_value(relation, "left"), *right = records_value(relation, "right");
    outcome_set(outcome, identity_holds(outcome, check->suite->formulas, left, right),
                EVIDENCE_EXACT, "against %s", right);
    if (outcome->verdict == VERDICT_FAIL)
        look_for_wrong_eps(outcome, check->suite->formulas, left, right);
}

bool group_relations(suite_t *suite, problem_t *problem) {
    if (!records_load(&relations, problem))
        return false;
    for (size_t i = 0; i < relations.count; i++)
        suite_add(suite, (check_t){.run = run_relation, .index = i}, "antennae/%s",
                  relations.items[i].name);
    return true;
}
