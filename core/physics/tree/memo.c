#include "core/physics/tree/memo.h"

#include "core/base/memory.h"

#include <string.h>

struct known_tree {
    process_t process;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    couplings_t couplings; /* with the widths */
    particle_set_t pair;
    node_t value;
};

static bool same_leg(const known_tree_t *a, int i, const known_tree_t *b, int j) {
    return a->process.particles[i] == b->process.particles[j] &&
           (i < a->process.incoming) == (j < b->process.incoming) &&
           set_has(a->pair, i) == set_has(b->pair, j) &&
           memcmp(a->momenta + i, b->momenta + j, sizeof(fourvec_t)) == 0;
}

static bool same_tree(const known_tree_t *a, const known_tree_t *b) {
    const int count = a->process.count;
    if (count != b->process.count || memcmp(&a->couplings, &b->couplings, sizeof(couplings_t)) != 0)
        return false;
    particle_set_t used = 0;
    for (int i = 0; i < count; i++) {
        int j = 0;
        while (j < count && (set_has(used, j) || !same_leg(a, i, b, j)))
            j++;
        if (j == count)
            return false;
        used |= 1U << j;
    }
    return true;
}

node_t tree_remembered(tree_memo_t *memo, compiler_t *compiler, const process_t *process,
                       const fourvec_t *momenta, const couplings_t *couplings,
                       particle_set_t pair) {
    const correlation_t correlation = {.colour = pair};
    if (!memo || compiler->failed)
        return tree_summed(compiler, process, momenta, couplings, &correlation);
    known_tree_t tree = {*process, .couplings = couplings_for_process(compiler, couplings, process),
                         pair};
    memcpy(tree.momenta, momenta, (size_t)process->count * sizeof *momenta);
    for (size_t i = 0; i < memo->count; i++)
        if (same_tree(&tree, memo->trees + i))
            return memo->trees[i].value;
    tree.value = tree_summed(compiler, process, momenta, couplings, &correlation);
    if (!compiler->failed)
        ARRAY_PUSH(memo->trees, memo->count, tree);
    return tree.value;
}
