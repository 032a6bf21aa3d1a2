/* Tables of values from other programs: the files of data/reference/.
 *
 * A line that starts with '#' is a comment. Three kinds of comment are read: "# process: TEXT",
 * "# NAME = NUMBER" and "# parameters: NAME=NUMBER ...". Every other line that is not blank is a
 * row of decimal numbers. A row of a MadGraph table holds E px py pz of each particle, then |M|^2,
 * or Born, finite, 1/eps, 1/eps^2. */
#ifndef VERIFY_CHECKS_REFERENCE_H
#define VERIFY_CHECKS_REFERENCE_H

#include "core/physics/amplitude/parameters.h"

#define REFERENCE_FOUR_PARTON "data/reference/four-parton.txt"
#define REFERENCE_MADGRAPH "data/reference/madgraph/"
#define REFERENCE_TREES "data/reference/trees/"

typedef struct {
    char *name;
    fmpq value;
} reference_setting_t;

typedef struct {
    char *process; /* NULL if the table names none */
    reference_setting_t *settings;
    size_t setting_count;
    fmpq *values; /* row by row, exactly as printed */
    size_t value_count, rows, columns;
} reference_t;

/* Reads an embedded table. On success it has at least one row; release it with reference_clear. */
bool reference_load(reference_t *reference, const char *path, problem_t *problem);

/* The same for a table in memory. `file` is its name in messages. */
bool reference_parse(reference_t *reference, const char *file, const char *text,
                     problem_t *problem);
void reference_clear(reference_t *reference);

const fmpq *reference_row(const reference_t *reference, size_t row);

/* The number in the comment "# NAME = NUMBER", such as "mu_R", or NULL. */
const fmpq *reference_setting(const reference_t *reference, const char *name);

/* The couplings, masses and widths in a MadGraph table's header, as constants of `program`. */
void reference_parameters(parameters_t *parameters, program_t *program,
                          const reference_t *reference);

#endif
