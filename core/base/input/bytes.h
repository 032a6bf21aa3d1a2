/* The bytes of a file or of standard input, a block at a time, with gzip undone. */
#ifndef CORE_BASE_INPUT_BYTES_H
#define CORE_BASE_INPUT_BYTES_H

#include "core/base/problem.h"

#include <stddef.h>

typedef struct bytes bytes_t;

/* The path "-" is standard input. NULL on failure. Messages carry no place. */
bytes_t *bytes_open(const char *path, problem_t *problem);

/* The memory must outlive the reader. */
bytes_t *bytes_from_memory(const unsigned char *data, size_t size, problem_t *problem);
void bytes_close(bytes_t *bytes);

/* Reads `wanted` bytes, or fewer at the end. */
bool bytes_read(bytes_t *bytes, unsigned char *block, size_t *count, size_t wanted,
                problem_t *problem);

#endif
