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

/* The same instruction, on the images of its operands. */
node_t rewrite_copy(const rewrite_t *rewrite, node_t node);

/* Sets the outputs, drops dead code and releases the frame. */
void rewrite_end(rewrite_t *rewrite);

enum { MAX_FACTORS = 16 };

typedef struct {
    node_t factors[MAX_FACTORS];
    int count;
    bool negative;
} product_t;

/* `node` as a product of nodes of `from`, opened as far as MAX_FACTORS allows. Products that have
 * other uses stay whole unless `open_shared`. */
product_t rewrite_factors(const rewrite_t *rewrite, node_t node, bool open_shared);

/* The position of a factor, or -1. */
int product_find(const product_t *product, node_t factor);
void product_remove(product_t *product, int position);

/* Multiplies in the order of the nodes, so that products with like factors share their work. */
node_t product_build(program_t *program, product_t product);

#endif
