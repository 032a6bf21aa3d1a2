/* What an expression compiles to, a scalar or a four-vector, and the operations on them. */
#ifndef CORE_COMPILER_LANG_VALUE_H
#define CORE_COMPILER_LANG_VALUE_H

#include "core/base/problem.h"
#include "core/base/text.h"
#include "core/compiler/program/fourvec.h"

enum { VALUE_MAX_EXPONENT = 1000 };

typedef struct {
    bool is_vector;
    node_t scalar;
    fourvec_t vector;
} value_t;

value_t value_scalar(node_t node);
value_t value_vector(fourvec_t vector);

/* One input or output of the program for a scalar, and four for a four-vector. */
value_t value_input(program_t *program, const char *name, bool is_vector);
void value_output(program_t *program, value_t value);

/* a = a op b, for OP_ADD, OP_SUB, OP_MUL and OP_DIV. Messages carry no place. */
bool value_combine(program_t *program, value_t *a, op_t op, value_t b, problem_t *problem);

/* base = base ^ exponent. Integer and half-integer exponents stay algebraic. */
bool value_power(program_t *program, value_t *base, value_t exponent, problem_t *problem);

/* sqrt, log, exp, pow, dot, vec and their spellings in Fortran, Python and computer algebra. */
typedef struct intrinsic intrinsic_t;

/* NULL if there is none of this name. */
const intrinsic_t *intrinsic_find(const char *name);
void intrinsic_offer_names(suggestion_t *suggestion);
bool intrinsic_call(program_t *program, value_t *result, const intrinsic_t *intrinsic,
                    const value_t *args, size_t count, problem_t *problem);

/* Whether this is a spelling of pi. */
bool intrinsic_is_pi(const char *name);

#endif
