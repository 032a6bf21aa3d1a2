/* antennae/crossing/, symmetry/ and sums/: exact relations among the three-parton antennae. */
#include "verify/checks/antennae/identity.h"
#include "verify/checks/groups.h"
#include "verify/checks/records.h"

static records_t relations = {.path = "data/checks/relations.txt", .keys = "left right"};

static void run_relation(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const data_record_t *relation = relations.items + check->index;
    const char *left = records_value(relation, "left"), *right = records_value(relation, "right");
    outcome_set(outcome, identity_holds(outcome, check->suite->formulas, left, right),
                EVIDENCE_EXACT, "against %s", right);
}

bool group_relations(suite_t *suite, problem_t *problem) {
    if (!records_load(&relations, problem))
        return false;
    for (size_t i = 0; i < relations.count; i++)
        suite_add(suite, (check_t){.run = run_relation, .index = i}, "antennae/%s",
                  relations.items[i].name);
    return true;
}
