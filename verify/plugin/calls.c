#include "verify/plugin/calls.h"

#include "core/base/memory.h"
#include "verify/plugin/symbol.h"

#include <fenv.h>
#include <math.h>
#include <string.h>

/* The numbers are doubles or quadruples, as the settings say. The last argument of `terms_t` is the
 * length of a name, which Fortran passes unseen. */
typedef void (*plain_t)(void *p, void *value);
typedef double (*double_function_t)(void *p);
typedef quadruple_t (*quad_function_t)(void *p);
typedef void (*terms_t)(void *p, int *count, void *values, void *mapped, char *names, size_t);

typedef void (*parts_t)(void *p, double *mu, double *z, double *parts);
typedef void (*convolved_t)(void *p, double *mu, double *z, double *eta,
                            double (*density)(const int *beam, const double *x), double *values);

/* Room beyond what a function should touch, so that a small overrun spoils nothing of ours. */
enum { SLACK = 64, MAX_NUMBERS = 5 * LAYOUT_MAX_SLOTS };

struct calls {
    code_t code;
    const plugins_t *plugins;
    const process_t *process;
    const settings_t *settings;
    trace_t *trace;
    function_t real, subtraction, terms, integrated, fractions;
    /* The code gets copies: Fortran is free to change its arguments. */
    void *p, *values, *mapped;
    size_t size; /* the numbers in one set of the code's momenta */
    int used_terms;
};

static void enter(calls_t *calls, call_t call) {
    calls->trace->call = call;
    calls->trace->pulse++;
}

/* The code may have turned on floating-point traps, which our NaNs would spring. */
static void leave(calls_t *calls) {
    fesetenv(FE_DFL_ENV);
    enter(calls, CALL_NONE);
}

static size_t components(const calls_t *calls) {
    return 4 * (size_t)calls->process->count;
}

/* The compiler's conversion minds the floating-point flags, and takes longer than most terms. */
static quadruple_t widen(double x) {
    if (!isnormal(x))
        return x == 0 ? 0 : x;
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    const __uint128_t sign = bits >> 63, size = bits << 1 >> 1, rebias = 16383 - 1023;
    const __uint128_t wide = sign << 127 | ((size << 60) + (rebias << 112));
    quadruple_t result = 0;
    memcpy(&result, &wide, sizeof result);
    return result;
}

static quadruple_t fetch(const calls_t *calls, const void *numbers, size_t i) {
    return calls->settings->quad ? ((const quadruple_t *)numbers)[i]
                                 : widen(((const double *)numbers)[i]);
}

static void pass_momenta(calls_t *calls, const quadruple_t *p) {
    for (size_t i = 0; i < components(calls); i++)
        calls->trace->momenta[i] = (double)p[i];
    quadruple_t array[MAX_NUMBERS];
    layout_write(array, &calls->plugins->layout, calls->process, p);
    if (calls->settings->quad)
        memcpy(calls->p, array, calls->size * sizeof *array);
    for (size_t i = 0; !calls->settings->quad && i < calls->size; i++)
        ((double *)calls->p)[i] = (double)array[i];
}

static void take_mapped(quadruple_t *p, const calls_t *calls, size_t term) {
    quadruple_t array[MAX_NUMBERS];
    for (size_t i = 0; i < calls->size; i++)
        array[i] = fetch(calls, calls->mapped, term * calls->size + i);
    layout_read(p, &calls->plugins->layout, calls->process, array);
}

static quadruple_t call_plain(calls_t *calls, call_t call, const quadruple_t *p) {
    const plugins_t *plugins = calls->plugins;
    const function_t function = call == CALL_REAL ? calls->real : calls->subtraction;
    const bool returns = call == CALL_REAL ? plugins->real_returns : plugins->subtraction_returns;
    quadruple_t value = 0;
    pass_momenta(calls, p);
    memset(calls->values, 0, ((size_t)plugins->element + 1) * sizeof(quadruple_t));
    enter(calls, call);
    if (!returns)
        ((plain_t)function)(calls->p, calls->values);
    else if (calls->settings->quad)
        value = ((quad_function_t)function)(calls->p);
    else
        value = ((double_function_t)function)(calls->p);
    leave(calls);
    return returns ? value : fetch(calls, calls->values, (size_t)plugins->element);
}

static quadruple_t call_provider(calls_t *calls, const quadruple_t *p) {
    pass_momenta(calls, p);
    enter(calls, CALL_REAL);
    const double value = blha_tree(calls->plugins->blha, calls->trace->momenta);
    leave(calls);
    return value;
}

static quadruple_t call_real(code_t *code, const quadruple_t *p) {
    calls_t *calls = (calls_t *)code;
    calls->trace->pulse++;
    if (calls->plugins->blha)
        return call_provider(calls, p);
    return calls->real ? call_plain(calls, CALL_REAL, p)
                       : builtin_real(calls->plugins->builtin_real, p);
}

static quadruple_t call_subtraction(code_t *code, const quadruple_t *p) {
    calls_t *calls = (calls_t *)code;
    return calls->subtraction ? call_plain(calls, CALL_SUBTRACTION, p)
                              : builtin_real(calls->plugins->reference, p);
}

