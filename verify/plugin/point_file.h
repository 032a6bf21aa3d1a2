/* The point file: comment lines, one of them a JSON header, then a row for each point. A row is a
 * tag and the momenta. Tags count up from a hash of the header, so values that carry them cannot be
 * taken for those of another file. The header alone says what each row is, so a stored file can be
 * judged by a version that would draw other points. */
#ifndef VERIFY_PLUGIN_POINT_FILE_H
#define VERIFY_PLUGIN_POINT_FILE_H

#include "limits/numeric/code.h"
#include "limits/numeric/ladder_points.h"

#include <jansson.h>
#include <stdio.h>

enum { POINT_FILE_FORMAT = 1, POINT_FILE_MAX_ROWS = 20000000 };

/* The rows of one limit: by trajectory, then step, then azimuth. */
typedef struct {
    char *name;
    ladder_shape_t shape;
    size_t first_row;
} point_block_t;

typedef struct {
    json_t *header;
    process_t process;
    settings_t settings;
    bool has_jet_test; /* as its first rows */
    point_block_t *blocks;
    size_t block_count, row_count;
    long first_tag;
} point_file_t;

/* What a point file and a report record of the settings. */
json_t *code_settings_json(const process_t *process, const settings_t *settings);

/* The process must have limits, as code_has_limits asks. */
bool point_file_write(FILE *stream, const process_t *process, const settings_t *settings,
                      problem_t *problem);

/* Reads the header, whose settings go over those given. Clear the file in any case. */
bool point_file_read(point_file_t *file, const char *path, const settings_t *settings,
                     problem_t *problem);
void point_file_clear(point_file_t *file);

/* The value file has a row "tag real subtraction" for each point, in any order. Here they stand in
 * the order of the point file. */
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
