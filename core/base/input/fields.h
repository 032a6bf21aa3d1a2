/* Cuts one line of a table into its fields. */
#ifndef CORE_BASE_INPUT_FIELDS_H
#define CORE_BASE_INPUT_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

enum { FIELDS_MAX = 10000 };

/* Start from {0}, and use it for line after line. */
typedef struct {
    char **items; /* trimmed, without their quotes; empty ones at the end are dropped */
    size_t count;
    size_t dropped; /* so many, at most */
    char separator; /* ';', ',', '|', '\t', or ' ' for any blanks */
    char *storage;
} fields_t;

/* Works out the separator from the line itself. A comma is none where semicolons or blanks part
 * numbers such as 1,5. Returns false if the line has more than FIELDS_MAX fields. */
bool fields_split(fields_t *fields, const char *line, size_t length);

/* The same with a given separator, or with '\0' for that choice. */
bool fields_split_at(fields_t *fields, const char *line, size_t length, char separator);
void fields_clear(fields_t *fields);

/* How many words start like a number, whatever parts them. */
size_t fields_count_numbers(const char *text, size_t length);

#endif
