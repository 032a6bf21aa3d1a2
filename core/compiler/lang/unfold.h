/* Undoes the line breaks and comments of Fortran, FORM, Maple and Mathematica (docs/pasting.md). */
#ifndef CORE_COMPILER_LANG_UNFOLD_H
#define CORE_COMPILER_LANG_UNFOLD_H

#include "core/base/problem.h"

/* The text as the lexer takes it, with the same line numbers; NULL on failure. No column matters
 * in it, so it can be edited and read again. `keywords` are those of script_t. Release with free().
 */
char *unfold(const char *file, const char *text, const char *const *keywords, problem_t *problem);

#endif
