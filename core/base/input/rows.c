#include "core/base/input/rows.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <ctype.h>
#include <string.h>

void rows_clear(rows_t *rows) {
    for (size_t i = 0; i < rows->capacity; i++)
        number_clear(rows->numbers + i);
    free(rows->numbers);
    fields_clear(&rows->fields);
    *rows = (rows_t){0};
}

/* The length of a spreadsheet's error, or of the tail of 1.#INF: cells that are no comments. */
static size_t error_cell_length(const char *text) {
    static const char *const cells[] = {"#N/A",   "#DIV/0!", "#NUM!", "#VALUE!", "#REF!",
                                        "#NAME?", "#INF",    "#IND",  "#QNAN",   "#SNAN"};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        const size_t length = strlen(cells[i]);
        if (text_starts_with(text, cells[i]) && !isalpha((unsigned char)text[length]))
            return length;
    }
    return 0;
}

static size_t length_before_comment(const char *line) {
    if (*line == '%' || text_starts_with(line, "//"))
        return 0;
    size_t length = strcspn(line, "#!");
    for (size_t cell = 0; (cell = error_cell_length(line + length)) > 0;)
        length += cell + strcspn(line + length + cell, "#!");
    return length;
}

/* Also what stands where a number should: Fortran's overflow ****, or a spreadsheet's error. */
bool rows_looks_like_number(const char *field, size_t count) {
    const char *text = decimal_skip_sign(field);
    const bool overflow = count > 1 && strlen(field) > 3 && !field[strspn(field, "*")];
    return decimal_length(text + (*text == ',')) > 0 || error_cell_length(field) > 0 || overflow ||
           number_special_kind(text) != NUMBER_NONE;
}

/* Whether digits in threes stand after each `mark`, as in 1,234 or 12.345.678, and then `end`. */
static bool is_grouped(const char *text, char mark, char end) {
    text = decimal_skip_sign(text);
    const size_t lead = decimal_digit_run(text);
    if (lead < 1 || lead > 3 || *text == '0' || text[lead] != mark)
        return false;
    for (text += lead; *text == mark && decimal_digit_run(text + 1) == 3;)
        text += 4;
    return *text == end;
}

static void remove_all(char *text, char mark) {
    char *out = text;
    for (; *text; text++)
        if (*text != mark)
            *out++ = *text;
    *out = '\0';
}

/* A file has one decimal mark. With both about, 1.234 or 1,234 could be a thousand times more. */
static bool note_mark(rows_t *rows, bool comma, const char *field, problem_t *problem) {
    int *own = comma ? &rows->comma_line : &rows->point_line;
    const int other = comma ? rows->point_line : rows->comma_line;
    if (other)
        return FAIL(problem,
                    "'%.40s' has a %s, but line %d has a decimal %s, so one of them may separate "
                    "thousands; write every number with a decimal point and no grouping",
                    field, comma ? "comma" : "point", other, comma ? "point" : "comma");
    if (comma && !*own && rows->fields.separator == ',' && is_grouped(field, ',', '\0'))
        return FAIL(problem,
                    "the comma in '%.40s' may be a decimal mark or may separate thousands; write "
                    "it with a decimal point and no grouping",
                    field);
    if (!*own)
        *own = lines_number(rows->lines);
    return true;
}

static bool parse_field(rows_t *rows, number_t *number, const char *field, problem_t *problem) {
    if (!strchr(field, ','))
        return number_parse(number, field, problem) &&
               (number->kind != NUMBER_FINITE || !strchr(field, '.') ||
                note_mark(rows, false, field, problem));
    char *plain = text_copy(field);
    if (is_grouped(plain, ',', '.'))
        remove_all(plain, ',');
    else if (is_grouped(plain, '.', ','))
        remove_all(plain, '.');
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    const bool ok =
        number_parse(number, plain, problem) &&
        (number->kind != NUMBER_FINITE || note_mark(rows, comma != NULL, field, problem));
    free(plain);
    return ok;
}

