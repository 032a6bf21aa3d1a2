#include "core/base/input/fields.h"

#include "core/base/decimal.h"
#include "core/base/memory.h"
#include "core/base/text.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t"

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool starts_number(const char *text) {
    return decimal_length(decimal_skip_sign(text)) > 0;
}

/* Whether `separator` stands outside quotes with something after it. */
static bool separates(const char *line, char separator) {
    bool quoted = false;
    for (; *line; line++) {
        quoted ^= *line == '"';
        if (*line == separator && !quoted)
            return line[1] != '\0';
    }
    return false;
}

/* "1,5 2,25 3": several words, and each comma is alone in its word, between digits. */
static bool has_decimal_commas(const char *line) {
    if (!strpbrk(line, BLANKS))
        return false;
    bool marked = false;
    for (const char *c = line; *c; c++) {
        if (*c == ',' && (marked || c == line || !isdigit((unsigned char)c[-1]) ||
                          !isdigit((unsigned char)c[1])))
            return false;
        if (*c == '.' && marked)
            return false;
        marked = !is_blank(*c) && (marked || *c == ',' || *c == '.');
    }
    return true;
}

/* Whether it holds digits, signs and separators only, as a row of numbers does. */
static bool is_numeric(const char *line) {
    return !line[strspn(line, "0123456789+-.,eEdDqQ" BLANKS)];
}

static char choose_separator(const char *line) {
    if (separates(line, ';'))
        return ';';
    if (separates(line, '\t') && !is_numeric(line) && !starts_number(line))
        return '\t'; /* a header, whose names may hold spaces */
    if (separates(line, ',') && !has_decimal_commas(line))
        return ',';
    const char *bar = strchr(line, '|');
    return bar && !strstr(line, "|^") && !strstr(line, "|M|") ? '|' : ' ';
}

/* Lists from Python and Mathematica: [[1, 2], [3, 4]] and {1, 2}. */
static void blank_out_brackets(char *line) {
    if (*line != '[' && *line != '{')
        return;
    for (char *c = line; (c = strpbrk(c, "[]{}"));)
        *c = ' ';
}

static void trim(const char **begin, const char **end) {
    while (*begin < *end && is_blank(**begin))
        ++*begin;
    while (*end > *begin && is_blank((*end)[-1]))
        --*end;
}

static const char *field_end(const char *begin, char separator) {
    const char *at = begin + (separator == '\t' ? strspn(begin, " ") : strspn(begin, BLANKS));
    const char *closing = *at == '"' ? strchr(at + 1, '"') : NULL;
    while (closing && closing[1] == '"' && strchr(closing + 2, '"')) /* "a ""b"", c" */
        closing = strchr(closing + 2, '"');
    for (at = closing ? closing : at; *at && *at != separator; at++)
        if (separator == ' ' && is_blank(*at))
            break;
    return at;
}

/* Fixed-width output runs a negative number into the one before: 0.50E+03-0.25E+03. An exponent
 * without its letter, 1.0-100, has no decimal point. */
static const char *fused_end(const char *begin, const char *end) {
    const char *digits = decimal_skip_sign(begin);
    const char *next = digits + decimal_length(digits);
    if (next == digits || next >= end || *next != '-' ||
        !memchr(digits, '.', (size_t)(next - digits)))
        return end;
    return next[1 + decimal_digit_run(next + 1)] == '.' ? next : end;
}

static char *store(fields_t *fields, char *out, const char *begin, const char *end) {
    trim(&begin, &end);
    if (end - begin >= 2 && *begin == '"' && end[-1] == '"') {
        begin++;
        end--;
        trim(&begin, &end);
    }
    const size_t length = (size_t)(end - begin);
    memcpy(out, begin, length);
    out[length] = '\0';
    ARRAY_PUSH(fields->items, fields->count, out);
    return out + length + 1;
}

static void cut(fields_t *fields, const char *line) {
    const char separator = fields->separator;
    char *out = fields->storage;
    for (const char *at = line + (separator == '|' && *line == '|');
         *at && fields->count <= FIELDS_MAX;) {
        const char *end = field_end(at, separator);
        if (separator == ' ')
            end = fused_end(at, end);
        out = store(fields, out, at, end);
        at = end + (separator == ' ' ? strspn(end, BLANKS) : *end != '\0');
    }
}

bool fields_split(fields_t *fields, const char *line, size_t length) {
    return fields_split_at(fields, line, length, '\0');
}

bool fields_split_at(fields_t *fields, const char *line, size_t length, char separator) {
    fields_clear(fields);
    char *copy = text_slice(line, length);
    blank_out_brackets(copy + strspn(copy, BLANKS));
    for (; length > 0 && strchr(BLANKS ",;", copy[length - 1]); copy[--length] = '\0')
        fields->dropped += copy[length - 1] != ' ';
    const char *text = copy + strspn(copy, separator == '\t' ? " " : BLANKS);
    fields->separator = separator;
    if (!separator)
        fields->separator = choose_separator(text);
    fields->storage = NEW(char, 2 * length + 1);
    cut(fields, text);
    free(copy);
    if (fields->count > FIELDS_MAX)
        return false;
    for (; fields->count > 0 && !*fields->items[fields->count - 1]; fields->count--)
        fields->dropped++;
    return true;
}

void fields_clear(fields_t *fields) {
    free(fields->items);
    free(fields->storage);
    *fields = (fields_t){0};
}

size_t fields_count_numbers(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += (i == 0 || strchr(BLANKS ",;|=\"([{}]", text[i - 1])) && starts_number(text + i);
    return count;
}
