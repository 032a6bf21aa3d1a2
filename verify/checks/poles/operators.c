/* poles/kernels/... and poles/operators/...: the distributions of core/formulas/operators.ant. */
#include "core/base/memory.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/groups.h"
#include "verify/checks/poles/leftover.h"

/* What must vanish of an expression. */
typedef enum {
    ITS_INTEGRAL, /* over 0 < x < 1 */
    ITS_VALUE,
    ITS_POLES,
    ITS_POLES_AND_PI, /* all but a rational number, once the antenna's integral is added */
} demand_t;

typedef struct {
    const char *name;
    demand_t demand;
    const char *expression, *antenna, *claim;
} identity_t;

#define CATANI(parton) "(catani.casimir." parton "/eps^2 + catani.gamma." parton "/eps)"
#define AWAY "equals the splitting function for x < 1"
#define COLOUR_SPACE "sum to Catani's poles"
#define ANTENNA "holds the poles and pi^2 of the integrated "

static const identity_t identities[] = {
    {"kernels/quark-number", ITS_INTEGRAL, "altarelli.qq(x)", NULL, "quark number is conserved"},
    {"kernels/quark-momentum", ITS_INTEGRAL, "x*(altarelli.qq(x) + altarelli.gq(x))", NULL,
     "a quark's momentum is conserved"},
    {"kernels/gluon-momentum", ITS_INTEGRAL, "x*(altarelli.gg(x) + 2*NF*altarelli.qg(x))", NULL,
     "a gluon's momentum is conserved"},
    {"kernels/qq", ITS_VALUE, "(1 - x)*(altarelli.qq(x) - CF*split.qg(x))", NULL, AWAY},
    {"kernels/qg", ITS_VALUE, "(1 - x)*(altarelli.qg(x) - TF*split.qqb(x))", NULL, AWAY},
    {"kernels/gq", ITS_VALUE, "(1 - x)*(altarelli.gq(x) - CF*split.gq(x))", NULL, AWAY},
    {"kernels/gg", ITS_VALUE, "(1 - x)*(altarelli.gg(x) - CA*split.gg(x))", NULL, AWAY},
    {"operators/qqb", ITS_POLES_AND_PI, "2*operator.qqb(timelike(1))", "ff.A", ANTENNA "ff.A"},
    {"operators/qg", ITS_POLES_AND_PI, "4*operator.qg(timelike(1))", "ff.D", ANTENNA "ff.D"},
    {"operators/gg", ITS_POLES_AND_PI, "6*operator.gg(timelike(1))", "ff.F", ANTENNA "ff.F"},
    {"operators/qgF", ITS_POLES_AND_PI, "4*operator.qgF(timelike(1))", "ff.E", ANTENNA "ff.E"},
    {"operators/ggF", ITS_POLES_AND_PI, "2*operator.ggF(timelike(1))", "ff.G", ANTENNA "ff.G"},
    {"operators/two-quarks", ITS_POLES,
     "(N - 1/N)*operator.qqb(1) + NF*operator.qqbF(1) + " CATANI("q"), NULL, COLOUR_SPACE},
    {"operators/two-gluons", ITS_POLES, "2*N*operator.gg(1) + 2*NF*operator.ggF(1) + " CATANI("g"),
     NULL, COLOUR_SPACE},
    {"operators/two-quarks-and-gluon", ITS_POLES,
     "4*N*operator.qg(1) + 4*NF*operator.qgF(1) - 2*operator.qqb(1)/N + 2*" CATANI(
         "q") " + " CATANI("g"),
     NULL, COLOUR_SPACE},
};

/* A plus distribution integrates to zero, and the ordinary part must be a polynomial in x. */
static bool integrate_over_x(distribution_t *distribution, const fmpz_mpoly_ctx_t ring,
                             problem_t *problem) {
    fmpz_mpoly_q_struct *f = distribution->part[BASIS_ONE][BASIS_ONE];
    bool polynomial = fmpz_mpoly_degree_si(fmpz_mpoly_q_denref(f), SYMBOL_X1, ring) == 0;
    for (symbol_t symbol = SYMBOL_LOG_X1; symbol < SYMBOL_COUNT; symbol++)
        polynomial = polynomial && !ring_uses(f, symbol, ring);
    if (!polynomial)
        return FAIL(problem, "the integrand is no polynomial beside its distributions");
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mpoly_integral(fmpz_mpoly_q_numref(f), scale, fmpz_mpoly_q_numref(f), SYMBOL_X1, ring);
    fmpz_mpoly_scalar_mul_fmpz(fmpz_mpoly_q_denref(f), fmpz_mpoly_q_denref(f), scale, ring);
    fmpz_mpoly_q_canonicalise(f, ring);
    fmpz_clear(scale);
    (void)ring_at_one(f, f, 0, ring);
    fmpz_mpoly_q_add(f, f, distribution->part[BASIS_DELTA][BASIS_ONE], ring);
    for (basis_t a = BASIS_DELTA; a < BASIS_COUNT; a++)
        fmpz_mpoly_q_zero(distribution->part[a][BASIS_ONE], ring);
    return true;
}

/* The part of the expression that must vanish. */
static bool residue(laurent_t *series, const identity_t *identity, const formulas_t *formulas,
                    const fmpz_mpoly_ctx_t ring, problem_t *problem) {
    if (!laurent_read(series, formulas, identity->expression, ring, problem))
        return false;
    if (identity->demand == ITS_INTEGRAL)
        return integrate_over_x(&series->finite, ring, problem);
    laurent_t integral;
    laurent_init(&integral, ring);
    const bool ok = !identity->antenna || integrate_antenna(&integral, formulas, identity->antenna,
                                                            FINAL_FINAL, ring, problem);
    laurent_add(series, series, &integral, ring);
    laurent_clear(&integral, ring);
    fmpz_mpoly_q_struct *finite = series->finite.part[BASIS_ONE][BASIS_ONE];
    if (identity->demand == ITS_POLES ||
        (identity->demand == ITS_POLES_AND_PI && !ring_uses(finite, SYMBOL_PI, ring)))
        fmpz_mpoly_q_zero(finite, ring);
    return ok;
}

static void run(outcome_t *outcome, const check_t *check, const settings_t *settings) {
    (void)settings;
    const identity_t *identity = identities + check->index;
    fmpz_mpoly_ctx_t ring;
    ring_init(ring);
    laurent_t series;
    laurent_init(&series, ring);
    problem_t problem;
    if (!residue(&series, identity, check->suite->formulas, ring, &problem)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "it cannot be worked out");
        outcome_note(outcome, "%s", problem.message);
    } else if (leftover_of_series(outcome, &series, 1, ring) > 0) {
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "not so: %s", identity->claim);
    } else {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "%s", identity->claim);
    }
    laurent_clear(&series, ring);
    fmpz_mpoly_ctx_clear(ring);
}

bool group_operators(suite_t *suite, problem_t *problem) {
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(identities); i++)
        suite_add(suite, (check_t){.run = run, .index = i}, "poles/%s", identities[i].name);
    return true;
}
