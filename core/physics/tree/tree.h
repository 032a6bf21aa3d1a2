/* The squared tree amplitude of any Standard Model process, at full colour and at the lowest
 * electroweak order, as nodes of a program. docs/trees.md has the conventions and the limits.
 *
 * The result is rational in the momenta, in N, and in the other members of couplings_t. */
#ifndef CORE_PHYSICS_TREE_TREE_H
#define CORE_PHYSICS_TREE_TREE_H

#include "core/physics/amplitude/parameters.h"
#include "core/physics/process/process.h"

/* What stands between the amplitude and its conjugate. {0} is nothing. */
typedef struct {
    particle_set_t colour; /* two coloured particles, for T_i.T_j */
    particle_set_t spin;   /* one gluon or photon, which gets `vector` for its polarisations */
    fourvec_t vector;      /* orthogonal to its momentum */
} correlation_t;

/* Whether the process has a diagram for a CKM matrix without zeros, and is not too large. If not,
 * the problem says why. */
bool tree_available(const process_t *process, problem_t *problem);

/* Which diagrams are taken. Functions that do not ask take the lowest order. */
typedef enum {
    TREE_LOWEST_ORDER, /* the fewest electroweak vertices, of which the heavy-top coupling is none
                        */
    TREE_NO_HEAVY_TOP, /* the same without that coupling */
    TREE_ELECTROWEAK,  /* the most electroweak vertices: no gluon joins two quark lines */
} tree_kind_t;

bool tree_kind_available(tree_kind_t kind, const process_t *process, problem_t *problem);

/* If the process has an h: its massless c and b quarks get a mass that is too small to matter but
 * through their Yukawa coupling. */
process_t tree_with_yukawas(const process_t *process);

/* The couplings of a squared tree that are not electroweak. */
typedef struct {
    bool exists;    /* whether there is a diagram */
    int strong;     /* the power of g_s^2 */
    bool heavy_top; /* whether it has the C^2 of a Higgs boson's coupling to gluons */
} tree_order_t;

tree_order_t tree_order(const process_t *process);
tree_order_t tree_kind_order(tree_kind_t kind, const process_t *process);

/* Whether the tree of `real` is one order in g_s^2 above that of `born`. If it is not, it has no
 * singularity where two of its partons merge into those of `born`. */
bool tree_is_born_of(const process_t *born, const process_t *real);

/* With all couplings, summed over all spins and colours, and not averaged. `momenta` are in process
 * order, incoming ones with positive energy; they must be on shell and add up. `correlation` may
 * be NULL. A failure is the compiler's. */
node_t tree_summed(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                   const couplings_t *couplings, const correlation_t *correlation);
node_t tree_kind_summed(tree_kind_t kind, compiler_t *compiler, const process_t *process,
                        const fourvec_t *momenta, const couplings_t *couplings,
                        const correlation_t *correlation);

/* MadGraph's number: tree_summed times amplitude_average. */
node_t tree_square(compiler_t *compiler, const process_t *process, const fourvec_t *momenta,
                   const couplings_t *couplings);

/* As amplitude_compile, for tree_square. */
bool tree_compile(program_t *program, const formulas_t *formulas, const process_t *process,
                  const parameters_t *parameters, problem_t *problem);

#endif
