#include "core/base/text.h"

#include "core/base/memory.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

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

short_text_t text_take_short(text_t *text) {
    short_text_t result;
    snprintf(result.text, sizeof result.text, "%s", text->data ? text->data : "");
    free(text->data);
    *text = (text_t){0};
    return result;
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

int text_array_find(char *const *strings, size_t count, const char *wanted) {
    for (size_t i = 0; i < count; i++)
        if (text_equal(strings[i], wanted))
            return (int)i;
    return -1;
}

void text_array_free(char **strings, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(strings[i]);
    free(strings);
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

enum { LONGEST_NAME = 120 }; /* leaves room in a hint for the words around it */
enum { CASE_COST = 1, EDIT_COST = 2 };

/* Levenshtein distance, with a change of case at half the cost of any other edit. */
static size_t edit_distance(const char *a, const char *b) {
    size_t row[LONGEST_NAME + 1];
    const size_t length = strlen(b);
    for (size_t j = 0; j <= length; j++)
        row[j] = EDIT_COST * j;
    for (; *a; a++) {
        size_t diagonal = row[0];
        row[0] += EDIT_COST;
        for (size_t j = 1; j <= length; j++) {
            const bool alike = tolower((unsigned char)*a) == tolower((unsigned char)b[j - 1]);
            const size_t cost = alike ? CASE_COST : EDIT_COST;
            const size_t replaced = *a == b[j - 1] ? diagonal : diagonal + cost;
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + EDIT_COST);
        }
    }
    return row[length];
}

/* A candidate is near enough if about half of the characters or fewer have to change. */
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
