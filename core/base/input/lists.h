/* Lays out the lists of JSON, Python and Mathematica as the rows of a table, however they are
 * spread over lines: a line with several rows' worth of lists is cut, and numbers that stand one a
 * line are joined. All other lines pass unchanged. */
#ifndef CORE_BASE_INPUT_LISTS_H
#define CORE_BASE_INPUT_LISTS_H

#include "core/base/input/lines.h"
#include "core/base/text.h"

/* Start from {.lines = a reader, .row_size = the numbers that make a whole row}. */
typedef struct {
    lines_t *lines;
    size_t row_size;
    const char *rest; /* of the latest line, or NULL */
    size_t left;      /* numbers in it */
    long depth;
    text_t row;
} lists_t;

/* The next row, without brackets; it lasts until the next call. A file that ends inside a list
 * fails. */
read_t lists_next(lists_t *lists, const char **row, problem_t *problem);
void lists_clear(lists_t *lists);

#endif
