/* A formula as a program of all its parameters, where no caller says which are four-vectors. */
#ifndef CORE_COMPILER_EMIT_WHOLE_H
#define CORE_COMPILER_EMIT_WHOLE_H

#include "core/compiler/lang/compile.h"

/* Like compile_formula, with as few four-vectors as will do; a four-vector p is the inputs p.0 to
 * p.3. `program` must be empty. */
bool compile_whole(program_t *program, const formulas_t *formulas, const definition_t *definition,
                   problem_t *problem);

#endif
