#include "core/base/text.h"

#include "core/base/memory.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

void text_append_list(text_t *text, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    const int needed = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t added = needed > 0 ? (size_t)needed : 0;
    if (text->length + added >= text->capacity) {
        text->capacity = 2 * text->length + added + 1;
        text->data = memory_resize(text->data, text->capacity, 1);
    }
    vsnprintf(text->data + text->length, added + 1, format, args);
    text->length += added;
}

void text_append(text_t *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_append_list(text, format, args);
    va_end(args);
}

char *text_take(text_t *text) {
    char *string = text->data ? text->data : NEW(char, 1);
    *text = (text_t){0};
    return string;
}

char *text_format(const char *format, ...) {
    text_t text = {0};
    va_list args;
    va_start(args, format);
    text_append_list(&text, format, args);
    va_end(args);
    return text_take(&text);
}

char *text_slice(const char *begin, size_t length) {
    char *string = NEW(char, length + 1);
    memcpy(string, begin, length);
    return string;
}

char *text_copy(const char *string) {
    return text_slice(string, strlen(string));
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *string, const char *suffix) {
    const size_t length = strlen(string), tail = strlen(suffix);
    return length >= tail && text_equal(string + length - tail, suffix);
}

void text_append_shell_word(text_t *text, const char *word) {
    bool plain = *word != '\0';
    for (const char *c = word; *c; c++)
        plain = plain && (isalnum((unsigned char)*c) || strchr("_-+./:=,", *c));
    if (plain) {
        text_append(text, "%s", word);
        return;
    }
    text_append(text, "'");
    for (const char *c = word; *c; c++)
        text_append(text, *c == '\'' ? "'\\'%c" : "%c", *c);
    text_append(text, "'");
}

enum { LONGEST_NAME = 120 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein distance, with a change of case at half the cost of any other edit. */
static size_t edit_distance(const char *a, const char *b) {
    size_t row[LONGEST_NAME + 1];
    const size_t length = strlen(b);
    for (size_t j = 0; j <= length; j++)
        row[j] = 2 * j;
    for (; *a; a++) {
        size_t diagonal = row[0];
        row[0] += 2;
        for (size_t j = 1; j <= length; j++) {
            const bool alike = tolower((unsigned char)*a) == tolower((unsigned char)b[j - 1]);
            const size_t replaced = diagonal + (*a == b[j - 1] ? 0U : alike ? 1U : 2U);
            diagonal = row[j];
            row[j] = smaller(replaced, smaller(row[j], row[j - 1]) + 2);
        }
    }
    return row[length];
}

void suggestion_offer(suggestion_t *suggestion, const char *candidate) {
    const size_t length = strlen(suggestion->wanted);
    if (length > LONGEST_NAME || strlen(candidate) > LONGEST_NAME)
        return;
    const size_t distance = edit_distance(suggestion->wanted, candidate);
    if (distance > length + 1 || (suggestion->hint[0] && distance >= suggestion->distance))
        return;
    suggestion->distance = distance;
    snprintf(suggestion->hint, sizeof suggestion->hint, " (did you mean '%s'?)", candidate);
}
