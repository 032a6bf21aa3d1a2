/* A straight-line program: what every formula compiles to and every back end runs.
 *
 * An instruction names its operands by position, and they come before it, so a back end is one
 * loop over `code` with one value per instruction. Equal subexpressions are one instruction. */
#ifndef CORE_COMPILER_PROGRAM_PROGRAM_H
#define CORE_COMPILER_PROGRAM_PROGRAM_H

#include "core/base/flint.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t node_t;
#define NO_NODE UINT32_MAX

/* In the order of their numbers of operands. */
typedef enum {
    OP_INPUT, /* inputs[a] */
    OP_CONST, /* constants[a] */
    OP_PI,
    OP_NEG,
    OP_SQRT,
    OP_LOG,
    OP_EXP,
    OP_DILOG, /* Li2(a), and its real part above 1 */
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
} op_t;

typedef struct {
    op_t op;
    node_t a, b;
} instruction_t;

/* Start from {0}. */
typedef struct {
    instruction_t *code;
    size_t length;
    fmpq *constants;
    size_t constant_count;
    char **inputs; /* their names */
    size_t input_count;
    node_t *outputs;
    size_t output_count;
    node_t *table; /* hash table of the code, for sharing */
    size_t table_size;
} program_t;

/* How a back end's run ended. */
typedef enum {
    RUN_OK,
    RUN_SINGULAR,   /* division by zero, or the logarithm of zero */
    RUN_COMPLEX,    /* the square root or logarithm of a negative number */
    RUN_IRRATIONAL, /* an exact back end met a value outside its field */
    RUN_TOO_LARGE,  /* a value outgrew the back end's limits */
    RUN_UNDECIDED,  /* the precision does not tell which of these holds */
} run_status_t;

const char *run_status_message(run_status_t status);

/* 0, 1 or 2 operands. */
static inline int op_arity(op_t op) {
    return (op >= OP_NEG) + (op >= OP_ADD);
}

void program_clear(program_t *program);

/* The input of this name; it is added if it is new. */
node_t program_input(program_t *program, const char *name);

/* Its position among the inputs, or -1. */
int program_input_index(const program_t *program, const char *name);

node_t program_constant(program_t *program, const fmpq_t value);

/* The one instruction (op, a, b), unsimplified. The functions in node.h simplify. */
node_t program_instruction(program_t *program, op_t op, node_t a, node_t b);

/* Marks a result, and returns its position among the outputs. */
size_t program_output(program_t *program, node_t node);

/* The value of a constant node, or NULL. It is valid until the next node is added. */
const fmpq *program_constant_value(const program_t *program, node_t node);

#endif
