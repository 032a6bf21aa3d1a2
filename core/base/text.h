/* Strings that grow, and "did you mean" suggestions. Release every returned string with free(). */
#ifndef CORE_BASE_TEXT_H
#define CORE_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Start from {0}. `data` is NULL until something is appended. */
typedef struct {
    char *data;
    size_t length, capacity;
} text_t;

void text_append(text_t *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_append_list(text_t *text, const char *format, va_list args);

/* Hands the string over and leaves `text` empty. */
char *text_take(text_t *text) __attribute__((returns_nonnull));

char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
char *text_copy(const char *string) __attribute__((returns_nonnull));
char *text_slice(const char *begin, size_t length) __attribute__((returns_nonnull));

/* A name of a bounded length, as a value: `limit_name(&limit).text` needs no release, and lasts to
 * the end of its statement. */
typedef struct {
    char text[96];
} short_text_t;

/* Like text_take, but cut to fit. */
short_text_t text_take_short(text_t *text);

bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *string, const char *prefix);
bool text_ends_with(const char *string, const char *suffix);

/* The position of `wanted` among `count` strings, or -1. */
int text_array_find(char *const *strings, size_t count, const char *wanted);

/* Releases each string, and the array. */
void text_array_free(char **strings, size_t count);

/* Appends `word` so that a POSIX shell reads it back as one literal argument. */
void text_append_shell_word(text_t *text, const char *word);

/* Start from {.wanted = name}, offer every known name, then read `hint`: either "" or
 * " (did you mean 'name'?)". */
typedef struct {
    const char *wanted;
    size_t distance;
    char hint[160];
} suggestion_t;

void suggestion_offer(suggestion_t *suggestion, const char *candidate);

#endif
