/* Runs a program exactly, in the rationals. */
#ifndef CORE_COMPILER_BACKEND_RATIONAL_H
#define CORE_COMPILER_BACKEND_RATIONAL_H

#include "core/compiler/program/program.h"

enum { RATIONAL_MAX_BITS = 1 << 22, RATIONAL_MAX_COST = 100000000 };

/* A square root must be rational. Only what the outputs need is computed. */
run_status_t rational_run(fmpq *outputs, const program_t *program, const fmpq *inputs);

/* One operation; `b` is ignored by those with one operand. */
run_status_t rational_apply(fmpq_t result, op_t op, const fmpq_t a, const fmpq_t b);

/* About the time of one operation on numbers of this size, in units of some 30 ns. The back ends
 * add it up and stop at a limit, which bounds their time and gives one result on every machine. */
double rational_cost(size_t bits);
double rational_cost_of(const fmpq_t a, const fmpq_t b);

/* Every finite double is a rational; this is it. */
void rational_from_double(fmpq_t result, double value);

/* The constant that is exactly this finite double. */
node_t rational_node(program_t *program, double value);

#endif
