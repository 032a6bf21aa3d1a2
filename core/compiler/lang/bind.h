/* A named formula as a program of the variables that a user names. */
#ifndef CORE_COMPILER_LANG_BIND_H
#define CORE_COMPILER_LANG_BIND_H

#include "core/compiler/lang/formulas.h"
#include "core/compiler/program/program.h"

typedef struct {
    const char *name;
    bool is_vector;
} variable_t;

/* The inputs are the variables in their order, a four-vector as (E, px, py, pz); the outputs are
 * one number or four. A variable is a parameter of the formula or a name that it leaves open, and
 * a parameter that is left out takes its default. Unknown, repeated and missing variables are
 * refused by name. `program` must be empty, and is to be cleared also after a failure. */
bool bind_formula(program_t *program, const formulas_t *formulas, const char *name,
                  const variable_t *variables, size_t count, problem_t *problem);

#endif
