/* The instruction sets that batches run on. Every path gives the same bits. */
#ifndef CORE_VECTOR_PATH_H
#define CORE_VECTOR_PATH_H

#include "core/base/problem.h"

/* From the narrowest to the widest. */
typedef enum { PATH_PORTABLE, PATH_AVX2, PATH_AVX512, PATH_COUNT } path_t;

/* "portable", "avx2" or "avx512". */
const char *path_name(path_t path);

/* Whether this processor can run it. */
bool path_available(path_t path);

/* The path that the environment variable ANTVERIFY_VECTOR names, or else the widest available.
 * If the variable names none that is available this fails, and still gives the widest. */
bool path_choose(path_t *path, problem_t *problem);

/* The same, for callers that cannot fail. */
path_t path_default(void);

#endif
