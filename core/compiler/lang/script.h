/* The lines of a formula file or a card, without their comments: those after '#' or '!',
 * Mathematica's (* ... *), and the comment lines of Fortran and FORM. */
#ifndef CORE_COMPILER_LANG_SCRIPT_H
#define CORE_COMPILER_LANG_SCRIPT_H

#include "core/base/problem.h"

#include <stddef.h>

/* The offset of column 6, where fixed-form Fortran marks a continuation line. */
enum { MARK_COLUMN = 5 };

/* Maple fills a line up to column 72 before it breaks it. This leaves room for a renamed result. */
enum { SCRIPT_FULL_LINE = 60 };

typedef struct {
    char *code; /* with its indentation, and no blank at its end */
    int number;
    bool starts;  /* a statement, or a 'where' */
    bool fortran; /* its statement starts in column 7 or later */
    bool marked;  /* it starts in column 6, and that may be a mark; then a '#' or '!' is kept */
} script_line_t;

/* Fill in the first two fields, and leave the rest zero. */
typedef struct {
    const char *file;
    const char *const *keywords; /* which start statements that are no definitions; ends in NULL */
    script_line_t *lines;        /* those that are not empty */
    size_t count;
} script_t;

/* Clear it in any case. */
bool script_split(script_t *script, const char *text, problem_t *problem);
void script_clear(script_t *script);

/* Whether the first word of `code` is a keyword, or 'where'. */
bool script_at_keyword(const script_t *script, const char *code);

const char *script_skip_blanks(const char *code);

/* Whether the character can be part of a name or a number. */
bool script_is_word(char c);

/* The last character of a line, other than a continuing '&' or '\'; or 0. */
char script_last(const char *code);

#endif
