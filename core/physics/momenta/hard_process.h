/* Finds the hard process in the graph of a HepMC event, which may have been showered. */
#ifndef CORE_PHYSICS_MOMENTA_HARD_PROCESS_H
#define CORE_PHYSICS_MOMENTA_HARD_PROCESS_H

#include "core/physics/momenta/record.h"

/* Sets the entries' parts and mothers from their statuses and vertices. `signal` is the vertex that
 * the file names, or 0. */
void hard_process_mark(record_t *record, int signal);

#endif
