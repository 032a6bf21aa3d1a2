/* The calls of a user's functions, as the worker makes them; see docs/your-code.md. */
#ifndef VERIFY_PLUGIN_CALLS_H
#define VERIFY_PLUGIN_CALLS_H

#include "verify/plugin/blha.h"
#include "verify/plugin/builtin.h"
#include "verify/plugin/layout.h"
#include "verify/plugin/worker.h"

enum { TERM_NAME_LENGTH = 32, MAX_SETUPS = 8, MAX_ELEMENT = 512 };

/* Each is LIB:SYMBOL, or NULL. */
typedef struct {
    const char *real, *subtraction, *terms, *loop, *integrated, *fractions;
    const char *setups[MAX_SETUPS + 1];
    blha_t *blha; /* the provider that `loop` or else `real` names, or NULL */
    builtin_t *builtin_real, *builtin_terms;
    builtin_t *reference; /* the tree that `real` alone is compared with */
    double norm;          /* the factor on a built-in side */
    layout_t layout;
    bool real_returns, subtraction_returns; /* as a function's value, not through an argument */
    long element;                           /* which one of an array of results is wanted, from 0 */
} plugins_t;

typedef enum {
    CALL_NONE,
    CALL_LOAD,
    CALL_SETUP,
    CALL_REAL,
    CALL_SUBTRACTION,
    CALL_LOOP,
    CALL_INTEGRATED
} call_t;

/* In shared memory, so that it outlasts a crash. */
typedef struct {
    pulse_t pulse;
    call_t call; /* the one under way */
    double momenta[4 * PROCESS_MAX_PARTICLES];
    char names[CODE_MAX_TERMS][TERM_NAME_LENGTH];
} trace_t;

/* One call of the loop. */
typedef struct {
    double momenta[4 * PROCESS_MAX_PARTICLES];
    double mu;
    blha_values_t values;
} loop_call_t;

typedef struct calls calls_t;

/* Loads the libraries and sets them up. The arguments must outlive the result. NULL on failure. */
calls_t *calls_load(const plugins_t *plugins, const process_t *process, const settings_t *settings,
                    trace_t *trace, problem_t *problem);

code_t *calls_code(calls_t *calls);
void calls_loop(loop_call_t *call, calls_t *calls);

#endif
