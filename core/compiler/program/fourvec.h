/* Four-vectors of nodes: (E, px, py, pz), with the metric (+,-,-,-). */
#ifndef CORE_COMPILER_PROGRAM_FOURVEC_H
#define CORE_COMPILER_PROGRAM_FOURVEC_H

#include "core/compiler/program/node.h"

typedef struct {
    node_t c[4];
} fourvec_t;

/* Four inputs, named NAME.0 to NAME.3. */
fourvec_t fourvec_input(program_t *program, const char *name);
/* The same for `count` of them: with the letter 'p', they are named p1, p2, ... */
void fourvec_inputs(program_t *program, fourvec_t *momenta, char letter, int count);
void fourvec_output(program_t *program, fourvec_t p);

fourvec_t fourvec_zero(program_t *program);
fourvec_t fourvec_neg(program_t *program, fourvec_t p);
fourvec_t fourvec_add(program_t *program, fourvec_t p, fourvec_t q);
fourvec_t fourvec_sub(program_t *program, fourvec_t p, fourvec_t q);
fourvec_t fourvec_scale(program_t *program, node_t factor, fourvec_t p);
node_t fourvec_dot(program_t *program, fourvec_t p, fourvec_t q);

/* 2 p.q: the invariant s_pq of massless momenta. */
node_t fourvec_invariant(program_t *program, fourvec_t p, fourvec_t q);

#endif
