#include "core/physics/momenta/tabular.h"

#include <string.h>
#include <strings.h>

/* A choice: the rows of other numbers that a log may print before its first table. */
enum { MAX_DOUBTS = 1000 };

static bool require_whole_point(const tabular_t *table, const exact_point_t *event,
                                const lines_t *lines, problem_t *problem) {
    return table->filled == 0 ||
           FAIL_AT(problem, lines_name(lines), event->line,
                   "the point has %zu particle%s, but the process has %zu", table->filled,
                   table->filled == 1 ? "" : "s", table->particles->count);
}

/* Such a line may be a title, but must not vanish without a word. */
static bool may_hold_momenta(const tabular_t *table, const row_t *row) {
    const size_t needed = FLINT_MAX(2 * table->columns.particles + 1, 4);
    return row->kind == ROW_TEXT && !table->in_log &&
           fields_count_numbers(row->text, strlen(row->text)) >= needed;
}

static bool take_words(tabular_t *table, const exact_point_t *event, const rows_t *rows,
                       problem_t *problem) {
    const row_t *row = &rows->row;
    if (strstr(row->text, "Phase space point") && row->kind == ROW_TEXT)
        table->in_log = true;
    columns_t columns = {0};
    const header_t header = columns_from_header(&columns, row, table->particles, problem);
    if (header == HEADER_FAILED)
        return LOCATE(problem, lines_name(rows->lines), lines_number(rows->lines));
    columns.separator = rows->fields.separator;
    if (header == HEADER_PROSE)
        table->offered = columns;
    if (header == HEADER_NONE && may_hold_momenta(table, row))
        skipped_add(table->skipped, SKIP_TEXT, "", lines_number(rows->lines));
    if (header != HEADER_FOUND)
        return true;
    table->columns = columns;
    table->columns_line = lines_number(rows->lines);
    table->after_words = false;
    if (table->in_log)
        table->doubts = 0;
    return require_whole_point(table, event, rows->lines, problem);
}

/* Words between rows are fine; but a row that has lost some of its numbers is no title. */
static bool is_damaged(const tabular_t *table, const row_t *row) {
    if (row->count != table->columns.width || strpbrk(row->text, "=:"))
        return false;
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++)
        numbers += strspn(row->fields[i], "+-.0123456789") > 1;
    return numbers > 1;
}

static bool settle_columns(tabular_t *table, const rows_t *rows, problem_t *problem) {
    const row_t *row = &rows->row;
    if (table->offered.width == row->count &&
        (table->offered.particles > 1 || row->count < 4 * table->particles->count)) {
        table->columns = table->offered;
        table->columns_line = lines_number(rows->lines);
    }
    table->offered.width = 0;
    if (table->columns.width > 0)
        return true;
    columns_t columns;
    if (!columns_from_numbers(&columns, row, table->particles, problem))
        return LOCATE(problem, lines_name(rows->lines), lines_number(rows->lines));
    table->columns = columns;
    table->columns.separator = rows->fields.separator;
    table->columns_line = lines_number(rows->lines);
    return true;
}

/* The PDG code in a column, as a number or by the particle's name; or 0. */
static int code_in(const row_t *row, size_t column, const species_list_t *particles) {
    int code = 0;
    if (column >= row->count || number_is_int(row->numbers + column, &code))
        return code;
    for (size_t i = 0; i < particles->count; i++)
        if (strcasecmp(row->fields[column], particles->species[i].name) == 0)
            code = particles->species[i].pdg;
    return code;
}

static bool read_labels(tabular_t *table, const rows_t *rows, problem_t *problem) {
    const columns_t *columns = &table->columns;
    const row_t *row = &rows->row;
    int index = 0;
    if (columns->index != NO_COLUMN &&
        (!number_is_int(row->numbers + columns->index, &index) || index != (int)table->filled + 1))
        return FAIL_ON_LINE(problem, rows->lines,
                            "the particle is numbered %.20s where %zu is due; the process has %zu "
                            "particles",
                            row->fields[columns->index], table->filled + 1,
                            table->particles->count);
    if (columns->pdg == NO_COLUMN)
        return true;
    table->pdg[table->filled] = code_in(row, (size_t)columns->pdg, table->particles);
    return table->pdg[table->filled] != 0 || columns->pdg_unsure ||
           FAIL_ON_LINE(problem, rows->lines,
                        "column %d must hold a PDG code, or the name of a particle of the process",
                        columns->pdg + 1);
}

static bool read_momenta(tabular_t *table, exact_point_t *event, const rows_t *rows,
                         problem_t *problem) {
    const columns_t *columns = &table->columns;
    if (rows->row.count > columns->width || rows->row.count + rows->fields.dropped < columns->width)
        return FAIL_ON_LINE(problem, rows->lines,
                            "the line has %zu column%s, but line %d has %zu; all must be alike",
                            rows->row.count, rows->row.count == 1 ? "" : "s", table->columns_line,
                            columns->width);
    if (table->filled == 0) {
        event->digits = 0;
        event->line = lines_number(rows->lines);
    }
    for (size_t i = 0; i < 4 * columns->particles; i++) {
        const size_t column = (size_t)columns->components[i / 4][i % 4];
        if (!rows_require_finite(rows, column, problem))
            return false;
        exact_point_set(event, table->filled + i / 4, i % 4, rows->row.numbers + column);
    }
    return read_labels(table, rows, problem);
}

