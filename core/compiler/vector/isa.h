/* The instruction sets that batches run on. All give the same bits. */
#ifndef CORE_COMPILER_VECTOR_ISA_H
#define CORE_COMPILER_VECTOR_ISA_H

#include "core/base/problem.h"

/* From the narrowest to the widest. */
typedef enum { ISA_PORTABLE, ISA_AVX2, ISA_AVX512, ISA_COUNT } isa_t;

/* "portable", "avx2" or "avx512". */
const char *isa_name(isa_t isa);

/* Whether this processor can run it. */
bool isa_available(isa_t isa);

/* The one that the environment variable ANTVERIFY_VECTOR names, or else the widest available.
 * If the variable names none that is available this fails, and still gives the widest. */
bool isa_choose(isa_t *isa, problem_t *problem);

/* The same, for callers that cannot fail. */
isa_t isa_default(void);

#endif
