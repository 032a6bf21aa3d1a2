/* poles/kernels/... and poles/operators/...: the identities of data/checks/operators.txt. */
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/groups.h"
#include "verify/checks/poles/leftover.h"
#include "verify/checks/records.h"

static records_t identities = {.path = "data/checks/operators.txt",
                               .keys = "expression antenna? vanishes summary"};

/* A plus distribution integrates to zero, and the ordinary part must be a polynomial in x. */
static bool integrate_over_x(distribution_t *distribution, problem_t *problem) {
    fmpz_mpoly_q_struct *f = distribution->part[BASIS_ONE][BASIS_ONE];
    bool polynomial = fmpz_mpoly_degree_si(fmpz_mpoly_q_denref(f), SYMBOL_X1, RING) == 0;
    for (symbol_t symbol = SYMBOL_LOG_X1; symbol < SYMBOL_COUNT; symbol++)
        polynomial = polynomial && !ring_uses(f, symbol);
    if (!polynomial)
        return FAIL(problem, "the integrand is no polynomial beside its distributions");
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mpoly_integral(fmpz_mpoly_q_numref(f), scale, fmpz_mpoly_q_numref(f), SYMBOL_X1, RING);
    fmpz_mpoly_scalar_mul_fmpz(fmpz_mpoly_q_denref(f), fmpz_mpoly_q_denref(f), scale, RING);
    fmpz_mpoly_q_canonicalise(f, RING);
    fmpz_clear(scale);
    (void)ring_at_one(f, f, 0);
    fmpz_mpoly_q_add(f, f, distribution->part[BASIS_DELTA][BASIS_ONE], RING);
    for (basis_t a = BASIS_DELTA; a < BASIS_COUNT; a++)
        fmpz_mpoly_q_zero(distribution->part[a][BASIS_ONE], RING);
    return true;
}

static bool what_must_vanish(laurent_t *series, generic_point_t *point,
                             const data_record_t *identity) {
    const formulas_t *formulas = point->compiler.formulas;
    const char *expression = records_value(identity, "expression");
    const char *antenna = records_value(identity, "antenna");
    const char *vanishes = records_value(identity, "vanishes");
    laurent_t *part = generic_point_series(point);
    if (!laurent_read(series, formulas, expression, point->problem) ||
        (antenna && !integrate_antenna(part, formulas, antenna, FINAL_FINAL, point->problem)))
        return false;
    laurent_add(series, series, part);
    if (text_equal(vanishes, "integral"))
        return integrate_over_x(&series->finite, point->problem);
    fmpz_mpoly_q_struct *finite = series->finite.part[BASIS_ONE][BASIS_ONE];
    if (text_equal(vanishes, "poles") ||
        (text_equal(vanishes, "poles and pi") && !ring_uses(finite, SYMBOL_PI)))
        fmpz_mpoly_q_zero(finite, RING);
    return true;
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    const data_record_t *identity = identities.items + check->index;
    const char *summary = records_value(identity, "summary");
    problem_t problem;
    generic_point_t point;
    generic_point_init(&point, check->suite->formulas, settings->seed, check->id, &problem);
    laurent_t *series = generic_point_series(&point);
    if (!what_must_vanish(series, &point, identity)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "it cannot be worked out");
        outcome_note(outcome, "%s", problem.message);
    } else if (leftover_of_series(outcome, series, 1) > 0) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "not so: %s", summary);
    } else {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "%s", summary);
    }
    generic_point_clear(&point);
}

bool group_operators(suite_t *suite, problem_t *problem) {
    if (!records_load(&identities, problem))
        return false;
    for (size_t i = 0; i < identities.count; i++)
        suite_add(suite, (check_t){.run = run, .index = i}, "poles/%s", identities.items[i].name);
    return true;
}
