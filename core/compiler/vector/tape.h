/* A program made ready for vector code: in an order that keeps few values alive, with storage
 * assigned, and with the places marked where a double-double must be renormalised. */
#ifndef CORE_COMPILER_VECTOR_TAPE_H
#define CORE_COMPILER_VECTOR_TAPE_H

#include "core/compiler/program/program.h"

/* In the order of their numbers of operands. */
typedef enum {
    STEP_LOAD,     /* input number b */
    STEP_CONSTANT, /* `constant` */
    STEP_STORE,    /* a, to output number b */
    STEP_SCALE,    /* a times `constant`, which is plus or minus a power of two */
    STEP_TIMES,    /* a times `constant` */
    STEP_RECIPROCAL,
    STEP_SQRT,
    STEP_LOG,
    STEP_EXP,
    STEP_DILOG,
    STEP_ADD,
    STEP_SUB,
    STEP_MUL,
    STEP_DIV,
} step_op_t;

typedef struct {
    step_op_t op;
    bool normalise;     /* the result, in double-double */
    bool by_newton;     /* a reciprocal that generated code takes by lanes_reciprocal */
    uint32_t to, a, b;  /* slots; `to` may be one of the operands */
    double constant[2]; /* high and low part */
} step_t;

typedef struct {
    step_t *steps;
    size_t length, slot_count, input_count, output_count;
} tape_t;

/* How many of a and b are slots. */
static inline int step_arity(step_op_t op) {
    return (op >= STEP_STORE) + (op >= STEP_ADD);
}

void tape_init(tape_t *tape, const program_t *program);

/* Of the program after program_optimise. */
void tape_init_optimised(tape_t *tape, const program_t *program);
void tape_clear(tape_t *tape);

/* 128 bits that depend on every step. */
typedef struct {
    uint64_t words[2];
} fingerprint_t;

fingerprint_t tape_fingerprint(const tape_t *tape);

static inline bool fingerprint_equal(fingerprint_t a, fingerprint_t b) {
    return a.words[0] == b.words[0] && a.words[1] == b.words[1];
}

#endif
