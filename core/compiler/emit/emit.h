/* Writes a tape as source code: plain C or Fortran for users, and vector C for the build. */
#ifndef CORE_COMPILER_EMIT_EMIT_H
#define CORE_COMPILER_EMIT_EMIT_H

#include "core/base/text.h"
#include "core/compiler/vector/tape.h"

typedef enum {
    DIALECT_C,
    DIALECT_FORTRAN,
    DIALECT_LANES, /* C on the types of core/compiler/vector/lanes.h */
    DIALECT_PAIRS,
} dialect_t;

/* Whether every constant is within the range of a double. */
bool emit_is_possible(const tape_t *tape);

/* Appends the body of a function: the declarations of its variables v0, v1, ..., then a statement
 * a step. inputs[i] is the text that reads input i, and outputs[j] the place of output j. In the
 * vector dialects they are addresses: one for lanes, and two with a comma between for pairs. */
void emit_body(text_t *text, dialect_t dialect, const tape_t *tape, char *const *inputs,
               char *const *outputs);

#endif
