#include "tests/bench/race.h"

#include "core/base/memory.h"
#include "tests/bench/bench.h"

#include <math.h>
#include <time.h>

enum { LAPS = 40, LAP_NANOSECONDS = 500000, SLOW_POINTS = 64 };

course_t course_of(const baseline_t *baseline, const program_t *program, double *rows) {
    const size_t inputs = program->input_count;
    if (inputs > RACE_MAX_COLUMNS || program->output_count > RACE_MAX_COLUMNS)
        bench_abandon(baseline->name, "too many inputs or outputs");
    course_t course = {baseline, program, NULL, NEW(double, inputs *RACE_POINTS),
                       NEW(float128_t, inputs * RACE_POINTS)};
    course.rows = rows;
    for (size_t i = 0; i < inputs * RACE_POINTS; i++) {
        course.columns[i % inputs * RACE_POINTS + i / inputs] = rows[i];
        course.quad_rows[i] = rows[i];
    }
    return course;
}

void course_clear(course_t *course) {
    free(course->rows);
    free(course->columns);
    free(course->quad_rows);
}

/* A runner with its storage. The first column of `outputs` is the first output of each point. */
typedef struct {
    runner_t runner;
    size_t points;
    double *outputs;
    bigfloat_run_t floats;
} lane_t;

static void lane_init(lane_t *lane, runner_t runner) {
    const bool slow = runner.kind == RUNNER_BARE || runner.kind == RUNNER_BIGFLOAT;
    const program_t *program = runner.course->program;
    *lane = (lane_t){runner,
                     slow ? SLOW_POINTS : RACE_POINTS,
                     NEW(double, 2 * program->output_count * RACE_POINTS),
                     {0}};
    bigfloat_run_init(&lane->floats, program, RACE_BITS);
}

static void lane_clear(lane_t *lane) {
    free(lane->outputs);
    bigfloat_run_clear(&lane->floats);
}

/* In a pruned program the inputs are the first instructions. */
static void run_floats(lane_t *lane) {
    const course_t *course = lane->runner.course;
    const size_t inputs = course->program->input_count;
    const bool bare = lane->runner.kind == RUNNER_BARE;
    for (size_t k = 0; k < lane->points; k++) {
        for (size_t i = 0; i < inputs; i++)
            mpfr_set_d((bare ? lane->floats.values : lane->floats.inputs) + i,
                       course->rows[k * inputs + i], MPFR_RNDN);
        if (bare)
            course->baseline->in_mpfr(lane->floats.values);
        else
            bigfloat_run(&lane->floats);
        lane->outputs[k] = mpfr_get_d(bigfloat_output(&lane->floats, 0), MPFR_RNDN);
    }
}

static void run_pairs(const lane_t *lane) {
    const course_t *course = lane->runner.course;
    const double *in[2 * RACE_MAX_COLUMNS] = {NULL};
    double *out[2 * RACE_MAX_COLUMNS];
    for (size_t i = 0; i < course->program->input_count; i++)
        in[2 * i] = course->columns + i * RACE_POINTS;
    for (size_t j = 0; j < 2 * course->program->output_count; j++)
        out[j] = lane->outputs + j * RACE_POINTS;
    batch_run_dd(lane->runner.batch, out, in, RACE_POINTS);
}

static void run_once(lane_t *lane) {
    const course_t *course = lane->runner.course;
    const size_t inputs = course->program->input_count;
    float128_t quads[RACE_MAX_COLUMNS];
    switch (lane->runner.kind) {
    case RUNNER_SCALAR:
        for (size_t k = 0; k < RACE_POINTS; k++)
            course->baseline->in_double(lane->outputs + k, course->rows + k * inputs);
        break;
    case RUNNER_QUAD:
        for (size_t k = 0; k < RACE_POINTS; k++) {
            course->baseline->in_quad(quads, course->quad_rows + k * inputs);
            lane->outputs[k] = (double)quads[0];
        }
        break;
    case RUNNER_LIBRARY:
        ant_eval_batch(lane->runner.formula, lane->outputs, course->columns, RACE_POINTS);
        break;
    case RUNNER_PAIRS:
        run_pairs(lane);
        break;
    case RUNNER_BARE:
    case RUNNER_BIGFLOAT:
        run_floats(lane);
        break;
    }
}

static double thread_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static double time_runs(lane_t *lane, long runs) {
    const double start = thread_nanoseconds();
    for (long run = 0; run < runs; run++)
        run_once(lane);
    return (thread_nanoseconds() - start) / (double)runs;
}

void race(double nanoseconds[2], runner_t first, runner_t second) {
    lane_t lanes[2];
    long runs[2];
    for (int i = 0; i < 2; i++) {
        lane_init(lanes + i, i ? second : first);
        run_once(lanes + i);
        runs[i] = 1 + (long)(LAP_NANOSECONDS / fmax(time_runs(lanes + i, 1), 100));
        nanoseconds[i] = INFINITY;
    }
    for (int lap = 0; lap < LAPS; lap++)
        for (int i = 0; i < 2; i++)
            nanoseconds[i] =
                fmin(nanoseconds[i], time_runs(lanes + i, runs[i]) / (double)lanes[i].points);
    for (size_t k = 0; first.course == second.course && k < lanes[0].points; k++)
        if (!(fabs(lanes[0].outputs[k] - lanes[1].outputs[k]) < 1e-9 * fabs(lanes[0].outputs[k])))
            bench_abandon(first.course->baseline->name, "the result is not the baseline's");
    lane_clear(lanes);
    lane_clear(lanes + 1);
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

long race_allocations(const course_t *course) {
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(counted_allocate, counted_resize, NULL);
    lane_t lane;
    allocations = 0;
    lane_init(&lane, (runner_t){.kind = RUNNER_BIGFLOAT, .course = course});
    if (allocations == 0)
        bench_abandon("MPFR", "its allocations are not being counted");
    allocations = 0;
    run_once(&lane);
    const long counted = allocations;
    lane_clear(&lane);
    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(NULL, NULL, NULL);
    return counted;
}