static bool parse_numbers(rows_t *rows, problem_t *problem) {
    row_t *row = &rows->row;
    if (row->count > rows->capacity)
        rows->numbers = memory_resize(rows->numbers, row->count, sizeof *rows->numbers);
    for (; rows->capacity < row->count; rows->capacity++)
        number_init(rows->numbers + rows->capacity);
    row->kind = ROW_NUMBERS;
    row->numbers = rows->numbers;
    for (size_t i = 0; i < row->count; i++) {
        if (!parse_field(rows, rows->numbers + i, row->fields[i], problem))
            return false;
        if (rows->numbers[i].kind == NUMBER_NONE)
            row->kind = ROW_MIXED;
    }
    return true;
}

static bool parse_line(rows_t *rows, const char *line, problem_t *problem) {
    const char *text = line + strspn(line, " \t");
    size_t length = length_before_comment(text);
    const bool comment = length == 0 && *text;
    if (comment) {
        text += strspn(text, "#!%/");
        length = strlen(text);
    }
    if (!fields_split(&rows->fields, text, length) && !comment)
        return FAIL(problem, "the line has more than %d columns; put each row on its own line",
                    FIELDS_MAX);
    row_t *row = &rows->row;
    *row = (row_t){comment ? ROW_COMMENT : ROW_BLANK, line, rows->fields.count, rows->fields.items,
                   NULL};
    if (comment || row->count == 0)
        return true;
    size_t numeric = 0, filled = 0;
    for (size_t i = 0; i < row->count; i++) {
        numeric += rows_looks_like_number(row->fields[i], row->count);
        filled += *row->fields[i] != '\0';
    }
    row->kind = ROW_TEXT;
    return 2 * numeric <= filled || parse_numbers(rows, problem);
}

bool rows_parse(rows_t *rows, const char *line, problem_t *problem) {
    return parse_line(rows, line, problem) ||
           LOCATE(problem, lines_name(rows->lines), lines_number(rows->lines));
}

bool rows_parse_cells(rows_t *rows, const char *line, char separator, problem_t *problem) {
    if (!fields_split_at(&rows->fields, line, strlen(line), separator))
        return FAIL_ON_LINE(problem, rows->lines, "the line has more than %d columns", FIELDS_MAX);
    rows->row = (row_t){ROW_MIXED, line, rows->fields.count, rows->fields.items, NULL};
    return parse_numbers(rows, problem) ||
           LOCATE(problem, lines_name(rows->lines), lines_number(rows->lines));
}

read_t rows_next(rows_t *rows, problem_t *problem) {
    const char *line = NULL;
    const read_t status = lines_next(rows->lines, &line, problem);
    if (status != READ_OK)
        return status;
    if (!rows_parse(rows, line, problem))
        return READ_FAILED;
    if (rows->row.kind == ROW_NUMBERS)
        lines_progress(rows->lines);
    return READ_OK;
}

static const char *diagnosis(const char *field) {
    if (*field == '*')
        return "Fortran prints stars when the format is too narrow, so widen it";
    if (strstr(field, "\xef\xbf\xbd"))
        return "it holds a byte of some code page, so save the file as UTF-8";
    if (strpbrk(field, " \t'"))
        return "use one kind of separator, and do not group digits";
    return "write it like 0.25, -1.5e-3 or 1.5D-3";
}

bool rows_require_number(const rows_t *rows, size_t column, problem_t *problem) {
    const row_t *row = &rows->row;
    if (column >= row->count || !*row->fields[column])
        return FAIL_ON_LINE(problem, rows->lines, "column %zu is empty; it needs a number",
                            column + 1);
    if (!row->numbers)
        return FAIL_ON_LINE(problem, rows->lines, "expected numbers, but found '%.60s'", row->text);
    return row->numbers[column].kind != NUMBER_NONE ||
           FAIL_ON_LINE(problem, rows->lines, "'%.40s' in column %zu is not a number; %s",
                        row->fields[column], column + 1, diagnosis(row->fields[column]));
}

bool rows_require_finite(const rows_t *rows, size_t column, problem_t *problem) {
    return rows_require_number(rows, column, problem) &&
           (rows->row.numbers[column].kind == NUMBER_FINITE ||
            FAIL_ON_LINE(problem, rows->lines, "column %zu is %.40s; it needs a finite number",
                         column + 1, rows->row.fields[column]));
}

bool rows_require_int(int *value, const rows_t *rows, size_t column, problem_t *problem) {
    return rows_require_finite(rows, column, problem) &&
           (number_is_int(rows->row.numbers + column, value) ||
            FAIL_ON_LINE(problem, rows->lines, "column %zu must be an integer", column + 1));
}
