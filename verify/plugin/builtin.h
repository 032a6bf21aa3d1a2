/* The built-in matrix element and antenna terms, as one side of a check of compiled code. Both are
 * in MadGraph's normalisation, times a factor of the user's. */
#ifndef VERIFY_PLUGIN_BUILTIN_H
#define VERIFY_PLUGIN_BUILTIN_H

#include "core/compiler/lang/assignments.h"
#include "limits/numeric/code.h"

typedef struct builtin builtin_t;

/* NULL on failure. */
builtin_t *builtin_new(side_t side, const process_t *process, const settings_t *settings,
                       const assignments_t *parameters, double norm, problem_t *problem);
void builtin_free(builtin_t *builtin);

quadruple_t builtin_real(builtin_t *builtin, const quadruple_t *p);
void builtin_terms(code_terms_t *terms, builtin_t *builtin, const quadruple_t *p);

/* As its card has it. */
const char *builtin_term_name(const builtin_t *builtin, int term);

#endif
