#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/program/compose.h"
#include "core/physics/loop/loop.h"
#include "core/physics/process/notation.h"
#include "core/physics/tree/tree.h"
#include "tests/bench/bench.h"
#include "tests/bench/timing.h"
#include "tests/support/points.h"

#include <sys/resource.h>
#include <time.h>

/* With what MadGraph's code at -O3 takes for a point, in evaluations of a scalar A4. */
static const struct {
    const char *process;
    double madgraph;
} TREES[] = {{"u u~ > e+ e- g g", 250},
             {"g g > t t~ g", 470},
             {"u u~ > e+ e- g g g", 1850},
             {"g g > g g g g", 16000}};

static const char *const LOOPS[] = {"u g > w+ d", "u g > e+ ve d", "e- g > e- u u~"};

static dataset_t tree_dataset(const baseline_t *name, const program_t *program,
                              const process_t *process) {
    double(*p)[4] = (double(*)[4])NEW(double, program->input_count *TIMING_POINTS);
    gsl_rng *rng = random_stream(1, name->name, 0);
    for (int k = 0; k < TIMING_POINTS; k++)
        test_point(p + (ptrdiff_t)k * process->count, process, 1000, rng);
    gsl_rng_free(rng);
    return dataset_of(name, program, *p);
}

static void bench_points(bench_t *bench, const dataset_t *a4, method_t method, const char *label,
                         double target) {
    double times[2];
    timing_compare(times, (method_t){.kind = METHOD_SCALAR, .dataset = a4}, method);
    bench_figure(bench, label, times[1] / times[0], "x", target > 0 ? AT_MOST : NO_TARGET, target,
                 "%.0f ns against %.1f ns", times[1], times[0]);
}

static void bench_tree(bench_t *bench, const formulas_t *formulas, const dataset_t *a4,
                       const char *text, double madgraph) {
    problem_t problem;
    process_t process;
    brackets_t brackets;
    program_t program = {0};
    const clock_t start = clock();
    if (!notation_parse(&process, &brackets, text, &problem) ||
        !tree_compile(&program, formulas, &process, NULL, &problem))
        bench_abandon(text, problem.message);
    batch_t *batch = batch_new(&program, isa_default());
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    bench_heading(text);
    bench_figure(bench, "building", seconds, "s", AT_MOST, 2, "%zu instructions", program.length);
    bench_figure(bench, "memory", (double)usage.ru_maxrss / 1024, "MB", AT_MOST, 500,
                 "the most that the benchmark has held");
    const baseline_t name = {.name = text};
    dataset_t dataset = tree_dataset(&name, &program, &process);
    bench_points(bench, a4, (method_t){.kind = METHOD_BATCH, .dataset = &dataset, .batch = batch},
                 "double, over a scalar A4", madgraph / 5);
    bench_points(bench, a4, (method_t){.kind = METHOD_PAIRS, .dataset = &dataset, .batch = batch},
                 "double-double, over a scalar A4", madgraph);
    dataset_clear(&dataset);
    batch_free(batch);
    program_clear(&program);
}

/* A million points a second are some 20 evaluations of a scalar A4 for each. */
static void bench_loop(bench_t *bench, const formulas_t *formulas, const dataset_t *a4,
                       const char *text) {
    problem_t problem;
    process_t born;
    program_t program = {0};
    compiler_t compiler = {.program = &program, .formulas = formulas, .problem = &problem};
    couplings_t couplings;
    if (!process_parse(&born, text, &problem) || !couplings_derive(&couplings, &compiler, NULL))
        bench_abandon(text, problem.message);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(&program, momenta, 'p', born.count);
    program_output(&program, loop_finite(&compiler, &born, momenta, &couplings, couplings.MZ2,
                                         node_integer(&program, PDG_BOTTOM)));
    if (compiler.failed)
        bench_abandon(text, problem.message);
    program_prune(&program);
    batch_t *batch = batch_new(&program, isa_default());
    char *heading = text_format("%s at one loop: %zu instructions", text, program.length);
    bench_heading(heading);
    free(heading);
    const baseline_t name = {.name = text};
    dataset_t dataset = tree_dataset(&name, &program, &born);
    bench_points(bench, a4, (method_t){.kind = METHOD_BATCH, .dataset = &dataset, .batch = batch},
                 "double, over a scalar A4", 20);
    bench_points(bench, a4, (method_t){.kind = METHOD_PAIRS, .dataset = &dataset, .batch = batch},
                 "double-double, over a scalar A4", 0);
    dataset_clear(&dataset);
    batch_free(batch);
    program_clear(&program);
}

void bench_trees(bench_t *bench) {
    problem_t problem;
    formulas_t *formulas = formulas_builtin(&problem);
    if (!formulas)
        bench_abandon("the built-in formulas", problem.message);
    program_t program = {0};
    dataset_t a4 = dataset_of_formula(&program, formulas, &baseline_a4);
    for (size_t i = 0; i < COUNT_OF(TREES); i++)
        bench_tree(bench, formulas, &a4, TREES[i].process, TREES[i].madgraph);
    for (size_t i = 0; i < COUNT_OF(LOOPS); i++)
        bench_loop(bench, formulas, &a4, LOOPS[i]);
    dataset_clear(&a4);
    program_clear(&program);
    formulas_free(formulas);
}
