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
void fields_clear(fields_t *fields);

#endif
