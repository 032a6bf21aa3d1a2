/* Exact identities between rational functions, written in the formula language. */
#ifndef VERIFY_CHECKS_ANTENNAE_IDENTITY_H
#define VERIFY_CHECKS_ANTENNAE_IDENTITY_H

#include "verify/report/check.h"

/* Whether `left` equals `right` for all values of the names in them. If `left` holds the name
 * `lambda`, it is taken in the limit lambda -> 0. Anything but a pass adds a note. */
verdict_t identity_holds(outcome_t *outcome, const formulas_t *formulas, const char *left,
                         const char *right);

/* The same at eps = 0, for a formula `name` that replaces a built-in one. It alone is read with
 * `formulas`, whose other definitions could hide the names in the identity. */
verdict_t identity_holds_for(outcome_t *outcome, const formulas_t *formulas, const char *name,
                             const char *left, const char *right);

/* A program's outputs as rational functions of its inputs, of which it needs at least one. */
typedef struct {
    const program_t *program;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_q_struct *values;
} differences_t;

/* Whatever the status, release them with differences_clear. */
run_status_t differences_init(differences_t *differences, const program_t *program);
void differences_clear(differences_t *differences);

/* Adds the note "LABEL (numerator)/(denominator)" for one of them. */
void differences_note(outcome_t *outcome, const char *label, const differences_t *differences,
                      size_t output);

#endif
