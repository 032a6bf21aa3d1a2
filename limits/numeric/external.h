/* The verdict on somebody else's code, which is reached through callbacks.
 *
 *     external_plan_t plan = external_plan_default(&process);
 *     if (!external_plan_is_valid(&plan, problem)) ...
 *     for each limit of limits_of(&count, &process, plan.unresolved):
 *         external_check(&result, &plan, &code, &limit, problem)
 *
 * Callbacks are called one at a time, from the caller's thread. docs/your-code.md has the method.
 */
#ifndef LIMITS_NUMERIC_EXTERNAL_H
#define LIMITS_NUMERIC_EXTERNAL_H

#include "core/base/text.h"
#include "limits/kinematics/limit.h"
#include "limits/numeric/result.h"

/* `mapped` holds, for each term, (E, px, py, pz) of every particle in process order, with zeros in
 * the place of each outgoing parton that the map has removed. */
typedef struct {
    int count;
    quadruple_t values[EXTERNAL_MAX_TERMS];
    quadruple_t mapped[EXTERNAL_MAX_TERMS][4 * PROCESS_MAX_PARTICLES];
} external_terms_t;

/* `p` is (E, px, py, pz) of each particle in process order, incoming energies positive. Give either
 * `subtraction` or `terms`. With `terms`, each of them and the real part get the observable. */
typedef struct {
    quadruple_t (*real)(void *context, const quadruple_t *p);
    quadruple_t (*subtraction)(void *context, const quadruple_t *p);
    void (*terms)(void *context, const quadruple_t *p, external_terms_t *terms);
    void *context;
} external_code_t;

/* Where a gluon splits. By default, a subtraction that has spin correlations must have the right
 * ones, and one that has none is averaged over the azimuth. */
typedef enum { AZIMUTH_AUTO, AZIMUTH_LOCAL, AZIMUTH_AVERAGED } azimuth_rule_t;

enum { EXTERNAL_DEFAULT_POINTS = 32, EXTERNAL_LEAST_POINTS = 4, EXTERNAL_MOST_POINTS = 100000 };

typedef struct {
    process_t process;
    int unresolved; /* 1 at NLO, 2 at NNLO */
    uint64_t seed;
    long points;   /* trajectories into each limit */
    double energy; /* sqrt(s), kept wherever the kinematics allow; a decay has its mass instead */
    double masses[PROCESS_MAX_PARTICLES];
    double rapidity;  /* of boosts along the beam; 0 keeps the centre-of-mass frame */
    bool quad;        /* the code works in quadruple precision, so the scan goes deeper */
    double tolerance; /* of subtraction/real in the limit; 0 is the default for the precision */
    azimuth_rule_t azimuth;
    const double *factors; /* NULL, or one on each term, to try a repair */
} external_plan_t;

external_plan_t external_plan_default(const process_t *process);

/* Whether the process has limits at this order, and the masses and the energy can reach them. */
bool external_plan_is_valid(const external_plan_t *plan, problem_t *problem);

/* Fails only if the code breaks the layout of external_terms_t. */
bool external_check(external_result_t *result, const external_plan_t *plan,
                    const external_code_t *code, const limit_t *limit, problem_t *problem);

/* Appends one line to `summary`, and to `notes` lines that say what to do, each ended by '\n'. */
void external_describe(text_t *summary, text_t *notes, const external_result_t *result);

#endif
