#include "verify/plugin/harness.h"

#include "core/base/memory.h"

#include <math.h>
#include <string.h>

enum { SETUP_PATIENCE = 3, PATIENCE_AFTER_A_HANG = 10, LAST_LINES = 3 };

typedef enum { JOB_LOAD, JOB_CHECK, JOB_LOOP, JOB_BALANCE } job_t;

typedef struct {
    job_t job;
    code_task_t task;
    bool has_factors;
    double factors[CODE_MAX_TERMS];
    loop_call_t loop;
    balance_setup_t setup;
    balance_t balance;
    bool ok;
    problem_t problem;
    code_result_t result;
    trace_t trace; /* last: code that writes too many names runs into nothing of ours */
} shared_t;

struct harness {
    worker_t worker;
    const plugins_t *plugins;
    const process_t *process;
    const settings_t *settings;
    double timeout;
    bool has_hung, cannot_start;
    shared_t *shared;
    calls_t *calls; /* in the child alone */
};

static bool serve_check(harness_t *harness, shared_t *shared) {
    settings_t settings = *harness->settings;
    code_t *code = calls_code(harness->calls);
    code->factors = shared->has_factors ? shared->factors : NULL;
    if (shared->has_factors)
        settings.seed = ~settings.seed;
    return code_check(&shared->result, code, harness->process, &shared->task, &settings,
                      &shared->problem);
}

static void serve_balance(harness_t *harness, shared_t *shared) {
    balance_measure(&shared->balance, calls_code(harness->calls), harness->process,
                    harness->settings, &shared->setup);
}

static void serve(worker_t *worker) {
    harness_t *harness = (harness_t *)worker;
    shared_t *shared = harness->shared;
    if (shared->job == JOB_LOAD)
        harness->calls = calls_load(harness->plugins, harness->process, harness->settings,
                                    &shared->trace, &shared->problem);
    else if (shared->job == JOB_LOOP)
        calls_loop(&shared->loop, harness->calls);
    else if (shared->job == JOB_BALANCE)
        serve_balance(harness, shared);
    shared->ok = shared->job == JOB_CHECK ? serve_check(harness, shared) : harness->calls != NULL;
}

harness_t *harness_new(const plugins_t *plugins, const process_t *process,
                       const settings_t *settings, double timeout, problem_t *problem) {
    shared_t *shared = worker_share(sizeof *shared);
    if (!shared) {
        problem_set(problem, "there is no memory to share with the plug-in");
        return NULL;
    }
    harness_t *harness = NEW(harness_t, 1);
    *harness = (harness_t){.plugins = plugins,
                           .process = process,
                           .settings = settings,
                           .timeout = timeout,
                           .shared = shared};
    harness->worker = (worker_t){.serve = serve, .pulse = &shared->trace.pulse};
    return harness;
}

char *harness_finish(harness_t *harness) {
    worker_stop(&harness->worker);
    const text_t *output = &harness->worker.first_output;
    const size_t size = harness->worker.output_size;
    if (!output->length)
        return text_copy("");
    return text_format("the plug-in printed %zu bytes%s:\n%s%s", size,
                       size > output->length ? ", starting with" : "", output->data,
                       text_ends_with(output->data, "\n") ? "" : "\n");
}

void harness_free(harness_t *harness) {
    if (!harness)
        return;
    worker_clear(&harness->worker);
    worker_unshare(harness->shared, sizeof *harness->shared);
    free(harness);
}

static harness_status_t submit(harness_t *harness, job_t job, double timeout, problem_t *problem) {
    shared_t *shared = harness->shared;
    shared->job = job;
    const worker_status_t status = worker_call(&harness->worker, timeout);
    harness->has_hung |= status == WORKER_HUNG;
    if (status != WORKER_ANSWERED)
        return HARNESS_LOST;
    if (shared->ok)
        return HARNESS_DONE;
    problem_set(problem, "%.*s", (int)sizeof problem->message - 1, shared->problem.message);
    return HARNESS_REFUSED;
}

/* Code that has hung once may hang in every limit. The run can no longer pass, so waiting less
 * costs no verdict. */
static harness_status_t run(harness_t *harness, job_t job, problem_t *problem) {
    if (harness->cannot_start)
        return HARNESS_LOST;
    if (!harness->worker.child) {
        const harness_status_t status =
            submit(harness, JOB_LOAD, SETUP_PATIENCE * harness->timeout, problem);
        harness->cannot_start = status == HARNESS_LOST;
        if (status != HARNESS_DONE)
            return status;
    }
    double timeout = harness->timeout;
    if (harness->has_hung && timeout > 1)
        timeout = fmax(timeout / PATIENCE_AFTER_A_HANG, 1);
    return submit(harness, job, timeout, problem);
}

harness_status_t harness_check(code_result_t *result, harness_t *harness, const code_task_t *task,
                               const double *factors, problem_t *problem) {
    harness->shared->task = *task;
    harness->shared->has_factors = factors != NULL;
    if (factors)
        memcpy(harness->shared->factors, factors, sizeof harness->shared->factors);
    const harness_status_t status = run(harness, JOB_CHECK, problem);
    if (status == HARNESS_DONE)
        *result = harness->shared->result;
    return status;
}

harness_status_t harness_loop(loop_call_t *call, harness_t *harness, problem_t *problem) {
    harness->shared->loop = *call;
    const harness_status_t status = run(harness, JOB_LOOP, problem);
    *call = harness->shared->loop;
    return status;
}

harness_status_t harness_balance(balance_t *balance, harness_t *harness,
                                 const balance_setup_t *setup, problem_t *problem) {
    harness->shared->setup = *setup;
    const harness_status_t status = run(harness, JOB_BALANCE, problem);
    *balance = harness->shared->balance;
    return status;
}

static void note_last_words(outcome_t *outcome, const char *output) {
    const char *lines[LAST_LINES] = {0};
    for (const char *line = output + strspn(output, "\n "); *line; line += strspn(line, "\n ")) {
        memmove(lines, lines + 1, sizeof lines - sizeof *lines);
        lines[LAST_LINES - 1] = line;
        line += strcspn(line, "\n");
    }
    for (int i = 0; i < LAST_LINES; i++)
        if (lines[i])
            outcome_note(outcome, "it printed: %.*s", (int)strcspn(lines[i], "\n"), lines[i]);
}

void harness_explain(outcome_t *outcome, const harness_t *harness) {
    static const char *const subjects[] = {
        "the worker",      "loading the library", "the set-up",          "the real part",
        "the subtraction", "the virtual part",    "the integrated terms"};
    const trace_t *trace = &harness->shared->trace;
    const call_t call = trace->call < COUNT_OF(subjects) ? trace->call : CALL_NONE;
    outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_NUMERICAL, "%s %s", subjects[call],
                harness->worker.ending);
    if (call == CALL_NONE)
        outcome_note(outcome, "that was between calls: the code may write outside its arguments");
    if (call >= CALL_REAL)
        outcome_note_momenta(outcome, harness->process, trace->momenta);
    note_last_words(outcome, harness->worker.last_output);
}

char *harness_term_name(const harness_t *harness, int term) {
    if (harness->plugins->builtin_terms)
        return text_format("term %d %s", term + 1,
                           builtin_term_name(harness->plugins->builtin_terms, term));
    const char *name = harness->shared->trace.names[term];
    size_t length = 0;
    while (length < TERM_NAME_LENGTH && (unsigned char)name[length] >= ' ')
        length++;
    while (length && name[length - 1] == ' ') /* Fortran pads with blanks */
        length--;
    return text_format("term %d%s%.*s", term + 1, length ? " " : "", (int)length, name);
}
