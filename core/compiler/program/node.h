/* Arithmetic that adds instructions to a program. Constants fold, and signs move outwards so that
 * a - b and b - a, or a crossed and an uncrossed invariant, share their work. */
#ifndef CORE_COMPILER_PROGRAM_NODE_H
#define CORE_COMPILER_PROGRAM_NODE_H

#include "core/compiler/program/program.h"

node_t node_integer(program_t *program, long value);
node_t node_fraction(program_t *program, long numerator, unsigned long denominator);
node_t node_pi(program_t *program);

node_t node_neg(program_t *program, node_t a);
node_t node_add(program_t *program, node_t a, node_t b);
node_t node_sub(program_t *program, node_t a, node_t b);
node_t node_mul(program_t *program, node_t a, node_t b);
node_t node_div(program_t *program, node_t a, node_t b);
node_t node_pow(program_t *program, node_t base, long exponent);
node_t node_sqrt(program_t *program, node_t a);
node_t node_log(program_t *program, node_t a);
node_t node_exp(program_t *program, node_t a);
node_t node_dilog(program_t *program, node_t a);

/* Any operation but OP_INPUT and OP_CONST; operands that it does not have are ignored. */
node_t node_apply(program_t *program, op_t op, node_t a, node_t b);

/* Takes the sign off a negation or a negative constant, and says whether there was one. */
bool node_strip_sign(program_t *program, node_t *a);

bool node_is_zero(const program_t *program, node_t a);
bool node_is_one(const program_t *program, node_t a);

#endif
