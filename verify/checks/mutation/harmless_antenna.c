/* A change that vanishes at eps = 0 and has no pole in any invariant is in no limit, and adds
 * O(eps) to the integral of the antenna and of each of its crossings. */
#include "core/compiler/backend/ratfun.h"
#include "core/compiler/program/compose.h"
#include "verify/checks/mutation/harmless.h"

enum { EPS = 3, VARIABLES }; /* after the three invariants */

static bool compile_difference(program_t *difference, const formulas_t *before,
                               const formulas_t *after, const char *name) {
    problem_t ignored;
    program_t other = {0};
    const bool ok = compile_formula(difference, before, name, &ignored) &&
                    compile_formula(&other, after, name, &ignored);
    if (ok) {
        node_t changed;
        program_import(difference, &changed, &other, other.outputs, 1, NULL);
        difference->outputs[0] = node_sub(difference, changed, difference->outputs[0]);
    }
    program_clear(&other);
    return ok && difference->input_count == VARIABLES;
}

/* Whether it vanishes where these variables do: bit i is variable i. */
static bool vanishes_with(const fmpz_mpoly_t polynomial, unsigned variables,
                          const fmpz_mpoly_ctx_t ring) {
    for (slong term = 0; term < fmpz_mpoly_length(polynomial, ring); term++) {
        bool survives = true;
        for (int i = 0; i < VARIABLES; i++)
            if (variables >> i & 1U && fmpz_mpoly_get_term_var_exp_ui(polynomial, term, i, ring))
                survives = false;
        if (survives)
            return false;
    }
    return true;
}

static harmless_t classify(const fmpz_mpoly_q_t difference, const fmpz_mpoly_ctx_t ring) {
    if (fmpz_mpoly_q_is_zero(difference, ring))
        return HARMLESS_IDENTICAL;
    bool regular = vanishes_with(fmpz_mpoly_q_numref(difference), 1U << EPS, ring);
    for (int kept = 0; regular && kept < EPS; kept++)
        regular = !vanishes_with(fmpz_mpoly_q_denref(difference), ~(1U << kept), ring);
    return regular ? HARMLESS_REGULAR : HARMLESS_NOT_SHOWN;
}

harmless_t harmless_antenna(const formulas_t *before, const formulas_t *after, const char *name) {
    program_t program = {0};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_ctx_init(ring, VARIABLES, ORD_LEX);
    fmpz_mpoly_q_struct *difference = ratfun_vec_init(1, ring);
    const bool known = compile_difference(&program, before, after, name) &&
                       ratfun_run(difference, &program, NULL, ring) == RUN_OK;
    const harmless_t result = known ? classify(difference, ring) : HARMLESS_NOT_SHOWN;
    ratfun_vec_clear(difference, 1, ring);
    fmpz_mpoly_ctx_clear(ring);
    program_clear(&program);
    return result;
}
