#include "verify/checks/reference.h"

#include "core/base/embedded.h"
#include "core/base/input/rows.h"
#include "core/base/memory.h"

#include <string.h>

static fmpq copy_of(const fmpq_t value) {
    fmpq copy;
    fmpq_init(&copy);
    fmpq_set(&copy, value);
    return copy;
}

/* The name ends at any '='. */
static void read_setting(reference_t *reference, const char *name, const char *number) {
    problem_t prose;
    fmpq_t value;
    fmpq_init(value);
    if (number_read(value, number, &prose))
        ARRAY_PUSH(reference->settings, reference->setting_count,
                   (reference_setting_t){text_slice(name, strcspn(name, "=")), copy_of(value)});
    fmpq_clear(value);
}

static void read_comment(reference_t *reference, const row_t *row) {
    if (row->count > 1 && text_equal(row->fields[0], "process:") && !reference->process) {
        text_t process = {0};
        for (size_t i = 1; i < row->count; i++)
            text_append(&process, i > 1 ? " %s" : "%s", row->fields[i]);
        reference->process = text_take(&process);
    }
    if (row->count == 3 && text_equal(row->fields[1], "="))
        read_setting(reference, row->fields[0], row->fields[2]);
    for (size_t i = 1; i < row->count && text_equal(row->fields[0], "parameters:"); i++)
        if (strchr(row->fields[i], '='))
            read_setting(reference, row->fields[i], strchr(row->fields[i], '=') + 1);
}

static bool read_numbers(reference_t *reference, const rows_t *rows, problem_t *problem) {
    const row_t *row = &rows->row;
    for (size_t column = 0; column < row->count; column++) {
        if (!rows_require_finite(rows, column, problem))
            return false;
        ARRAY_PUSH(reference->values, reference->value_count, copy_of(row->numbers[column].value));
    }
    if (reference->rows++ == 0)
        reference->columns = row->count;
    return row->count == reference->columns ||
           FAIL_ON_LINE(problem, rows->lines, "this row has %zu numbers, but the first has %zu",
                        row->count, reference->columns);
}

static bool read_rows(reference_t *reference, rows_t *rows, problem_t *problem) {
    read_t read;
    while ((read = rows_next(rows, problem)) == READ_OK) {
        if (rows->row.kind == ROW_COMMENT)
            read_comment(reference, &rows->row);
        else if (rows->row.kind != ROW_BLANK && !read_numbers(reference, rows, problem))
            return false;
    }
    return read == READ_END && (reference->rows > 0 || FAIL(problem, "%s holds no row of numbers",
                                                            lines_name(rows->lines)));
}

bool reference_parse(reference_t *reference, const char *file, const char *text,
                     problem_t *problem) {
    *reference = (reference_t){0};
    rows_t rows = {.lines = lines_from_memory(file, text, strlen(text), problem)};
    if (!rows.lines)
        return false;
    const bool ok = read_rows(reference, &rows, problem);
    lines_close(rows.lines);
    rows_clear(&rows);
    if (!ok)
        reference_clear(reference);
    return ok;
}

bool reference_load(reference_t *reference, const char *path, problem_t *problem) {
    const char *text = embedded_text(path);
    *reference = (reference_t){0};
    return text ? reference_parse(reference, path, text, problem)
                : FAIL(problem, "there is no reference table %s", path);
}

void reference_clear(reference_t *reference) {
    for (size_t i = 0; i < reference->setting_count; i++) {
        free(reference->settings[i].name);
        fmpq_clear(&reference->settings[i].value);
    }
    for (size_t i = 0; i < reference->value_count; i++)
        fmpq_clear(reference->values + i);
    free(reference->settings);
    free(reference->values);
    free(reference->process);
    *reference = (reference_t){0};
}

const fmpq *reference_row(const reference_t *reference, size_t row) {
    return reference->values + row * reference->columns;
}

const fmpq *reference_setting(const reference_t *reference, const char *name) {
    for (size_t i = 0; i < reference->setting_count; i++)
        if (text_equal(reference->settings[i].name, name))
            return &reference->settings[i].value;
    return NULL;
}

void reference_parameters(parameters_t *parameters, program_t *program,
                          const reference_t *reference) {
    static const char *const SPELLINGS[PARAMETER_COUNT] = {
        [PARAMETER_GF] = "G_F", [PARAMETER_SIN2W] = "sin2_theta_W"};
    parameters_init(parameters);
    for (parameter_t i = 0; i < PARAMETER_COUNT; i++) {
        const fmpq *value =
            reference_setting(reference, SPELLINGS[i] ? SPELLINGS[i] : parameter_name(i));
        if (value)
            parameters->given[i] = program_constant(program, value);
    }
}
