/* The lines of a formula file or a card, without their comments: those after '#' or '!',
 * Mathematica's (* ... *), and the comment lines of Fortran and FORM. */
#ifndef CORE_COMPILER_LANG_SOURCE_H
#define CORE_COMPILER_LANG_SOURCE_H

#include "core/base/problem.h"

#include <stddef.h>

/* The offset of column 6, where fixed-form Fortran marks a continuation line. */
enum { MARK_COLUMN = 5 };

/* Maple fills a line up to column 72 before it breaks it. This leaves room for a renamed result. */
enum { SOURCE_FULL_LINE = 60 };

typedef struct {
    char *code; /* with its indentation, and no blank at its end */
    int number;
    bool starts;  /* a statement, or a 'where' */
    bool fortran; /* its statement starts in column 7 or later */
    bool marked;  /* it starts in column 6, and that may be a mark; then a '#' or '!' is kept */
} source_line_t;

/* Fill in the first two fields, and leave the rest zero. */
typedef struct {
    const char *file;
    const char *const *keywords; /* which start statements that are no definitions; ends in NULL */
    source_line_t *lines;        /* those that are not empty */
    size_t count;
} source_t;

/* Clear it in any case. */
bool source_split(source_t *source, const char *text, problem_t *problem);
void source_clear(source_t *source);

/* Whether the first word of `code` is a keyword, or 'where'. */
bool source_at_keyword(const source_t *source, const char *code);

const char *source_skip_blanks(const char *code);

/* Whether the character can be part of a name or a number. */
bool source_is_word(char c);

/* The last character of a line, other than a continuing '&' or '\'; or 0. */
char source_last(const char *code);

#endif
