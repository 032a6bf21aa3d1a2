#include "verify/checks/records.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <string.h>

static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyz_";

const char *records_nth(const data_record_t *record, const char *key, size_t n) {
    for (size_t i = 0; i < record->count; i++)
        if (text_equal(record->fields[i].key, key) && n-- == 0)
            return record->fields[i].value;
    return NULL;
}

const char *records_value(const data_record_t *record, const char *key) {
    return records_nth(record, key, 0);
}

char *records_word(const data_record_t *record, const char *key, size_t n) {
    const char *word = records_value(record, key);
    for (; word && *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (n-- == 0)
            return text_slice(word, length);
        word += length;
    }
    return NULL;
}

void records_clear(records_t *records) {
    for (size_t i = 0; i < records->count; i++) {
        data_record_t *record = records->items + i;
        for (size_t j = 0; j < record->count; j++) {
            free(record->fields[j].key);
            free(record->fields[j].value);
        }
        free(record->fields);
        free(record->name);
    }
    free(records->items);
    records->items = NULL;
    records->count = 0;
}

static bool read_field(data_record_t *record, const char *text, problem_t *problem) {
    const size_t length = strspn(text, LETTERS);
    if (length == 0 || text[length] != ':')
        return FAIL(problem, "expected 'key: value'; indent a line that continues a value");
    const char *value = text + length + 1;
    ARRAY_PUSH(record->fields, record->count,
               (data_field_t){text_slice(text, length), text_copy(value + strspn(value, " "))});
    return true;
}

static bool read_heading(records_t *written, char *line, int number, problem_t *problem) {
    char *end = strchr(line, ']');
    if (!end)
        return FAIL(problem, "the record's name lacks its ']'");
    ARRAY_PUSH(
        written->items, written->count,
        (data_record_t){.name = text_slice(line + 1, (size_t)(end - line - 1)), .line = number});
    for (char *field = end + 1; field && *field; field = end) {
        end = strstr(field, " | ");
        if (end) {
            *end = '\0';
            end += strlen(" | ");
        }
        if (!read_field(written->items + written->count - 1, field + strspn(field, " "), problem))
            return false;
    }
    return true;
}

static void continue_value(data_field_t *field, const char *text) {
    char *start = field->value;
    if (text_ends_with(start, "\\"))
        field->value = text_format("%.*s\n%s", (int)strlen(start) - 1, start, text);
    else
        field->value = text_format("%s%s%s", start, *start ? " " : "", text);
    free(start);
}

static bool read_line(records_t *written, char *line, int number, problem_t *problem) {
    const char *text = line + strspn(line, " \t");
    if (*text == '\0' || *text == '#')
        return true;
    if (*line == '[')
        return read_heading(written, line, number, problem);
    if (written->count == 0)
        return FAIL(problem, "expected a record's [name]");
    data_record_t *record = written->items + written->count - 1;
    if (text == line || record->count == 0)
        return read_field(record, text, problem);
    continue_value(record->fields + record->count - 1, text);
    return true;
}

/* The records as they are written, with the defaults among them. */
static bool read_lines(records_t *written, const char *text, problem_t *problem) {
    for (int number = 1; *text; number++) {
        const size_t length = strcspn(text, "\n");
        size_t kept = length;
        while (kept > 0 && strchr(" \t\r", text[kept - 1]))
            kept--;
        char *line = text_slice(text, kept);
        const bool ok = read_line(written, line, number, problem);
        free(line);
        if (!ok)
            return LOCATE(problem, written->path, number);
        text += length + (text[length] == '\n');
    }
    return true;
}

/* Adds the field, with each $key replaced. */
static bool add_field(data_record_t *record, const data_field_t *field, problem_t *problem) {
    text_t value = {0};
    const char *rest = field->value;
    for (const char *sign; (sign = strchr(rest, '$'));) {
        const size_t length = strspn(sign + 1, LETTERS);
        char *key = text_slice(sign + 1, length);
        const char *meaning = text_equal(key, "name") ? record->name : records_value(record, key);
        free(key);
        if (!meaning) {
            free(value.data);
            return FAIL(problem, "no field comes before $%.*s to define it", (int)length, sign + 1);
        }
        text_append(&value, "%.*s%s", (int)(sign - rest), rest, meaning);
        rest = sign + 1 + length;
    }
    text_append(&value, "%s", rest);
    ARRAY_PUSH(record->fields, record->count, (data_field_t){text_copy(field->key), value.data});
    return true;
}

static bool has_keys(const data_record_t *record, const char *keys, problem_t *problem) {
    size_t known = 0;
    for (const char *word = keys; *word; word += strspn(word, "?* ")) {
        const int length = (int)strspn(word, LETTERS);
        char *key = text_slice(word, (size_t)length);
        size_t count = 0;
        while (records_nth(record, key, count))
            count++;
        free(key);
        if (count == 0 && word[length] != '?' && word[length] != '*')
            return FAIL(problem, "the field '%.*s' is missing", length, word);
        if (count > 1 && word[length] != '*')
            return FAIL(problem, "the field '%.*s' is repeated", length, word);
        known += count;
        word += length;
    }
    return known == record->count || FAIL(problem, "a field is none of: %s", keys);
}

static bool complete(data_record_t *record, const data_record_t *own, const data_record_t *defaults,
                     const char *keys, problem_t *problem) {
    for (size_t i = 0; i < own->count; i++)
        if (!add_field(record, own->fields + i, problem))
            return false;
    for (size_t i = 0; i < defaults->count; i++)
        if (!records_value(own, defaults->fields[i].key) &&
            !add_field(record, defaults->fields + i, problem))
            return false;
    return has_keys(record, keys, problem);
}

static bool complete_all(records_t *records, const records_t *written, problem_t *problem) {
    const data_record_t *defaults = &(const data_record_t){0};
    for (size_t i = 0; i < written->count; i++) {
        const data_record_t *own = written->items + i;
        if (text_equal(own->name, "*")) {
            defaults = own;
            continue;
        }
        ARRAY_PUSH(records->items, records->count,
                   (data_record_t){.name = text_copy(own->name), .line = own->line});
        if (!complete(records->items + records->count - 1, own, defaults, records->keys, problem)) {
            problem_prefix(problem, "%s:%d: [%s]: ", records->path, own->line, own->name);
            return false;
        }
    }
    return true;
}

bool records_parse(records_t *records, const char *text, problem_t *problem) {
    records_t written = {.path = records->path};
    const bool ok = read_lines(&written, text, problem) && complete_all(records, &written, problem);
    records_clear(&written);
    if (!ok)
        records_clear(records);
    return ok;
}

bool records_load(records_t *records, problem_t *problem) {
    const char *text = embedded_text(records->path);
    if (!text)
        return FAIL(problem, "there is no table %s", records->path);
    bool ok = false;
#pragma omp critical(records_load)
    ok = records->count > 0 || records_parse(records, text, problem);
    return ok;
}
