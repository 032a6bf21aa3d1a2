/* The trees that one program has. A tree does not depend on the order of its outgoing particles, so
 * a sum over the placements of identical ones needs each only once. */
#ifndef CORE_PHYSICS_TREE_MEMO_H
#define CORE_PHYSICS_TREE_MEMO_H

#include "core/physics/tree/tree.h"

typedef struct known_tree known_tree_t;

/* Start from {0}, and release `trees` with free(). */
typedef struct {
    known_tree_t *trees;
    size_t count;
} tree_memo_t;

/* tree_summed, with T_i.T_j if `pair` is not empty. `memo` may be NULL. */
node_t tree_remembered(tree_memo_t *memo, compiler_t *compiler, const process_t *process,
                       const fourvec_t *momenta, const couplings_t *couplings, particle_set_t pair);

#endif
