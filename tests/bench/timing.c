#include "tests/bench/timing.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/compiler/lang/compile.h"
#include "tests/bench/bench.h"

#include <math.h>
#include <time.h>

/* A choice: a timing is long against the clock's step, and short enough to escape interruptions. */
enum { TIMINGS = 40, TIMING_NANOSECONDS = 500000, SLOW_POINTS = 64 };

dataset_t dataset_of(const baseline_t *baseline, const program_t *program, double *rows) {
    const size_t inputs = program->input_count;
    if (inputs > TIMING_MAX_COLUMNS || program->output_count > TIMING_MAX_COLUMNS)
        bench_abandon(baseline->name, "too many inputs or outputs");
    dataset_t dataset = {baseline, program, NULL, NEW(double, inputs *TIMING_POINTS),
                         NEW(float128_t, inputs * TIMING_POINTS)};
    dataset.rows = rows;
    for (size_t i = 0; i < inputs * TIMING_POINTS; i++) {
        dataset.columns[i % inputs * TIMING_POINTS + i / inputs] = rows[i];
        dataset.quad_rows[i] = rows[i];
    }
    return dataset;
}

dataset_t dataset_of_formula(program_t *program, const formulas_t *formulas,
                             const baseline_t *baseline) {
    problem_t problem;
    if (!compile_formula(program, formulas, baseline->name, &problem))
        bench_abandon(baseline->name, problem.message);
    double *rows = NEW(double, program->input_count *TIMING_POINTS);
    gsl_rng *rng = random_stream(1, baseline->name, 0);
    for (size_t i = 0; i < program->input_count * TIMING_POINTS; i++)
        rows[i] = random_between(rng, 0.1, 0.9);
    gsl_rng_free(rng);
    return dataset_of(baseline, program, rows);
}

void dataset_clear(dataset_t *dataset) {
    free(dataset->rows);
    free(dataset->columns);
    free(dataset->quad_rows);
}

/* A method with its storage. The first column of `outputs` is the first output of each point. */
typedef struct {
    method_t method;
    size_t points;
    double *outputs;
    bigfloat_run_t floats;
} trial_t;

static void trial_init(trial_t *trial, method_t method) {
    const bool slow = method.kind == METHOD_BARE || method.kind == METHOD_BIGFLOAT;
    const program_t *program = method.dataset->program;
    *trial = (trial_t){method,
                       slow ? SLOW_POINTS : TIMING_POINTS,
                       NEW(double, 2 * program->output_count * TIMING_POINTS),
                       {0}};
    bigfloat_run_init(&trial->floats, program, TIMING_BITS);
}

static void trial_clear(trial_t *trial) {
    free(trial->outputs);
    bigfloat_run_clear(&trial->floats);
}

/* In a pruned program the inputs are the first instructions. */
static void run_floats(trial_t *trial) {
    const dataset_t *dataset = trial->method.dataset;
    const size_t inputs = dataset->program->input_count;
    const bool bare = trial->method.kind == METHOD_BARE;
    for (size_t k = 0; k < trial->points; k++) {
        for (size_t i = 0; i < inputs; i++)
            mpfr_set_d((bare ? trial->floats.values : trial->floats.inputs) + i,
                       dataset->rows[k * inputs + i], MPFR_RNDN);
        if (bare)
            dataset->baseline->in_mpfr(trial->floats.values);
        else
            bigfloat_run(&trial->floats);
        trial->outputs[k] = mpfr_get_d(bigfloat_output(&trial->floats, 0), MPFR_RNDN);
    }
}

static void run_batch(const trial_t *trial, size_t parts) {
    const dataset_t *dataset = trial->method.dataset;
    const double *in[2 * TIMING_MAX_COLUMNS] = {NULL};
    double *out[2 * TIMING_MAX_COLUMNS];
    for (size_t i = 0; i < dataset->program->input_count; i++)
        in[parts * i] = dataset->columns + i * TIMING_POINTS;
    for (size_t j = 0; j < parts * dataset->program->output_count; j++)
        out[j] = trial->outputs + j * TIMING_POINTS;
    (parts == 1 ? batch_run : batch_run_dd)(trial->method.batch, out, in, TIMING_POINTS);
}

