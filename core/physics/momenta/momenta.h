/* Reads a user's file of momenta a point at a time, in constant memory. The format is worked out
 * from the file: see tabular.h, lhe.h and hepmc.h. Each point comes back exactly on shell, as in
 * shell.h. Whatever could be a point and gives none is counted in `skipped`, or is an error. */
#ifndef CORE_PHYSICS_MOMENTA_MOMENTA_H
#define CORE_PHYSICS_MOMENTA_MOMENTA_H

#include "core/base/input/lists.h"
#include "core/physics/momenta/hepmc.h"
#include "core/physics/momenta/lhe.h"
#include "core/physics/momenta/tabular.h"

enum { MOMENTA_MAX_POINTS = 100000000 };

typedef enum { MOMENTA_TABLE, MOMENTA_LHE, MOMENTA_HEPMC } momenta_format_t;

typedef struct {
    exact_point_t event; /* the latest point */
    double moved;        /* how far it moved, as shell_restore gives it */
    long count;          /* of the points so far */
    skipped_t skipped;
    bool massless; /* the caller may set it: see shell_restore */
    const species_list_t *particles;
    momenta_format_t format;
    rows_t rows;
    lists_t lists;
    tabular_t table;
    lhe_t lhe;
    hepmc_t hepmc;
    problem_t mismatch; /* why the first event was skipped */
} momenta_t;

/* The reader of lines and the particles stay the caller's, and must outlive this. */
void momenta_init(momenta_t *momenta, lines_t *lines, const species_list_t *particles);
void momenta_clear(momenta_t *momenta);

/* A file without a single point fails, and the message lists what it holds instead. */
read_t momenta_next(momenta_t *momenta, problem_t *problem);

#endif
