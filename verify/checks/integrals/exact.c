#include "verify/checks/integrals/exact.h"

#include "core/physics/integral/format.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"

#include <stdlib.h>

void exact_compare(outcome_t *outcome, const formulas_t *formulas, const char *text,
                   const laurent_t *series, bool two_fractions, const fmpz_mpoly_ctx_t ring) {
    problem_t problem;
    laurent_t difference;
    laurent_init(&difference, ring);
    if (!laurent_read(&difference, formulas, text, ring, &problem)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    } else if (laurent_equal(&difference, series, ring)) {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "equal through eps^0");
    } else {
        laurent_sub(&difference, &difference, series, ring);
        char *left = laurent_format(&difference, (style_t){.two_fractions = two_fractions}, ring);
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "differs from the derived form");
        outcome_note(outcome, "given - derived = %s", left);
        free(left);
    }
    laurent_clear(&difference, ring);
}

void exact_compare_integral(outcome_t *outcome, const formulas_t *formulas, const char *text,
                            const antenna_t *antenna) {
    problem_t problem;
    fmpz_mpoly_ctx_t ring;
    ring_init(ring);
    laurent_t integral;
    laurent_init(&integral, ring);
    const configuration_t kind = antenna->configuration;
    if (integrate_antenna(&integral, formulas, antenna->name, kind, ring, &problem)) {
        laurent_restore_scale(&integral, &integral, ring);
        exact_compare(outcome, formulas, text, &integral, kind == INITIAL_INITIAL, ring);
    } else {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    }
    laurent_clear(&integral, ring);
    fmpz_mpoly_ctx_clear(ring);
}
