/* HepMC's text files: IO_GenEvent of version 2, and Asciiv3 of version 3. */
#ifndef CORE_PHYSICS_MOMENTA_HEPMC_H
#define CORE_PHYSICS_MOMENTA_HEPMC_H

#include "core/physics/momenta/record.h"

/* Start from {.pending = the line that was recognised}. */
typedef struct {
    const char *pending; /* the latest line, if it is yet to be read; or NULL */
    int version;         /* of the listing that is open, or 0 */
    bool in_mev;
    int signal;          /* the vertex that the event names as its hard one, or 0 */
    int vertices;        /* version 2: how many are still due */
    int vertex, orphans; /* version 2: the latest, and its incoming particles still due */
    int due;             /* particles: of that vertex, or in version 3 of the event */
} hepmc_t;

/* Whether this line shows that the file is one. */
bool hepmc_recognise(const char *line);

/* Reads the next event into an empty record, and marks its hard process. A file that ends before
 * its closing line fails. */
read_t hepmc_next(hepmc_t *hepmc, record_t *record, rows_t *rows, problem_t *problem);

#endif
