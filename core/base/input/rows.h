/* Tables of numbers, a row at a time and in constant memory.
 *
 * Fields are parted by blanks, tabs, commas, semicolons or bars, and may be quoted. Beside
 * semicolons or blanks, 1,5 has a decimal comma; alone on its line it is two numbers. A comment
 * runs from '#' or '!' to the line's end; a line that starts with '%' or "//" is one too. */
#ifndef CORE_BASE_INPUT_ROWS_H
#define CORE_BASE_INPUT_ROWS_H

#include "core/base/input/fields.h"
#include "core/base/input/lines.h"
#include "core/base/input/number.h"

typedef enum {
    ROW_BLANK,   /* nothing, or separators alone */
    ROW_COMMENT, /* its fields are the words after the comment sign */
    ROW_TEXT,    /* a title, a header or a rule: at most half of its fields look like numbers */
    ROW_MIXED,   /* most fields look like numbers, but one is none: a label, or damage */
    ROW_NUMBERS, /* every field is a number, which may be NaN or infinite */
} row_kind_t;

typedef struct {
    row_kind_t kind;
    const char *text; /* the whole line */
    size_t count;
    char *const *fields;
    const number_t *numbers; /* one a field; NULL unless it is ROW_MIXED or ROW_NUMBERS */
} row_t;

/* Start from {.lines = a reader}, which stays the caller's to close. */
typedef struct {
    lines_t *lines;
    row_t row; /* the latest; it lasts until the next is read */
    fields_t fields;
    number_t *numbers;
    size_t capacity;
    int point_line, comma_line; /* where a decimal point, and a decimal comma, were first seen */
} rows_t;

void rows_clear(rows_t *rows);

/* Reads the next line into `row`. It fails on a number past the limits, and where a comma or a
 * point could be either a decimal mark or a separator of thousands. */
read_t rows_next(rows_t *rows, problem_t *problem);

/* The same for a line that the caller has just taken from `lines`; lines_progress is then the
 * caller's to call. */
bool rows_parse(rows_t *rows, const char *line, problem_t *problem);

/* The same for a line that is known to be data, with this separator: no part of it is a comment,
 * and however many cells are text, it is ROW_MIXED. */
bool rows_parse_cells(rows_t *rows, const char *line, char separator, problem_t *problem);

/* Whether a field, one of `count`, is meant for a number, though it may be a damaged one. */
bool rows_looks_like_number(const char *field, size_t count);

/* Whether a field of the latest row is a number, a finite one, or an integer. If not, the message
 * has the file, the line, the column and the cause. */
bool rows_require_number(const rows_t *rows, size_t column, problem_t *problem);
bool rows_require_finite(const rows_t *rows, size_t column, problem_t *problem);
bool rows_require_int(int *value, const rows_t *rows, size_t column, problem_t *problem);

#endif
