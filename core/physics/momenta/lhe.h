/* Les Houches event files (hep-ph/0609017, and versions 2 and 3). Tags may stand anywhere on a
 * line. The header, comments, weights and all other tags are passed over. */
#ifndef CORE_PHYSICS_MOMENTA_LHE_H
#define CORE_PHYSICS_MOMENTA_LHE_H

#include "core/physics/momenta/record.h"

/* Start from {.rest = the line that was recognised}. */
typedef struct {
    const char *rest;    /* of the latest line */
    const char *awaited; /* the end of the comment or the tag that is being passed over, or NULL */
    bool open;           /* inside <LesHouchesEvents> */
    bool in_header;
    int entries;    /* of the present event; 0 before its first line */
    size_t columns; /* of its particles */
} lhe_t;

/* Whether this line shows that the file is one. */
bool lhe_recognise(const char *line);

/* Reads the next event into an empty record. A file that ends before its closing tags fails. */
read_t lhe_next(lhe_t *lhe, record_t *record, rows_t *rows, problem_t *problem);

#endif
