/* The functions of a BLHA library, under the names and with the arguments that providers give them.
 * All of this runs the library's code, and so belongs in a worker. */
#ifndef VERIFY_PLUGIN_BLHA_ENTRIES_H
#define VERIFY_PLUGIN_BLHA_ENTRIES_H

#include "core/physics/process/process.h"
#include "verify/plugin/symbol.h"

typedef enum {
    EVALUATE_SECOND,       /* OLP_EvalSubProcess2 */
    EVALUATE_FIRST,        /* OLP_EvalSubProcess, until a call shows which of these two it is: */
    EVALUATE_BY_VALUE,     /* the label and the scale as the accord and GoSam pass them, */
    EVALUATE_BY_REFERENCE, /* or as OpenLoops and Fortran do */
} evaluate_style_t;

typedef struct {
    function_t evaluate;
    evaluate_style_t style;
    function_t start, set_parameter; /* NULL if the library has none */
    bool is_openloops;
} entries_t;

/* One call. */
typedef struct {
    int label;
    double momenta[5 * PROCESS_MAX_PARTICLES]; /* E, px, py, pz, m */
    double mu, alpha_s;
    double values[4], accuracy; /* its results */
} evaluation_t;

/* Whether LIB[:SYMBOL] leaves the function to the accords, or names it as they do. */
bool entries_are_standard(const char *name);

/* `first_accord` decides if the library offers both. */
bool entries_load(entries_t *entries, const char *name, bool first_accord, problem_t *problem);

/* Each gives the provider's status, which is 1 for success. */
int entries_start(const entries_t *entries, const char *contract);
int entries_set_parameter(const entries_t *entries, const char *name, double value);

void entries_evaluate(evaluation_t *evaluation, entries_t *entries);

#endif
