/* The Borns that a provider may mean by a process. Its poles depend on their colour state, and its
 * logarithms of the scale on their couplings. */
#ifndef VERIFY_CHECKS_VIRTUAL_BORNS_H
#define VERIFY_CHECKS_VIRTUAL_BORNS_H

#include "core/physics/tree/colour_flow.h"
#include "core/physics/tree/tree.h"

typedef enum {
    BORN_TREE,
    BORN_SINGLETS, /* quark lines that exchange no colour */
    BORN_FOREIGN,  /* a tree that is not built in */
    BORN_NONE,     /* the loop is squared */
} born_kind_t;

typedef struct {
    born_kind_t kind;
    tree_kind_t tree;
    process_t process; /* for the tree; with the masses of its Yukawa couplings */
    particle_set_t lines[PROCESS_MAX_PARTICLES]; /* of singlets: each quark with its partner */
    int strong;                                  /* the power of alpha_s */
    int yukawas;       /* the number of squared Yukawa couplings that run */
    short_text_t name; /* "" for the lowest order */
} born_t;

/* The likeliest comes first, and there is at least one. `has_born` says whether the provider
 * returns a Born beside its loop. Release the array with free(). */
born_t *borns_of(size_t *count, const process_t *process, bool has_born);

#endif
