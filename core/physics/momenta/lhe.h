/* Les Houches event files. An event's particles are matched to the process by their PDG codes;
 * intermediate resonances are passed over. */
#ifndef CORE_PHYSICS_MOMENTA_LHE_H
#define CORE_PHYSICS_MOMENTA_LHE_H

#include "core/base/input/rows.h"
#include "core/physics/momenta/exact_point.h"

/* Whether this line shows that the file is one. */
bool lhe_recognise(const char *line);

/* Reads the next event. `line` is the one last taken from the file, or "". */
read_t lhe_next(exact_point_t *event, rows_t *rows, const char *line,
                const species_list_t *particles, problem_t *problem);

#endif
