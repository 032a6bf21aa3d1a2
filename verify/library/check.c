#include "verify/library/library.h"

#include "core/base/memory.h"
#include "limits/numeric/code.h"

#include <string.h>

enum { MAX_COMPONENTS = 4 * PROCESS_MAX_PARTICLES };

_Static_assert((int)ANT_MAX_TERMS <= (int)CODE_MAX_TERMS, "every term must find room");

/* The user's functions, which work in double, behind those that the scanner calls. */
typedef struct {
    code_t code;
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

static quadruple_t call_real(code_t *code, const quadruple_t *p) {
    return call((callbacks_t *)code, ((callbacks_t *)code)->real, p);
}

static quadruple_t call_subtraction(code_t *code, const quadruple_t *p) {
    return call((callbacks_t *)code, ((callbacks_t *)code)->subtraction, p);
}

/* The arrays are zero at each call. A count out of range is the scanner's to refuse. */
static void call_terms(code_t *code, const quadruple_t *p, code_terms_t *terms) {
    callbacks_t *callbacks = (callbacks_t *)code;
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

static void describe(text_t *report, const code_task_t *task, const code_result_t *result) {
    text_t notes = {0};
    char *rest = NULL;
    text_append(report,
                "%s %s: ", result->wording.skipped ? "skipped" : verdict_name(result->verdict),
                code_task_name(task).text);
    code_describe(report, &notes, result);
    text_append(report, "\n");
    for (char *note = notes.data ? strtok_r(notes.data, "\n", &rest) : NULL; note;
         note = strtok_r(NULL, "\n", &rest))
        text_append(report, "    %s\n", note);
    free(notes.data);
}

static int judge(ant_context *context, code_t *code, const process_t *process,
                 const settings_t *settings) {
    size_t count = 0;
    code_task_t *tasks = code_tasks(&count, process, settings, code->terms != NULL);
    code_result_t *result = NEW(code_result_t, 1);
    text_t report = {0};
    verdict_t verdict = VERDICT_PASS;
    size_t done = 0;
    for (; done < count; done++) {
        if (!code_task_must_wait(result, tasks + done, verdict) &&
            !code_check(result, code, process, tasks + done, settings, &context->problem))
            break;
        describe(&report, tasks + done, result);
        verdict = result->wording.skipped ? verdict : verdict_both(verdict, result->verdict);
    }
    free(context->report); /* a callback may have used the context */
    context->report = done == count ? text_take(&report) : NULL;
    free(report.data);
    free(result);
    free(tasks);
    return done == count ? library_status(verdict) : ANT_ERROR;
}

static bool read_switch(bool *on, const char *name, const char *text, problem_t *problem) {
    *on = text_equal(text, "1");
    return *on || text_equal(text, "0") || FAIL(problem, "%s is 0 or 1, not '%.40s'", name, text);
}

/* Any name but a setting's must be one of the process's particles. */
static bool read_setting(settings_t *settings, process_t *process, const char *name,
                         const char *text, problem_t *problem) {
    static const setting_t offered[] = {SETTING_SEED, SETTING_POINTS, SETTING_UNRESOLVED,
                                        SETTING_ENERGY, SETTING_TOLERANCE};
    if (text_equal(name, "qed"))
        return read_switch(&process->qed, name, text, problem);
    if (text_equal(name, "quasi-collinear"))
        return read_switch(&settings->quasi_collinear, name, text, problem);
    suggestion_t suggestion = {.wanted = name};
    for (size_t i = 0; i < COUNT_OF(offered); i++) {
        suggestion_offer(&suggestion, setting_name(offered[i]));
        if (!text_equal(name, setting_name(offered[i])))
            continue;
        if (!settings_read(settings, offered[i], text, problem))
            return false;
        if (offered[i] == SETTING_ENERGY)
            settings_decay_at_energy(settings, process);
        return true;
    }
    if (settings_find_massive(name, problem))
        return settings_read_mass(settings, process, name, text, problem);
    return FAIL(problem,
                "'%.60s' is neither a setting nor a boson of the process with a fixed mass%s", name,
                suggestion.hint);
}

static bool read_settings(settings_t *settings, process_t *process, const char *text,
                          problem_t *problem) {
    char *copy = text_copy(text), *rest = NULL;
    bool ok = true;
    for (char *word = strtok_r(copy, " \t", &rest); ok && word;
         word = strtok_r(NULL, " \t", &rest)) {
        char *equals = strchr(word, '=');
        if (equals)
            *equals = '\0';
        ok = equals ? read_setting(settings, process, word, equals + 1, problem)
                    : FAIL(problem, "expected name=value, but found '%.60s'", word);
    }
    free(copy);
    return ok;
}

static int check(ant_context *context, const char *process_string, const char *settings_string,
                 ant_function *real, ant_function *subtraction, ant_terms_function *terms,
                 void *data) {
    process_t process;
    settings_t settings = settings_for_code();
    if (!library_begin(context, process_string, settings_string) ||
        !process_parse(&process, process_string, &context->problem) ||
        !read_settings(&settings, &process, settings_string, &context->problem) ||
        !code_has_limits(&process, &settings, &context->problem))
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
    callbacks->components = 4 * (size_t)process.count;
    callbacks->code = (code_t){.real = call_real,
                               .subtraction = subtraction ? call_subtraction : NULL,
                               .terms = terms ? call_terms : NULL};
    const int status = judge(context, &callbacks->code, &process, &settings);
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
