/* Names that both C and Fortran accept, and that differ in more than their case. */
#ifndef CORE_COMPILER_EMIT_IDENTIFIERS_H
#define CORE_COMPILER_EMIT_IDENTIFIERS_H

#include <stddef.h>

/* Start from {0}. */
typedef struct {
    char **names;
    size_t count;
} identifiers_t;

/* Adds one that is as close to `wanted` as may be: ff.A gives ff_A, and int gives int_2. */
const char *identifiers_add(identifiers_t *identifiers, const char *wanted);

/* Forgets all but the first `count`. */
void identifiers_keep(identifiers_t *identifiers, size_t count);
void identifiers_clear(identifiers_t *identifiers);

#endif
