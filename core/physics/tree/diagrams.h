/* The diagrams of a process with the most powers of g_s, from its flavours alone.
 *
 * A line is a set of external particles that acts as one outgoing field; diagrams share their
 * lines. Every tree has one centre: a propagator with half of the particles on each side, or else a
 * vertex with fewer than half on each branch. So no line is longer than that (Moretti, Ohl, Reuter,
 * hep-ph/0102195, call the centres keystones). */
#ifndef CORE_PHYSICS_TREE_DIAGRAMS_H
#define CORE_PHYSICS_TREE_DIAGRAMS_H

#include "core/physics/process/process.h"
#include "core/physics/tree/rules.h"

enum { TREE_MAX_PARTICLES = 8, TREE_SETS = 1 << TREE_MAX_PARTICLES, NO_SLOT = -1 };

/* A vertex, and the line on each of its fields. */
typedef struct {
    const rule_t *rule; /* NULL for a central propagator, which joins two lines */
    int fields[RULE_MAX_FIELDS], count;
    particle_set_t sets[RULE_MAX_FIELDS];
    int open; /* the slot that leads on to all other particles; NO_SLOT at a centre */
} junction_t;

typedef struct {
    bool exists;
    bool chiral; /* it holds a chiral coupling or a width, so reversing all helicities changes it */
    int order;   /* in g_s */
    junction_t *junctions; /* whose sum it is; none for an external particle */
    size_t count;
} line_t;

typedef struct {
    line_t lines[TREE_SETS][2 * PDG_HIGGS + 1];
    line_t centres;
} diagrams_t;

/* `program` holds the rules' couplings. With `fewest`, the diagrams have the fewest powers of g_s.
 */
diagrams_t *diagrams_new(const process_t *process, const rules_t *rules, const program_t *program,
                         bool fewest);
void diagrams_free(diagrams_t *diagrams);

const line_t *diagrams_line(const diagrams_t *diagrams, particle_set_t set, int field);

#endif
