/* One event as a generator wrote it, and the point that it gives for a process. */
#ifndef CORE_PHYSICS_MOMENTA_RECORD_H
#define CORE_PHYSICS_MOMENTA_RECORD_H

#include "core/base/input/rows.h"
#include "core/base/text.h"
#include "core/physics/momenta/exact_point.h"

enum { RECORD_MAX_ENTRIES = 100000, NO_MOTHER = -1 };

/* An entry's part in the hard process. */
typedef enum { ENTRY_ASIDE, ENTRY_INCOMING, ENTRY_OUTGOING, ENTRY_DECAYED } entry_part_t;

typedef struct {
    int pdg, status;
    entry_part_t part;
    int mother;       /* an index, or NO_MOTHER */
    int source, sink; /* HepMC's vertices, or 0 */
    int digits;
    double mass; /* as the file states it */
    fmpq p[4];
} record_entry_t;

/* Start from {0}. */
typedef struct {
    record_entry_t *entries;
    size_t count;
    int line; /* where it starts */
} record_t;

/* Leaves it empty, and ready for the next event. */
void record_clear(record_t *record);

/* Appends an entry that is set aside, and has no mother. */
record_entry_t *record_add(record_t *record);

/* Reads px py pz E m, which both formats have in this order, from `column` of the latest row on. */
bool record_read_momentum(record_entry_t *entry, const rows_t *rows, size_t column,
                          problem_t *problem);

/* Whether the event is one of this process: as it stands, with its bosons undecayed, or with its
 * two leptons as the boson that they couple to. If so, fills `point`. */
bool record_select(exact_point_t *point, const record_t *record, const species_list_t *particles);

/* The event's process, with its bosons undecayed and each side in a fixed order. It is empty if the
 * event has no incoming particle, or more particles than any process. */
short_text_t record_channel(const record_t *record);

/* Says how the event's PDG codes differ from the process's. */
void record_explain(const record_t *record, const species_list_t *particles, problem_t *problem);

#endif
