/* Rewrites a program to do less arithmetic. Its outputs stay the same functions of its inputs.
 *
 * Nothing is expanded, and no sum of unrounded values is reordered, so a difference that the
 * formula takes exactly stays exact, and the error near a limit keeps its order of magnitude. */
#ifndef CORE_COMPILER_OPTIMISE_OPTIMISE_H
#define CORE_COMPILER_OPTIMISE_OPTIMISE_H

#include "core/compiler/program/program.h"

/* The cheapest program that the passes below find. In each of these, `result` must be empty, and
 * gets the inputs and outputs of `program` at the same positions. */
void program_optimise(program_t *result, const program_t *program);

/* a/(x y) + b/(x z) = a (1/x) (1/y) + b (1/x) (1/z), where that shares a division. */
void program_share_divisions(program_t *result, const program_t *program);

/* a x + b x = (a + b) x. With `open_shared`, it also looks inside products with other uses. */
void program_factor_sums(program_t *result, const program_t *program, bool open_shared);

#endif
