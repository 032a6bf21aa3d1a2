/* Reads a user's file of momenta a point at a time, in constant memory. The layout is worked out
 * from the file: see tabular.h and lhe.h. Each point comes back exactly on shell, as in shell.h. */
#ifndef CORE_PHYSICS_MOMENTA_MOMENTA_H
#define CORE_PHYSICS_MOMENTA_MOMENTA_H

#include "core/physics/momenta/tabular.h"

enum { MOMENTA_MAX_POINTS = 100000000 };

typedef struct {
    exact_point_t event; /* the latest point */
    double moved;        /* how far it moved, as shell_restore gives it */
    long count;          /* of the points so far */
    const species_list_t *particles;
    rows_t rows;
    tabular_t table;
    bool les_houches;
} momenta_t;

/* The reader of lines and the particles stay the caller's, and must outlive this. */
void momenta_init(momenta_t *momenta, lines_t *lines, const species_list_t *particles);
void momenta_clear(momenta_t *momenta);

/* A file without a single point fails. */
read_t momenta_next(momenta_t *momenta, problem_t *problem);

#endif
