/* Which real-emission processes and which Born processes belong together. */
#ifndef VERIFY_CHECKS_POLES_FLAVOURS_H
#define VERIFY_CHECKS_POLES_FLAVOURS_H

#include "verify/checks/poles/generic_point.h"

enum { MAX_BORNS = 32, MAX_EMISSIONS = PDG_BOTTOM + 2 };

/* Whether they differ at most in the order of their outgoing particles. */
bool flavours_alike(const process_t *a, const process_t *b);

/* The process in which outgoing parton j has merged into parton i; false if their flavours forbid
 * it. The other particles keep their order. */
bool flavours_merge(process_t *merged, const process_t *process, int i, int j);

/* The distinct Born processes that `real` has in its collinear limits, as far as their matrix
 * elements and colour correlations are built in. Returns how many. */
size_t flavours_borns(process_t borns[MAX_BORNS], const process_t *real);

/* A real-emission process, and the flavours that it stands for. */
typedef struct {
    process_t process;
    bool pair;    /* a gluon of the Born has split into quarks */
    int excluded; /* if not negative, its quark pair stands for NF - excluded flavours */
} emission_class_t;

/* Every process with the incoming particles of `real` that has `born` as a limit. A pair of a
 * flavour that the Born lacks is listed once, with the flavour that `real` has, if it has one. */
size_t flavours_emissions(emission_class_t classes[MAX_EMISSIONS], const process_t *real,
                          const process_t *born);

/* A card's process, read as another. */
typedef struct {
    process_t process; /* the other, in the card's order */
    renaming_t renaming;
    bool swapped; /* the beams are exchanged */
    bool exact;   /* no flavour is renamed or conjugated */
} relabelling_t;

/* Whether `own` becomes `wanted` by reordering, renaming flavours and charge conjugation. */
bool flavours_read_as(relabelling_t *reading, const process_t *own, const process_t *wanted);

#endif
