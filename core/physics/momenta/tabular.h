/* Momenta in a table: a particle a line or a point a line, with or without a header. That covers
 * CSV, MadGraph's PS.input, and the table in the output of its check programs. */
#ifndef CORE_PHYSICS_MOMENTA_TABULAR_H
#define CORE_PHYSICS_MOMENTA_TABULAR_H

#include "core/physics/momenta/columns.h"
#include "core/physics/momenta/skipped.h"

/* Start from {.particles = ..., .skipped = ...}. */
typedef struct {
    const species_list_t *particles;
    skipped_t *skipped;
    columns_t columns;
    columns_t offered; /* by a line that may be a header */
    int columns_line;  /* where the layout was settled */
    size_t filled;     /* particles read of the present point */
    size_t further;    /* the first column after the latest point, if another may follow; or 0 */
    int pdg[EXACT_POINT_MAX_PARTICLES];
    bool started;     /* a point has been read */
    bool in_log;      /* MadGraph's output, which has other numbers around its tables */
    bool after_words; /* a line of text has come since the table's last row */
    int doubts;       /* rows before the first point that fit no layout */
    problem_t doubt;  /* about the first of them */
} tabular_t;

/* Parses and takes a line; `complete` says whether it finished `event`. */
bool tabular_take(tabular_t *table, exact_point_t *event, bool *complete, rows_t *rows,
                  const char *line, problem_t *problem);

/* Takes the latest row's next columns as a point, if no header names them and there are enough.
 * `finite` says whether all of them are finite numbers. */
bool tabular_take_further(tabular_t *table, exact_point_t *event, bool *finite, const rows_t *rows);

/* Whether the file may end here. */
bool tabular_finish(const tabular_t *table, const exact_point_t *event, const lines_t *lines,
                    problem_t *problem);

#endif
