/* Finds the parts of an amplitude that vanish for all physical momenta, such as those with all
 * helicities alike. It runs the program, as it grows, at one random physical point modulo a prime
 * of 62 bits. A part that does not vanish is zero there with a chance below 1e-15. */
#ifndef CORE_PHYSICS_TREE_VANISHING_H
#define CORE_PHYSICS_TREE_VANISHING_H

#include "core/compiler/program/fourvec.h"
#include "core/physics/process/process.h"

#include <flint/nmod.h>

typedef struct {
    program_t *program;
    nmod_t prime;
    ulong *values; /* one per instruction */
    size_t count;
} vanishing_t;

/* The program is rational, and has all its inputs. `momenta` are among them, and `masses` are
 * the fermions', by PDG code. */
void vanishing_init(vanishing_t *vanishing, program_t *program, const process_t *process,
                    const fourvec_t *momenta, const node_t *masses);
void vanishing_clear(vanishing_t *vanishing);

/* The node, or zero if it vanishes. */
node_t vanishing_drop(vanishing_t *vanishing, node_t node);

#endif
