/* Turns formulas into nodes of a program. Calls are inlined; there is no recursion. */
#ifndef CORE_COMPILER_LANG_COMPILE_H
#define CORE_COMPILER_LANG_COMPILE_H

#include "core/compiler/lang/formulas.h"
#include "core/compiler/lang/value.h"

/* Chosen to keep a runaway formula within the stack, and within seconds. */
enum { COMPILE_MAX_DEPTH = 1000, COMPILE_MAX_STEPS = 2000000 };

typedef enum { LOOKUP_FOUND, LOOKUP_UNKNOWN, LOOKUP_FAILED } lookup_t;

typedef struct compiler compiler_t;

/* Gives a meaning to what a formula does not define: a card's labels and symbols, or the
 * variables on a command line. Put it first in a struct that holds the state. `call` is asked
 * first about each call outside a formula with parameters; `name` is asked last about a name.
 * Either may be NULL. */
typedef struct host {
    lookup_t (*name)(struct host *host, compiler_t *compiler, value_t *result, const char *name);
    lookup_t (*call)(struct host *host, compiler_t *compiler, value_t *result, const expr_t *call);
} host_t;

/* Fill in the first three fields, and `host` if there is one; leave the rest zero. */
struct compiler {
    program_t *program;
    const formulas_t *formulas;
    problem_t *problem;
    host_t *host;
    bool failed; /* set by the shorthands below */
    int depth;
    long steps;
    int own_calls; /* in progress, of formulas that are not built in */
    size_t nested_operations;
};

bool compile_expr(compiler_t *compiler, value_t *result, const expr_t *expr);

/* Calls a formula. Parameters past `count`, and scalars given as NO_NODE, take their defaults. */
bool compile_call(compiler_t *compiler, value_t *result, const definition_t *definition,
                  const value_t *args, size_t count);

/* Shorthands for building from named formulas. A failure sets `failed`, keeps the first message
 * and gives zero, so a sequence of them needs one test at its end. */
node_t compile_scalar(compiler_t *compiler, const char *name, const value_t *args, size_t count);
fourvec_t compile_vector(compiler_t *compiler, const char *name, const value_t *args, size_t count);

/* The scalar written in `text`, such as "ff.A(t, s, u, eps)". */
node_t compile_text(compiler_t *compiler, const char *text);

/* A compiler for which every unknown name is a scalar input of the program. */
compiler_t compiler_with_inputs(program_t *program, const formulas_t *formulas, problem_t *problem);

/* Adds the scalar written in `text` as an output, with an input for each name that is left open. */
bool compile_output(program_t *program, const formulas_t *formulas, const char *text,
                    problem_t *problem);

/* The whole program of one scalar formula: an input for each parameter, in their order, then one
 * for each name that it leaves open, and one output. `program` must be empty. */
bool compile_formula(program_t *program, const formulas_t *formulas, const char *name,
                     problem_t *problem);

/* The same for any formula, with as few four-vectors as will do: p is the inputs p.0 to p.3. */
bool compile_whole(program_t *program, const formulas_t *formulas, const definition_t *definition,
                   problem_t *problem);

#endif