static void call_terms(code_t *code, const quadruple_t *p, code_terms_t *terms) {
    calls_t *calls = (calls_t *)code;
    if (!calls->terms) {
        calls->trace->pulse++;
        builtin_terms(terms, calls->plugins->builtin_terms, p);
        return;
    }
    const size_t used = (size_t)calls->used_terms + 1;
    pass_momenta(calls, p);
    memset(calls->values, 0, used * sizeof(quadruple_t));
    memset(calls->mapped, 0,
           used * calls->size * (calls->settings->quad ? sizeof(quadruple_t) : sizeof(double)));
    int count[SLACK] = {0};
    enter(calls, CALL_SUBTRACTION);
    ((terms_t)calls->terms)(calls->p, count, calls->values, calls->mapped, calls->trace->names[0],
                            TERM_NAME_LENGTH);
    leave(calls);
    terms->count = *count;
    calls->used_terms = *count < 0 || *count > CODE_MAX_TERMS ? 0 : *count;
    for (size_t t = 0; t < (size_t)calls->used_terms; t++) {
        terms->values[t] = fetch(calls, calls->values, t);
        if (terms->values[t] != 0)
            take_mapped(terms->mapped[t], calls, t);
    }
    if (calls->fractions) {
        memset(terms->fractions, 0, (size_t)calls->used_terms * sizeof *terms->fractions);
        pass_momenta(calls, p);
        enter(calls, CALL_SUBTRACTION);
        ((plain_t)calls->fractions)(calls->p, terms->fractions);
        leave(calls);
    }
}

/* The user's callback has no argument to carry its state. */
static _Thread_local const integrated_call_t *call_under_way;

static double density(const int *beam, const double *x) {
    return call_under_way->density(call_under_way, *beam - 1, *x);
}

static void call_integrated(code_t *code, integrated_call_t *call) {
    calls_t *calls = (calls_t *)code;
    integrated_call_t copy = *call;
    double values[COUNT_OF(call->values) + SLACK] = {0};
    pass_momenta(calls, call->p);
    call_under_way = call;
    enter(calls, CALL_INTEGRATED);
    if (call->density)
        ((convolved_t)calls->integrated)(calls->p, copy.mu, copy.z, copy.eta, density, values);
    else
        ((parts_t)calls->integrated)(calls->p, copy.mu, copy.z, values);
    leave(calls);
    call_under_way = NULL;
    memcpy(call->values, values, sizeof call->values);
}

code_t *calls_code(calls_t *calls) {
    return &calls->code;
}

void calls_loop(loop_call_t *call, calls_t *calls) {
    memcpy(calls->trace->momenta, call->momenta, sizeof call->momenta);
    enter(calls, CALL_LOOP);
    call->values = blha_loop(calls->plugins->blha, call->momenta, call->mu);
    leave(calls);
}

static bool name_option(const char *option, problem_t *problem) {
    problem_prefix(problem, "--%s: ", option);
    return false;
}

static bool load(function_t *symbol, const char *option, const char *name, problem_t *problem) {
    if (!name)
        return true;
    *symbol = symbol_load(name, NULL, problem);
    return *symbol || name_option(option, problem);
}

static bool load_all(calls_t *calls, problem_t *problem) {
    const plugins_t *plugins = calls->plugins;
    blha_t *blha = plugins->blha;
    function_t setups[MAX_SETUPS + 1] = {0};
    enter(calls, CALL_LOAD);
    if (blha && !blha_load(blha, problem))
        return name_option(plugins->loop ? "virtual" : "real", problem);
    if (!load(&calls->real, "real", blha ? NULL : plugins->real, problem) ||
        !load(&calls->subtraction, "subtraction", plugins->subtraction, problem) ||
        !load(&calls->terms, "terms", plugins->terms, problem) ||
        !load(&calls->integrated, "integrated", plugins->integrated, problem) ||
        !load(&calls->fractions, "fractions", plugins->fractions, problem))
        return false;
    for (int i = 0; plugins->setups[i]; i++)
        if (!load(setups + i, "setup", plugins->setups[i], problem))
            return false;
    enter(calls, CALL_SETUP);
    if (blha && !blha_start(blha, problem))
        return false;
    for (int i = 0; setups[i]; i++)
        setups[i]();
    if (blha)
        blha_set_parameters(blha);
    return true;
}

calls_t *calls_load(const plugins_t *plugins, const process_t *process, const settings_t *settings,
                    trace_t *trace, problem_t *problem) {
    calls_t *calls = NEW(calls_t, 1);
    *calls =
        (calls_t){.plugins = plugins, .process = process, .settings = settings, .trace = trace};
    const bool loaded = load_all(calls, problem);
    leave(calls);
    if (!loaded) {
        free(calls);
        return NULL;
    }
    const bool plain = calls->subtraction || plugins->reference;
    calls->code = (code_t){.real = call_real,
                           .subtraction = plain ? call_subtraction : NULL,
                           .terms = plain ? NULL : call_terms,
                           .integrated = calls->integrated ? call_integrated : NULL,
                           .has_fractions = calls->fractions != NULL};
    calls->size = layout_size(&plugins->layout, process);
    calls->p = NEW(quadruple_t, MAX_NUMBERS + SLACK);
    calls->values = NEW(quadruple_t, CODE_MAX_TERMS + MAX_ELEMENT + SLACK);
    calls->mapped = NEW(quadruple_t, (size_t)(CODE_MAX_TERMS + SLACK) * calls->size);
    return calls;
}
