/* The verdict on one limit of somebody else's code, which is reached through callbacks. They are
 * called one at a time, from the caller's thread. docs/your-code.md has the method. */
#ifndef LIMITS_NUMERIC_CODE_H
#define LIMITS_NUMERIC_CODE_H

#include "core/base/text.h"
#include "limits/numeric/result.h"

/* `mapped` holds, for each term, (E, px, py, pz) of every particle in process order, with zeros in
 * the place of each outgoing parton that the map has removed. */
typedef struct {
    int count;
    quadruple_t values[CODE_MAX_TERMS];
    momenta_row_t mapped[CODE_MAX_TERMS];
} code_terms_t;

/* Put it first in a struct that holds the state. `p` is (E, px, py, pz) of each particle in process
 * order, incoming energies positive. Give either `subtraction` or `terms`. With `terms`, each of
 * them and the real part get the observable. */
typedef struct code {
    quadruple_t (*real)(struct code *code, const quadruple_t *p);
    quadruple_t (*subtraction)(struct code *code, const quadruple_t *p);
    void (*terms)(struct code *code, const quadruple_t *p, code_terms_t *terms);
    const double *factors; /* NULL, or one on each term, to try a repair */
} code_t;

/* Whether the process has limits at this order, and the masses and the energy can reach them. */
bool code_has_limits(const process_t *process, const settings_t *settings, problem_t *problem);

/* Fails only if the code breaks the layout of code_terms_t. */
bool code_check_limit(code_result_t *result, code_t *code, const process_t *process,
                      const limit_t *limit, const settings_t *settings, problem_t *problem);

/* Appends one line to `summary`, and to `notes` lines that say what to do, each ended by '\n'. */
void code_describe(text_t *summary, text_t *notes, const code_result_t *result);

#endif
