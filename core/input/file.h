/* Whole text files: cards and formula files. */
#ifndef CORE_INPUT_FILE_H
#define CORE_INPUT_FILE_H

#include "core/base/problem.h"

enum { FILE_MAX_BYTES = 16 << 20 };

/* The file's text as UTF-8 with '\n' line ends, to be released with free(); NULL on failure. */
char *file_read_text(const char *path, problem_t *problem);

#endif
