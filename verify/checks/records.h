/* Tables of named records, such as the files of data/checks/.
 *
 *   # A comment has a line to itself.
 *   [*]                            Defaults, for the records that follow up to the next [*].
 *   file: $name.card               $key stands for an earlier field, and $name for the record's
 *                                  name. A record's own fields come before its defaults.
 *   [name] key: value | key: value
 *   key: a long value, which goes on
 *       in indented lines. They are joined by a space, or by a line end after a backslash. */
#ifndef VERIFY_CHECKS_RECORDS_H
#define VERIFY_CHECKS_RECORDS_H

#include "core/base/problem.h"

#include <stddef.h>

typedef struct {
    char *key, *value;
} data_field_t;

typedef struct {
    char *name;
    int line;
    data_field_t *fields;
    size_t count;
} data_record_t;

/* Start from {.path, .keys}. `keys` lists the fields that a record may have, as in "left right
 * reason? limit*": '?' marks one that may be missing, and '*' one that may also be repeated. */
typedef struct {
    const char *path, *keys;
    data_record_t *items;
    size_t count;
} records_t;

/* Reads the embedded file, unless that is done. Any thread may call it. It is meant for a static
 * table: a group loads it, and its checks then read `items[check->index]`. */
bool records_load(records_t *records, problem_t *problem);

/* Reads a table in memory. On success, release it with records_clear. */
bool records_parse(records_t *records, const char *text, problem_t *problem);
void records_clear(records_t *records);

/* The value of a field, or of its n-th repeat from 0; NULL if there is none. */
const char *records_value(const data_record_t *record, const char *key);
const char *records_nth(const data_record_t *record, const char *key, size_t n);

/* Word n, from 0, of a field that is a list; NULL past its end. Release it with free(). */
char *records_word(const data_record_t *record, const char *key, size_t n);

#endif
