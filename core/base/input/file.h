/* Whole text files: cards and formula files. They are decoded as lines.h describes. */
#ifndef CORE_BASE_INPUT_FILE_H
#define CORE_BASE_INPUT_FILE_H

#include "core/base/input/lines.h"

enum { FILE_MAX_BYTES = 16 << 20 };

/* The file's text as UTF-8 with '\n' line ends, to be released with free(); NULL on failure.
 * The path "-" is standard input. */
char *file_read_text(const char *path, problem_t *problem);

/* The same for a file's bytes. `name` is for messages. */
char *file_decode(const char *name, const char *bytes, size_t size, problem_t *problem);

#endif
