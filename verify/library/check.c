#include "verify/library/library.h"

#include "core/base/memory.h"
#include "verify/library/plan.h"

#include <string.h>

enum { MAX_COMPONENTS = 4 * PROCESS_MAX_PARTICLES };

_Static_assert((int)ANT_MAX_TERMS <= (int)EXTERNAL_MAX_TERMS, "every term must find room");

/* The user's functions, which work in double, behind those that the scanner calls. */
typedef struct {
    ant_function *real, *subtraction;
    ant_terms_function *terms;
    void *data;
    size_t components;
    double p[MAX_COMPONENTS];
    double values[ANT_MAX_TERMS];
    double mapped[ANT_MAX_TERMS * MAX_COMPONENTS];
} callbacks_t;

static const double *rounded(callbacks_t *callbacks, const quadruple_t *p) {
    for (size_t i = 0; i < callbacks->components; i++)
        callbacks->p[i] = (double)p[i];
    return callbacks->p;
}

static quadruple_t call(callbacks_t *callbacks, ant_function *function, const quadruple_t *p) {
    double value = 0;
    function(rounded(callbacks, p), &value, callbacks->data);
    return value;
}

static quadruple_t call_real(void *callbacks, const quadruple_t *p) {
    return call(callbacks, ((callbacks_t *)callbacks)->real, p);
}

static quadruple_t call_subtraction(void *callbacks, const quadruple_t *p) {
    return call(callbacks, ((callbacks_t *)callbacks)->subtraction, p);
}

/* The arrays are zero at each call. A count out of range is the scanner's to refuse. */
static void call_terms(void *context, const quadruple_t *p, external_terms_t *terms) {
    callbacks_t *callbacks = context;
    terms->count = 0;
    callbacks->terms(rounded(callbacks, p), &terms->count, callbacks->values, callbacks->mapped,
                     callbacks->data);
    for (int t = 0; t < terms->count && t < ANT_MAX_TERMS; t++) {
        double *mapped = callbacks->mapped + (size_t)t * callbacks->components;
        terms->values[t] = callbacks->values[t];
        for (size_t i = 0; i < callbacks->components; i++)
            terms->mapped[t][i] = mapped[i];
        callbacks->values[t] = 0;
        memset(mapped, 0, callbacks->components * sizeof *mapped);
    }
}

static void describe(text_t *report, const limit_t *limit, const external_result_t *result) {
    text_t notes = {0};
    char *name = limit_name(limit), *rest = NULL;
    text_append(report, "%s %s: ", verdict_name(result->verdict), name);
    external_describe(report, &notes, result);
    text_append(report, "\n");
    for (char *note = notes.data ? strtok_r(notes.data, "\n", &rest) : NULL; note;
         note = strtok_r(NULL, "\n", &rest))
        text_append(report, "    %s\n", note);
    free(notes.data);
    free(name);
}

static int judge(ant_context *context, const external_plan_t *plan, const external_code_t *code) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, &plan->process, plan->unresolved);
    external_result_t *result = NEW(external_result_t, 1);
    text_t report = {0};
    verdict_t verdict = count > 0 ? VERDICT_PASS : VERDICT_INCONCLUSIVE;
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        ok = external_check(result, plan, code, limits + i, &context->problem);
        if (!ok)
            break;
        describe(&report, limits + i, result);
        verdict = verdict_both(verdict, result->verdict);
    }
    free(context->report); /* a callback may have used the context */
    context->report = ok ? text_take(&report) : NULL;
    free(report.data);
    free(result);
    free(limits);
    return !ok                       ? ANT_ERROR
           : verdict == VERDICT_PASS ? ANT_OK
           : verdict == VERDICT_FAIL ? ANT_FAIL
                                     : ANT_INCONCLUSIVE;
}

static int check(ant_context *context, const char *process, const char *settings,
                 ant_function *real, ant_function *subtraction, ant_terms_function *terms,
                 void *data) {
    external_plan_t plan;
    if (!library_begin(context, process, settings) ||
        !library_plan(&plan, process, settings, &context->problem))
        return ANT_ERROR;
    if (!real || (!subtraction && !terms)) {
        problem_set(&context->problem, "a callback is NULL");
        return ANT_ERROR;
    }
    callbacks_t *callbacks = NEW(callbacks_t, 1);
    callbacks->real = real;
    callbacks->subtraction = subtraction;
    callbacks->terms = terms;
    callbacks->data = data;
    callbacks->components = 4 * (size_t)plan.process.count;
    const external_code_t code = {call_real, subtraction ? call_subtraction : NULL,
                                  terms ? call_terms : NULL, callbacks};
    const int status = judge(context, &plan, &code);
    free(callbacks);
    return status;
}

int ant_check(ant_context *context, const char *process, const char *settings, ant_function *real,
              ant_function *subtraction, void *data) {
    return check(context, process, settings, real, subtraction, NULL, data);
}

int ant_check_terms(ant_context *context, const char *process, const char *settings,
                    ant_function *real, ant_terms_function *terms, void *data) {
    return check(context, process, settings, real, NULL, terms, data);
}
