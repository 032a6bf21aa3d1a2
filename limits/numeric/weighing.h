/* Calls somebody else's code, and gives each side the observable if the terms come one by one. */
#ifndef LIMITS_NUMERIC_WEIGHING_H
#define LIMITS_NUMERIC_WEIGHING_H

#include "core/compiler/vector/batch.h"
#include "limits/numeric/code.h"
#include "limits/numeric/tally.h"

typedef struct observable_run observable_run_t;

typedef struct {
    code_t *code;
    const process_t *process;
    const settings_t *settings;
    jets_t jets;
    /* A quasi-collinear limit raises the energy, and the code may have any dimension. So its values
     * are divided by `unit`, the real emission at the same energy and a wide angle. */
    bool quasi;
    quadruple_t unit;
    /* Of the latest call. The values are weighted, and a plain sum is one term with no momenta. */
    code_terms_t terms;
    /* Set by the first call that breaks the layout of code_terms_t. Later ones give zero. */
    bool refused;
    problem_t *problem;
    observable_run_t
        *observables[1 << PROCESS_MAX_PARTICLES]; /* by the set of partons that are gone */
} weighing_t;

typedef struct {
    quadruple_t real, subtraction;
    double size; /* the sum of the moduli of the real emission and the terms */
} weighed_t;

/* Makes the jet test. The arguments must outlive the result. */
weighing_t *weighing_new(code_t *code, const process_t *process, const settings_t *settings,
                         problem_t *problem);
void weighing_free(weighing_t *weighing);

weighed_t weigh(weighing_t *weighing, const quadruple_t *momenta);

/* Calls the code without the observable, and refuses its terms unless their momenta are laid out as
 * code_terms_t says. For points at which round-off cannot be the cause. */
void weighing_check_layout(weighing_t *weighing, const quadruple_t *momenta);

/* Whether the latest term number t is not cut, and so has momenta. */
bool weighing_has_momenta(const weighing_t *weighing, int t);

/* The outgoing particles whose momenta are zero. */
particle_set_t momenta_gone(const quadruple_t *momenta, const process_t *process);

/* Each term's share of `whole` in the latest call, if they come one by one. */
void weighing_shares(term_list_t *shares, const weighing_t *weighing, double whole);

#endif
