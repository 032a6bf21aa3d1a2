/* integrals/: each exact integral by a second route, and against its published value. */
#include "verify/checks/integrals/integrals.h"

#include "core/base/embedded.h"
#include "core/physics/integral/integrate.h"
#include "verify/checks/groups.h"

#include <stdlib.h>

#define PUBLISHED "data/reference/integrated-final-final.ant"

static void run_quadrature(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const antenna_t *antenna = antenna_catalogue + check->index;
    const formulas_t *formulas = check->suite->formulas;
    problem_t problem;
    laurent_t integral;
    laurent_init(&integral);
    if (!integrate_antenna(&integral, formulas, antenna->name, antenna->configuration, &problem) ||
        !quadrature_compare(outcome, &integral, formulas, antenna->name, antenna->configuration,
                            &problem))
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s", problem.message);
    laurent_clear(&integral);
}

static void run_published(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const antenna_t *antenna = antenna_catalogue + check->index;
    problem_t problem;
    formulas_t *formulas = formulas_new(check->suite->formulas);
    char *published = text_format("Q2^(-eps)*published.%s", antenna->name);
    if (!formulas_add_text(formulas, PUBLISHED, embedded_text(PUBLISHED), &problem) ||
        !exact_compare(outcome, formulas, published, antenna->name, &problem))
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    free(published);
    formulas_free(formulas);
}

bool group_integrals(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < antenna_count; i++)
        suite_add(suite, (check_t){.run = run_quadrature, .index = i}, "integrals/quadrature/%s",
                  antenna_catalogue[i].name);
    for (size_t i = 0; i < antenna_count; i++)
        if (antenna_catalogue[i].configuration == FINAL_FINAL)
            suite_add(suite, (check_t){.run = run_published, .index = i}, "integrals/published/%s",
                      antenna_catalogue[i].name);
    return true;
}
