/* The algebra of quark flavours: which real-emission and Born processes belong together, and how
 * one process stands for another. A flavour is its quark's PDG code. */
#ifndef CORE_PHYSICS_PROCESS_FLAVOURS_H
#define CORE_PHYSICS_PROCESS_FLAVOURS_H

#include "core/physics/process/process.h"

#include <stddef.h>

/* A gluon, a pair of each flavour of the Born, and a pair of any other. */
enum { MAX_EMISSIONS = PDG_BOTTOM + 2 };

/* Whether they differ at most in the order of their outgoing particles. */
bool flavours_alike(const process_t *a, const process_t *b);

/* The process in which outgoing parton j has merged into parton i; false if their flavours forbid
 * it. The other particles keep their order. */
bool flavours_merge(process_t *merged, const process_t *process, int i, int j);

/* For `excluded`: the process stands for itself alone. */
enum { COUNTS_ONCE = -1 };

/* A real-emission process, and the flavours that it stands for. */
typedef struct {
    process_t process;
    bool pair;    /* a gluon of the Born has split into quarks */
    int excluded; /* its quark pair stands for NF - excluded flavours; or COUNTS_ONCE */
} emission_class_t;

/* Every process with the incoming particles of `real` that has `born` as a limit. A pair of a
 * flavour that the Born lacks is listed once, with the flavour that `real` has, if it has one. */
size_t flavours_emissions(emission_class_t classes[MAX_EMISSIONS], const process_t *real,
                          const process_t *born);

/* The flavour that each flavour stands for; entry 0 is unused. */
typedef struct {
    int of[PDG_BOTTOM + 1];
} renaming_t;

/* How one process stands for another. */
typedef struct {
    process_t process; /* the other, in the order of the first */
    renaming_t renaming;
    bool swapped; /* the beams are exchanged */
    bool exact;   /* no flavour is renamed or conjugated */
} relabelling_t;

/* Whether `own` becomes `wanted` by reordering, renaming flavours and charge conjugation. It does
 * without renaming if it can, and then without exchanging the beams. */
bool flavours_relabel(relabelling_t *relabelling, const process_t *own, const process_t *wanted);

/* Whether they differ, particle by particle, at most in the names of the flavours and the charge of
 * a colourless particle. */
bool flavours_same_pattern(const process_t *a, const process_t *b);

/* The letter of a quark or an antiquark in the name of a coupling. */
char flavours_letter(int pdg);

/* The flavours in a coupling's name: one in eu, vu and au, and in Vud an up-type one and then a
 * down-type one. Returns how many, which is 0 for any other name. */
int flavours_of_coupling(int flavours[2], const char *name);

/* Any other name stays as it is. */
void flavours_rename_coupling(char *name, const renaming_t *renaming);

#endif
