/* antennae/four-parton/, /madgraph/ and /trees/: the matrix elements against other programs. */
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
        (check->variant ? compare_tree : compare_madgraph)(outcome, check->suite->formulas, &table);
    reference_clear(&table);
}

static void add_tables(suite_t *suite, const char *folder, bool recursive) {
    for (size_t i = 0; embedded_files[i].path; i++) {
        if (!text_starts_with(embedded_files[i].path, folder))
            continue;
        const char *name = embedded_files[i].path + strlen(folder);
        if (text_ends_with(name, ".txt") && !text_starts_with(name, "virt_"))
            suite_add(suite, (check_t){.run = run_madgraph, .index = i, .variant = recursive},
                      "antennae/%s/%.*s", recursive ? "trees" : "madgraph", (int)strcspn(name, "."),
                      name);
    }
}

bool group_reference(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COMPARE_FOUR_PARTON_COUNT; i++)
        suite_add(suite, (check_t){.run = run_four_parton, .index = i}, "antennae/four-parton/%s",
                  compare_four_parton_name(i));
    add_tables(suite, REFERENCE_MADGRAPH, false);
    add_tables(suite, REFERENCE_MADGRAPH, true);
    add_tables(suite, REFERENCE_TREES, true);
    return true;
}
