/* Output files that appear whole or not at all. The path "-" is standard output. */
#ifndef VERIFY_CLI_OUTPUT_H
#define VERIFY_CLI_OUTPUT_H

#include "verify/report/render.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    char *temporary; /* NULL when writing in place, as to a pipe or a device */
} output_t;

bool output_open(output_t *output, const char *path, problem_t *problem);

/* Each closes the output: the first puts the file in place, the second leaves what was there. */
bool output_commit(output_t *output, problem_t *problem);
void output_discard(output_t *output);

bool output_write(const char *path, const char *text, problem_t *problem);

/* In these a path may be NULL, for an output that was not asked for. */
bool output_render(const char *path, render_t *render, const json_t *document, problem_t *problem);
bool output_write_json(const char *path, const json_t *document, problem_t *problem);
bool output_is_stdout(const char *path);

/* Standard output, another descriptor, a pipe or a device: these are written in place. */
bool output_is_stream(const char *path);

/* To refuse a file before a long run rather than after it. */
bool output_is_writable(const char *path, problem_t *problem);

#endif
