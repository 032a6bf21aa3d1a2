/* The one reader of text: a line at a time, in constant memory, whatever the file was saved with.
 *
 * It undoes gzip, UTF-16 and UTF-32 (with or without a byte-order mark), CRLF and CR. Unicode minus
 * signs become '-', and odd spaces ' '. A byte of a legacy code page becomes U+FFFD, which does no
 * harm in a comment and is no part of any name or number. Binary files are refused. */
#ifndef CORE_BASE_INPUT_LINES_H
#define CORE_BASE_INPUT_LINES_H

#include "core/base/problem.h"

#include <stddef.h>

enum {
    LINES_MAX_LENGTH = 16 << 20,  /* characters */
    LINES_MAX_COUNT = 2000000000, /* a line's number fits an int */
    LINES_MAX_IDLE = 32 << 20,    /* characters between calls of lines_progress */
};

typedef enum { READ_OK, READ_END, READ_FAILED } read_t;

typedef struct lines lines_t;

/* The path "-" is standard input. NULL on failure. */
lines_t *lines_open(const char *path, problem_t *problem);

/* The same for a file's bytes, which must outlive the reader. `name` is for messages. */
lines_t *lines_from_memory(const char *name, const char *bytes, size_t size, problem_t *problem);
void lines_close(lines_t *lines);

/* The next line, as valid UTF-8 without its line end. It lasts until the next call. */
read_t lines_next(lines_t *lines, const char **line, problem_t *problem);

/* Says that the latest line held data. A stream that goes on for LINES_MAX_IDLE without any is
 * refused, so that an endless one cannot hang its reader. */
void lines_progress(lines_t *lines);

/* For messages: the file's name, and the number of the latest line. */
const char *lines_name(const lines_t *lines);
int lines_number(const lines_t *lines);

#define FAIL_ON_LINE(problem, lines, ...)                                                          \
    FAIL_AT(problem, lines_name(lines), lines_number(lines), __VA_ARGS__)

#endif