/* The code of a d quark is also the first of the numbers 1, 2, 3, ... */
static bool codes_are_running_numbers(const tabular_t *table) {
    for (size_t i = 0; i < table->particles->count; i++)
        if (table->pdg[i] != (int)i + 1)
            return false;
    return true;
}

static bool finish_point(tabular_t *table, exact_point_t *event, const rows_t *rows,
                         problem_t *problem) {
    table->filled = 0;
    table->started = true;
    const columns_t *columns = &table->columns;
    if (!columns->named && columns->particles > 1)
        table->further = (size_t)columns->components[columns->particles - 1][3] + 1;
    if (columns->pdg == NO_COLUMN || codes_are_running_numbers(table) ||
        exact_point_sort(event, table->pdg, table->particles) || columns->pdg_unsure)
        return true;
    problem_t mismatch;
    species_explain(table->pdg, table->particles, &mismatch);
    return FAIL_AT(problem, lines_name(rows->lines), event->line,
                   "%.600s; name the table's process, or keep only the points of this one",
                   mismatch.message);
}

/* A title with numbers in it, or other numbers that a log prints between its tables. */
static bool is_aside(const tabular_t *table, const row_t *row) {
    if (table->filled > 0)
        return false;
    if (table->in_log && table->after_words && table->started)
        return row->count != table->columns.width;
    return row->kind == ROW_MIXED && row->count < 4 && !table->started;
}

/* Numbers that fit no layout are an error, unless a log's table follows soon. */
static bool put_off(tabular_t *table, const problem_t *doubt, problem_t *problem) {
    if (table->doubts++ == 0)
        table->doubt = *doubt;
    if (table->doubts <= MAX_DOUBTS)
        return true;
    *problem = table->doubt;
    return false;
}

static bool take_numbers(tabular_t *table, exact_point_t *event, bool *complete, const rows_t *rows,
                         problem_t *problem) {
    if (is_aside(table, &rows->row))
        return true;
    problem_t doubt;
    if (!settle_columns(table, rows, &doubt))
        return put_off(table, &doubt, problem);
    table->after_words = false;
    if (table->doubts > 0) {
        *problem = table->doubt;
        return false;
    }
    if (!read_momenta(table, event, rows, problem))
        return false;
    table->filled += table->columns.particles;
    *complete = table->filled == table->particles->count;
    return !*complete || finish_point(table, event, rows, problem);
}

/* Whether the line, cut as the table's rows are, has numbers for most of their momenta. */
static bool fits(const columns_t *columns, const char *line) {
    fields_t fields = {0};
    const bool alike =
        columns->width > 0 && fields_split_at(&fields, line, strlen(line), columns->separator) &&
        fields.count <= columns->width && fields.count + fields.dropped >= columns->width;
    size_t numbers = 0;
    for (size_t i = 0; alike && i < 4 * columns->particles; i++) {
        const size_t column = (size_t)columns->components[i / 4][i % 4];
        numbers +=
            column < fields.count && rows_looks_like_number(fields.items[column], fields.count);
    }
    fields_clear(&fields);
    return numbers > 2 * columns->particles;
}

/* Cells of text may outnumber the momenta, or hold a comment sign or another separator. */
static bool parse_row(const tabular_t *table, rows_t *rows, const char *line, problem_t *problem) {
    if (!rows_parse(rows, line, problem))
        return false;
    const row_t *row = &rows->row;
    if (row->kind == ROW_COMMENT || (row->numbers && row->count == table->columns.width))
        return true;
    const columns_t *columns = fits(&table->offered, line) ? &table->offered : &table->columns;
    return !fits(columns, line) || rows_parse_cells(rows, line, columns->separator, problem);
}

bool tabular_take(tabular_t *table, exact_point_t *event, bool *complete, rows_t *rows,
                  const char *line, problem_t *problem) {
    const row_t *row = &rows->row;
    *complete = false;
    if (!parse_row(table, rows, line, problem))
        return false;
    if (row->kind == ROW_BLANK)
        return true;
    if (row->numbers)
        return take_numbers(table, event, complete, rows, problem);
    if (row->kind == ROW_TEXT && is_damaged(table, row))
        return rows_require_number(rows, 0, problem);
    table->after_words |= row->kind == ROW_TEXT;
    return take_words(table, event, rows, problem);
}

bool tabular_take_further(tabular_t *table, exact_point_t *event, bool *finite,
                          const rows_t *rows) {
    const size_t first = table->further, size = 4 * table->particles->count;
    const bool enough = first > 0 && first + size <= rows->row.count;
    table->further = enough ? first + size : 0;
    *finite = true;
    event->digits = 0;
    for (size_t i = 0; enough && i < size; i++) {
        *finite &= rows->row.numbers[first + i].kind == NUMBER_FINITE;
        exact_point_set(event, i / 4, i % 4, rows->row.numbers + first + i);
    }
    return enough;
}

bool tabular_finish(const tabular_t *table, const exact_point_t *event, const lines_t *lines,
                    problem_t *problem) {
    if (table->doubts == 0)
        return require_whole_point(table, event, lines, problem);
    *problem = table->doubt;
    return false;
}
