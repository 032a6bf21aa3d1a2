/* The words name=value of a command line. A value is an exact number, or four: E,px,py,pz. */
#ifndef CORE_COMPILER_LANG_ASSIGNMENTS_H
#define CORE_COMPILER_LANG_ASSIGNMENTS_H

#include "core/compiler/lang/bind.h"

typedef struct {
    variable_t *variables;
    size_t count;
    fmpq *values; /* those of each variable in turn */
    size_t value_count;
} assignments_t;

/* Clear it in any case. */
bool assignments_parse(assignments_t *assignments, const char *const *words, size_t count,
                       problem_t *problem);
void assignments_clear(assignments_t *assignments);

#endif
