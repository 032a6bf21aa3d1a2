/* Decides whether what a statement has in column 6 are Fortran's continuation marks, or code. */
#ifndef CORE_COMPILER_LANG_MARKS_H
#define CORE_COMPILER_LANG_MARKS_H

#include "core/compiler/lang/script.h"

/* The lines of one statement, and their text as it reads in either way. */
typedef struct {
    const script_line_t *lines;
    size_t count;
    const char *as_code, *as_marks;
} readings_t;

/* Fails if both readings are plausible, and differ. */
bool marks_decide(bool *are_marks, const script_t *script, const readings_t *readings,
                  problem_t *problem);

/* Fails on a line that has the mark of Mathematica's FortranForm in another column. */
bool marks_are_in_place(const script_t *script, problem_t *problem);

#endif
