/* A spot check: a program's value at one point, as text and as JSON. */
#ifndef VERIFY_CLI_EVAL_SPOT_H
#define VERIFY_CLI_EVAL_SPOT_H

#include "core/compiler/program/program.h"

#include <jansson.h>

enum { SPOT_MAX_OUTPUTS = 4, SPOT_DEFAULT_DIGITS = 17 };

typedef struct {
    long digits;      /* 0 for the exact value */
    bool with_double; /* also run in double precision, and compare */
} spot_precision_t;

typedef struct {
    size_t count; /* 1, or 4 for a four-vector or a loop */
    char *values[SPOT_MAX_OUTPUTS];
    char *doubles[SPOT_MAX_OUTPUTS]; /* NULL without a comparison */
    int digits_kept;                 /* by the doubles, against the largest component: 0 to 16 */
} spot_t;

/* Clear it in any case. */
run_status_t spot_evaluate(spot_t *spot, const program_t *program, const fmpq *inputs,
                           spot_precision_t precision);
void spot_clear(spot_t *spot);

/* One line: the value, or E,px,py,pz; then any comparison as a comment. */
void spot_print(const spot_t *spot);

/* Adds "value" and, with a comparison, "double" and "double_digits". */
void spot_add_json(json_t *object, const spot_t *spot);

#endif
