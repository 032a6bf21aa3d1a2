#include "verify/plugin/point_file.h"

#include "core/base/input/rows.h"
#include "core/base/memory.h"

#include <math.h>

enum { COLUMNS = 3 };

static quadruple_t value_of(value_file_t *values, const number_t *number) {
    if (number->digits > values->digits)
        values->digits = number->digits;
    return number->kind == NUMBER_FINITE ? quad_from_rational(number->value) : NAN;
}

static bool take_row(value_file_t *values, const rows_t *rows, const point_file_t *points,
                     problem_t *problem) {
    const row_t *row = &rows->row;
    if (row->count != COLUMNS)
        return FAIL_ON_LINE(problem, rows->lines,
                            "this row has %zu columns; write three: the point's tag, the real "
                            "emission and the subtraction",
                            row->count);
    for (size_t column = 0; column < COLUMNS; column++)
        if (!rows_require_number(rows, column, problem))
            return false;
    int tag = 0;
    if (!number_is_int(row->numbers, &tag) || tag < points->first_tag ||
        (size_t)(tag - points->first_tag) >= points->row_count)
        return FAIL_ON_LINE(problem, rows->lines,
                            "%.40s is no tag of this point file, whose tags run from %ld to %ld; "
                            "these values are for other points",
                            row->fields[0], points->first_tag,
                            points->first_tag + (long)points->row_count - 1);
    const size_t index = (size_t)(tag - points->first_tag);
    if (values->seen[index])
        return FAIL_ON_LINE(problem, rows->lines,
                            "the tag %d comes a second time; copy each tag with all nine digits",
                            tag);
    values->seen[index] = true;
    values->real[index] = value_of(values, row->numbers + 1);
    values->subtraction[index] = value_of(values, row->numbers + 2);
    values->count++;
    lines_progress(rows->lines);
    return true;
}

static bool is_complete(const value_file_t *values, const point_file_t *points, const char *name,
                        problem_t *problem) {
    for (size_t i = 0; i < points->row_count; i++)
        if (!values->seen[i])
            return FAIL(problem,
                        "%s: %zu of %zu points have no row 'tag real subtraction', the first with "
                        "the tag %ld; write a row for each, with zeros where cuts remove it",
                        name, points->row_count - values->count, points->row_count,
                        points->first_tag + (long)i);
    return true;
}

bool value_file_read(value_file_t *values, const char *path, const point_file_t *points,
                     problem_t *problem) {
    *values = (value_file_t){.real = NEW(quadruple_t, points->row_count),
                             .subtraction = NEW(quadruple_t, points->row_count),
                             .seen = NEW(bool, points->row_count)};
    rows_t rows = {.lines = lines_open(path, problem)};
    if (!rows.lines)
        return false;
    read_t status = READ_OK;
    while (status == READ_OK) {
        status = rows_next(&rows, problem);
        /* Titles and a program's own messages are passed over: the tags show any loss. */
        if (status == READ_OK && rows.row.numbers && !take_row(values, &rows, points, problem))
            status = READ_FAILED;
    }
    const bool ok =
        status == READ_END && is_complete(values, points, lines_name(rows.lines), problem);
    lines_close(rows.lines);
    rows_clear(&rows);
    return ok;
}

void value_file_clear(value_file_t *values) {
    free(values->real);
    free(values->subtraction);
    free(values->seen);
}
