/* Times ways of evaluating one program on the same points, and checks that they agree. */
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include "core/compiler/backend/bigfloat.h"
#include "core/compiler/lang/formulas.h"
#include "core/compiler/vector/batch.h"
#include "tests/bench/baselines.h"
#include "verify/library/include/antverify.h"

/* Not a power of two, whose columns would all compete for the same cache lines. */
enum { TIMING_POINTS = 992, TIMING_MAX_COLUMNS = 64, TIMING_BITS = 200 };

/* The points, in the layout that suits each method. */
typedef struct {
    const baseline_t *baseline;
    const program_t *program;
    double *rows, *columns;
    float128_t *quad_rows;
} dataset_t;

/* `rows` holds the inputs of each point in turn; the dataset takes it. */
dataset_t dataset_of(const baseline_t *baseline, const program_t *program, double *rows);

/* Compiles the baseline's formula into `program`, and draws its variables. */
dataset_t dataset_of_formula(program_t *program, const formulas_t *formulas,
                             const baseline_t *baseline);
void dataset_clear(dataset_t *dataset);

typedef enum {
    METHOD_SCALAR,   /* the baseline in double */
    METHOD_QUAD,     /* in __float128 */
    METHOD_BARE,     /* as bare MPFR calls */
    METHOD_LIBRARY,  /* ant_eval_batch of `formula` */
    METHOD_BATCH,    /* batch_run of `batch` */
    METHOD_PAIRS,    /* batch_run_dd of `batch` */
    METHOD_BIGFLOAT, /* bigfloat_run */
} method_kind_t;

typedef struct {
    method_kind_t kind;
    const dataset_t *dataset;
    const ant_formula *formula;
    const batch_t *batch;
} method_t;

/* The least processor time of many timings, in nanoseconds a point. The two take turns, so that a
 * change of load or of clock speed meets both. */
void timing_compare(double nanoseconds[2], method_t first, method_t second);

/* How often one pass of bigfloat_run asks for memory. */
long timing_allocations(const dataset_t *dataset);

#endif
