#include "verify/plugin/blha_entries.h"

#include "verify/plugin/worker.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A function never sees arguments after its last, so each type has all that any provider takes:
 * GoSam's stage and seed for POWHEG, and the length of a string, which Fortran passes unseen. */
typedef void (*start_t)(const char *contract, int *status, int *stage, int *seed);
typedef void (*set_t)(const char *name, double *real, double *imaginary, int *status, size_t);
typedef void (*second_t)(int *label, double *p, double *mu, double *values, double *accuracy);
typedef void (*by_value_t)(long label, double *p, double mu, double *couplings, double *values,
                           double *spare);
typedef void (*by_reference_t)(int *label, double *p, double *mu, double *couplings,
                               double *values);

enum { ROOM = 128 }; /* in each array: GoSam declares 50 momenta and clears 60 values */
enum { PARAMETER_IGNORED = 2 };

static const char *const stems[] = {
    [EVALUATE_SECOND] = "OLP_EvalSubProcess2", [EVALUATE_FIRST] = "OLP_EvalSubProcess"};

/* The length of what stands before the accord's name, in any case and with Fortran's underscore or
 * without; -1 for another name. */
static int prefix_length(const char *symbol, evaluate_style_t style) {
    const size_t length = strlen(symbol) - text_ends_with(symbol, "_"), stem = strlen(stems[style]);
    if (length < stem || strncasecmp(symbol + length - stem, stems[style], stem) != 0)
        return -1;
    return (int)(length - stem);
}

static const char *symbol_of(const char *name) {
    const size_t length = symbol_library_length(name);
    return name[length] ? name + length + 1 : NULL;
}

bool entries_are_standard(const char *name) {
    const char *symbol = symbol_of(name);
    return !symbol || prefix_length(symbol, EVALUATE_SECOND) >= 0 ||
           prefix_length(symbol, EVALUATE_FIRST) >= 0;
}

/* With the prefix, or else without; NULL if there is neither. */
static function_t look_up(const char *name, const char *prefix, int length, const char *stem) {
    char *full =
        text_format("%.*s:%.*s%s", (int)symbol_library_length(name), name, length, prefix, stem);
    problem_t ignored;
    const function_t function = symbol_load(full, NULL, &ignored);
    free(full);
    return function || !length ? function : look_up(name, "", 0, stem);
}

/* GoSam puts the name of the process in front. What starts with an underscore is a compiler's name
 * for a Fortran module's or a C++ function, whose arguments may be anything. */
static bool find_prefixed(char **symbol, const char *name, evaluate_style_t style,
                          problem_t *problem) {
    size_t count = 0;
    char **exports = symbol_exports(&count, name);
    bool unique = true;
    for (size_t i = 0; unique && i < count; i++) {
        if (*exports[i] == '_' || prefix_length(exports[i], style) < 0)
            continue;
        if (*symbol)
            unique = FAIL(problem, "%.200s has both %.80s and %.80s; choose one, as LIB:SYMBOL",
                          name, *symbol, exports[i]);
        else
            *symbol = text_copy(exports[i]);
    }
    text_array_free(exports, count);
    return unique;
}

/* Leaves `*symbol` NULL if the library has nothing of the kind. */
static bool find_symbol(char **symbol, const char *name, evaluate_style_t style,
                        problem_t *problem) {
    if (*symbol)
        return true;
    if (!look_up(name, "", 0, stems[style]))
        return find_prefixed(symbol, name, style, problem);
    *symbol = text_copy(stems[style]);
    return true;
}

static bool load_around(entries_t *entries, const char *name, const char *symbol,
                        problem_t *problem) {
    *entries = (entries_t){.evaluate = symbol_load(name, symbol, problem)};
    if (!entries->evaluate)
        return false;
    entries->style = prefix_length(symbol, EVALUATE_FIRST) < 0 ? EVALUATE_SECOND : EVALUATE_FIRST;
    const int found = prefix_length(symbol, entries->style), length = found < 0 ? 0 : found;
    entries->start = look_up(name, symbol, length, "OLP_Start");
    entries->set_parameter = look_up(name, symbol, length, "OLP_SetParameter");
    entries->is_openloops = look_up(name, "", 0, "ol_setparameter_int") != NULL;
    return true;
}

