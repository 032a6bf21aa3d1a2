/* The frame of a pass: it visits each live instruction in order and gives it an image. */
#ifndef CORE_COMPILER_OPTIMISE_REWRITE_H
#define CORE_COMPILER_OPTIMISE_REWRITE_H

#include "core/compiler/program/program.h"

typedef struct {
    const program_t *from;
    program_t *to;
    node_t *image;
    uint32_t *uses; /* by live instructions and as an output; zero for dead code */
} rewrite_t;

rewrite_t rewrite_begin(program_t *to, const program_t *from);

/* Sets the outputs, drops dead code and releases the frame. */
void rewrite_end(rewrite_t *rewrite);

/* A choice: a longer product is opened only in part, which costs speed alone. */
enum { MAX_FACTORS = 16 };

typedef struct {
    node_t nodes[MAX_FACTORS];
    int count;
    bool negative;
} factors_t;

/* `node` as a product of nodes of `from`, opened as far as MAX_FACTORS allows. Products that have
 * other uses stay whole unless `open_shared`. */
factors_t rewrite_factors(const rewrite_t *rewrite, node_t node, bool open_shared);

/* The position of a factor, or -1. */
int factors_find(const factors_t *product, node_t factor);
void factors_remove(factors_t *product, int position);

/* Multiplies in the order of the nodes, so that products with like factors share their work. */
node_t factors_multiply(program_t *program, factors_t product);

#endif
