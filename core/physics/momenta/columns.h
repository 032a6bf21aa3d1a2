/* Which columns of a table hold which components: from its header, or else from its width. */
#ifndef CORE_PHYSICS_MOMENTA_COLUMNS_H
#define CORE_PHYSICS_MOMENTA_COLUMNS_H

#include "core/base/input/rows.h"
#include "core/physics/momenta/exact_point.h"

enum { NO_COLUMN = -1 };

typedef struct {
    size_t width;     /* of every row; 0 while the layout is unknown */
    size_t particles; /* in each row: one, or all */
    int components[EXACT_POINT_MAX_PARTICLES][4];
    int index;       /* of the particle's number in its point, or NO_COLUMN */
    int pdg;         /* of its code or its name, or NO_COLUMN */
    bool pdg_unsure; /* that column may hold something else, such as a running number */
    bool named;      /* by a header, so that no other column is a momentum */
    char separator;
} columns_t;

typedef enum {
    HEADER_NONE,  /* a title, or names that say nothing of momenta */
    HEADER_PROSE, /* names the components among other words: a header only if the width fits */
    HEADER_FOUND,
    HEADER_FAILED,
} header_t;

/* Reads names such as E, px, p0, "E (GeV)", px_3 and p3x. Messages carry no place. */
header_t columns_from_header(columns_t *columns, const row_t *row, const species_list_t *particles,
                             problem_t *problem);

/* For the first row of a table without a header. Text may stand before and after its numbers. */
bool columns_from_numbers(columns_t *columns, const row_t *row, const species_list_t *particles,
                          problem_t *problem);

#endif
