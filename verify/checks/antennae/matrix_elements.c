/* antennae/four-parton/ and antennae/madgraph/: the matrix elements against other programs. */
#include "core/base/embedded.h"
#include "verify/checks/antennae/compare.h"
#include "verify/checks/groups.h"

#include <string.h>

static bool load(reference_t *table, outcome_t *outcome, const char *path) {
    problem_t problem;
    const bool ok = reference_load(table, path, &problem);
    if (!ok)
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    return ok;
}

static void run_four_parton(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    reference_t table;
    if (load(&table, outcome, REFERENCE_FOUR_PARTON))
        compare_four_parton(outcome, check->suite->formulas, &table, check->index);
    reference_clear(&table);
}

static void run_madgraph(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    reference_t table;
    if (load(&table, outcome, embedded_files[check->index].path))
        compare_madgraph(outcome, check->suite->formulas, &table);
    reference_clear(&table);
}

bool group_reference(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COMPARE_FOUR_PARTON_COUNT; i++)
        suite_add(suite, (check_t){.run = run_four_parton, .index = i}, "antennae/four-parton/%s",
                  compare_four_parton_name(i));
    for (size_t i = 0; embedded_files[i].path; i++) {
        if (!text_starts_with(embedded_files[i].path, REFERENCE_MADGRAPH))
            continue;
        const char *name = embedded_files[i].path + strlen(REFERENCE_MADGRAPH);
        if (text_ends_with(name, ".txt") && !text_starts_with(name, "virt_"))
            suite_add(suite, (check_t){.run = run_madgraph, .index = i}, "antennae/madgraph/%.*s",
                      (int)strcspn(name, "."), name);
    }
    return true;
}