bool entries_load(entries_t *entries, const char *name, bool first_accord, problem_t *problem) {
    if (symbol_of(name))
        return load_around(entries, name, symbol_of(name), problem);
    char *symbol = NULL;
    const bool ok =
        find_symbol(&symbol, name, first_accord ? EVALUATE_FIRST : EVALUATE_SECOND, problem) &&
        find_symbol(&symbol, name, first_accord ? EVALUATE_SECOND : EVALUATE_FIRST, problem) &&
        load_around(entries, name, symbol ? symbol : stems[EVALUATE_SECOND], problem);
    free(symbol);
    return ok;
}

int entries_start(const entries_t *entries, const char *contract) {
    int status = 0, stage = -1, seed = 0; /* a negative stage is none */
    ((start_t)entries->start)(contract, &status, &stage, &seed);
    return status;
}

int entries_set_parameter(const entries_t *entries, const char *name, double value) {
    int status = PARAMETER_IGNORED;
    double imaginary = 0;
    if (entries->set_parameter)
        ((set_t)entries->set_parameter)(name, &value, &imaginary, &status, strlen(name));
    return status;
}

/* The provider gets copies, and finds in `values` what `evaluation` had there. */
static void call(evaluation_t *evaluation, function_t function, evaluate_style_t style) {
    int label = evaluation->label;
    double mu = evaluation->mu, p[ROOM] = {0}, values[ROOM] = {0}, accuracy[ROOM] = {0};
    double couplings[ROOM] = {evaluation->alpha_s};
    memcpy(p, evaluation->momenta, sizeof evaluation->momenta);
    memcpy(values, evaluation->values, sizeof evaluation->values);
    if (style == EVALUATE_SECOND)
        ((second_t)function)(&label, p, &mu, values, accuracy);
    else if (style == EVALUATE_BY_VALUE)
        ((by_value_t)function)(label, p, mu, couplings, values, accuracy);
    else
        ((by_reference_t)function)(&label, p, &mu, couplings, values);
    memcpy(evaluation->values, values, sizeof evaluation->values);
    evaluation->accuracy = *accuracy;
}

typedef struct {
    worker_t worker;
    function_t function;
    evaluation_t evaluation;
} trial_t;

/* Answers only if the values were written. */
static void serve_trial(worker_t *worker) {
    static const double unwritten = -7.7e77;
    trial_t *trial = (trial_t *)worker;
    double *values = trial->evaluation.values;
    values[0] = values[3] = unwritten;
    call(&trial->evaluation, trial->function, EVALUATE_BY_VALUE);
    if (values[0] == unwritten && values[3] == unwritten)
        _Exit(EXIT_FAILURE);
}

/* Nothing in a library says which it is, so a copy of this process tries a call by value. A
 * function that takes references crashes on the label, or else writes its results to the spare
 * argument. A hang is left to the timeout of this process. */
static evaluate_style_t style_by_trial(const evaluation_t *evaluation, function_t function) {
    const pulse_t still = 0;
    trial_t trial = {{.serve = serve_trial, .pulse = &still}, function, *evaluation};
    const bool answered = worker_call(&trial.worker, INFINITY) == WORKER_ANSWERED;
    worker_clear(&trial.worker);
    return answered ? EVALUATE_BY_VALUE : EVALUATE_BY_REFERENCE;
}

void entries_evaluate(evaluation_t *evaluation, entries_t *entries) {
    if (entries->style == EVALUATE_FIRST)
        entries->style = style_by_trial(evaluation, entries->evaluate);
    memset(evaluation->values, 0, sizeof evaluation->values);
    call(evaluation, entries->evaluate, entries->style);
}