static void run_once(trial_t *trial) {
    const dataset_t *dataset = trial->method.dataset;
    const size_t inputs = dataset->program->input_count;
    float128_t quads[TIMING_MAX_COLUMNS];
    switch (trial->method.kind) {
    case METHOD_SCALAR:
        for (size_t k = 0; k < TIMING_POINTS; k++)
            dataset->baseline->in_double(trial->outputs + k, dataset->rows + k * inputs);
        break;
    case METHOD_QUAD:
        for (size_t k = 0; k < TIMING_POINTS; k++) {
            dataset->baseline->in_quad(quads, dataset->quad_rows + k * inputs);
            trial->outputs[k] = (double)quads[0];
        }
        break;
    case METHOD_LIBRARY:
        ant_eval_batch(trial->method.formula, trial->outputs, dataset->columns, TIMING_POINTS);
        break;
    case METHOD_BATCH:
    case METHOD_PAIRS:
        run_batch(trial, trial->method.kind == METHOD_BATCH ? 1 : 2);
        break;
    case METHOD_BARE:
    case METHOD_BIGFLOAT:
        run_floats(trial);
        break;
    }
}

static double thread_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static double time_runs(trial_t *trial, long runs) {
    const double start = thread_nanoseconds();
    for (long run = 0; run < runs; run++)
        run_once(trial);
    return (thread_nanoseconds() - start) / (double)runs;
}

/* A tree has no baseline of its own, so it is compared with its program before any optimising. */
static void compare_with_program(const trial_t *trial) {
    const dataset_t *dataset = trial->method.dataset;
    double_run_t run;
    double_run_init(&run, dataset->program);
    for (size_t k = 0; k < SLOW_POINTS; k++) {
        double value = 0;
        double_run(&run, &value, dataset->rows + k * dataset->program->input_count);
        if (!(fabs(trial->outputs[k] - value) < 1e-9 * fabs(value)))
            bench_abandon(dataset->baseline->name, "the result is not the program's");
    }
    double_run_clear(&run);
}

void timing_compare(double nanoseconds[2], method_t first, method_t second) {
    trial_t trials[2];
    long runs[2];
    for (int i = 0; i < 2; i++) {
        trial_init(trials + i, i ? second : first);
        run_once(trials + i);
        runs[i] = 1 + (long)(TIMING_NANOSECONDS / fmax(time_runs(trials + i, 1), 100));
        nanoseconds[i] = INFINITY;
    }
    for (int timing = 0; timing < TIMINGS; timing++)
        for (int i = 0; i < 2; i++)
            nanoseconds[i] =
                fmin(nanoseconds[i], time_runs(trials + i, runs[i]) / (double)trials[i].points);
    for (size_t k = 0; first.dataset == second.dataset && k < trials[0].points; k++)
        if (!(fabs(trials[0].outputs[k] - trials[1].outputs[k]) <
              1e-9 * fabs(trials[0].outputs[k])))
            bench_abandon(first.dataset->baseline->name, "the result is not the baseline's");
    if (!second.dataset->baseline->in_double)
        compare_with_program(trials + 1);
    trial_clear(trials);
    trial_clear(trials + 1);
}

/* GMP's hooks take no argument of the caller's. */
static long allocations;

static void *counted_allocate(size_t size) {
    allocations++;
    return malloc(size);
}

static void *counted_resize(void *block, size_t old_size, size_t size) {
    (void)old_size;
    allocations++;
    return realloc(block, size);
}

long timing_allocations(const dataset_t *dataset) {
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(counted_allocate, counted_resize, NULL);
    trial_t trial;
    allocations = 0;
    trial_init(&trial, (method_t){.kind = METHOD_BIGFLOAT, .dataset = dataset});
    if (allocations == 0)
        bench_abandon("MPFR", "its allocations are not being counted");
    allocations = 0;
    run_once(&trial);
    const long counted = allocations;
    trial_clear(&trial);
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(NULL, NULL, NULL);
    return counted;
}
