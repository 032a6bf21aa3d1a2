/* Times ways of evaluating one program on the same points, and checks that they agree. */
#ifndef TESTS_BENCH_RACE_H
#define TESTS_BENCH_RACE_H

#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/vector/batch.h"
#include "tests/bench/baselines.h"
#include "verify/library/include/antverify.h"

/* Not a power of two, whose columns would all compete for the same cache lines. */
enum { RACE_POINTS = 992, RACE_MAX_COLUMNS = 64, RACE_BITS = 200 };

/* The points, in the layout that suits each runner. */
typedef struct {
    const baseline_t *baseline;
    const program_t *program;
    double *rows, *columns;
    float128_t *quad_rows;
} course_t;

/* `rows` holds the inputs of each point in turn; the course takes it. */
course_t course_of(const baseline_t *baseline, const program_t *program, double *rows);
void course_clear(course_t *course);

typedef enum {
    RUNNER_SCALAR,   /* the baseline in double */
    RUNNER_QUAD,     /* in __float128 */
    RUNNER_BARE,     /* as bare MPFR calls */
    RUNNER_LIBRARY,  /* ant_eval_batch of `formula` */
    RUNNER_PAIRS,    /* batch_run_dd of `batch` */
    RUNNER_BIGFLOAT, /* bigfloat_run */
} runner_kind_t;

typedef struct {
    runner_kind_t kind;
    const course_t *course;
    const ant_formula *formula;
    const batch_t *batch;
} runner_t;

/* The least processor time of many laps, in nanoseconds a point. The two take turns, so that a
 * change of load or of clock speed meets both. */
void race(double nanoseconds[2], runner_t first, runner_t second);

/* How often a lap of bigfloat_run asks for memory. */
long race_allocations(const course_t *course);

#endif
