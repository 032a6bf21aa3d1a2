/* Programs as a self-contained source file in C or Fortran, a routine for each. */
#ifndef CORE_COMPILER_EMIT_ROUTINE_H
#define CORE_COMPILER_EMIT_ROUTINE_H

#include "core/base/problem.h"
#include "core/compiler/emit/emit.h"

/* Fortran allows names of 63 characters, and 255 continuation lines. */
enum { ROUTINE_MAX_NAME = 56, ROUTINE_MAX_ARGUMENTS = 200 };

typedef struct {
    char *name;  /* any text: it is made an identifier */
    size_t size; /* of an array, or 0 for an input that is one number */
    bool output;
} routine_argument_t;

/* The arguments cover the program's inputs, and then its outputs, in order. Without an output
 * argument the routine is a function, and returns the one output. It owns all that it points to. */
typedef struct {
    char *name, *comment;
    routine_argument_t *arguments;
    size_t argument_count;
    program_t program;
} routine_t;

void routine_add_argument(routine_t *routine, const char *name, size_t size, bool output);
void routine_clear(routine_t *routine);

/* `language` is DIALECT_C or DIALECT_FORTRAN. The Fortran module is called NAME_m. */
bool routines_write(text_t *text, dialect_t language, const char *name, const char *comment,
                    const routine_t *routines, size_t count, problem_t *problem);

#endif
