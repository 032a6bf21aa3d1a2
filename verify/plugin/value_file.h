/* The value file: a row "tag real subtraction" for each row of a point file, in any order. */
#ifndef VERIFY_PLUGIN_VALUE_FILE_H
#define VERIFY_PLUGIN_VALUE_FILE_H

#include "verify/plugin/point_file.h"

/* By row of the point file. */
typedef struct {
    quadruple_t *real, *subtraction;
    bool *seen;
    size_t count;
    int digits; /* the most that any value was written with */
} value_file_t;

/* Fails unless there is exactly one row for each point. Clear it in any case. */
bool value_file_read(value_file_t *values, const char *path, const point_file_t *points,
                     problem_t *problem);
void value_file_clear(value_file_t *values);

#endif
