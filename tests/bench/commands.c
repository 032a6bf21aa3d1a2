/* The figures of whole commands. They are in wall-clock time, and need two idle cores. */
#include "core/base/text.h"
#include "tests/bench/bench.h"
#include "verify/report/check.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define ONE_LIMIT "limits/vjet/u_ux_to_z_g_g/collinear-4-5"

typedef struct {
    double wall, processor; /* seconds */
    double megabytes;       /* resident, at the peak */
} cost_t;

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

/* Runs a shell command, and takes it. */
static cost_t cost_of(char *command) {
    const double start = omp_get_wtime();
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
        bench_abandon(command, "it failed");
    free(command);
    return (cost_t){omp_get_wtime() - start,
                    seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                    (double)usage.ru_maxrss * 1024 / 1e6};
}

/* The best of several times and the worst memory. The report is left in bench-JOBS.json. */
static cost_t cost_of_run(const bench_t *bench, const char *selector, long points, int jobs,
                          int repeats) {
    cost_t best = {INFINITY, INFINITY, 0};
    for (int repeat = 0; repeat < repeats; repeat++) {
        const cost_t cost =
            cost_of(text_format("exec '%s/antverify' run %s --points %ld --jobs %d --json "
                                "'%s/bench-%d.json' >/dev/null",
                                bench->build, selector, points, jobs, bench->build, jobs));
        best = (cost_t){fmin(best.wall, cost.wall), fmin(best.processor, cost.processor),
                        fmax(best.megabytes, cost.megabytes)};
    }
    return best;
}

/* Returns the cost with two jobs. */
static cost_t bench_jobs(bench_t *bench, const char *name, const char *selector, long points) {
    const cost_t one = cost_of_run(bench, selector, points, 1, 2);
    const cost_t two = cost_of_run(bench, selector, points, 2, 2);
    cost_of(text_format("cmp '%s/bench-1.json' '%s/bench-2.json'", bench->build, bench->build));
    bench_figure(bench, name, one.wall / two.wall, "x", AT_LEAST, 1.8,
                 "%.2f s against %.2f s; the same report", two.wall, one.wall);
    return two;
}

/* Fixed costs only lower the ratio of times, so the cost of each added point is compared too. */
static void bench_scaling(bench_t *bench, const char *selector) {
    cost_t costs[3];
    for (long i = 0, points = DEFAULT_POINTS; i < 3; i++, points *= 10)
        costs[i] = cost_of_run(bench, selector, points, 2, i < 2 ? 2 : 1);
    for (int i = 1; i < 3; i++) {
        const double factor = i == 1 ? 10 : 100;
        bench_figure(bench, i == 1 ? "time, 10 times the points" : "time, 100 times the points",
                     costs[i].processor / costs[0].processor, "x", AT_MOST, factor,
                     "%.1f s against %.1f s", costs[i].processor, costs[0].processor);
        bench_figure(bench, i == 1 ? "memory, 10 times the points" : "memory, 100 times the points",
                     costs[i].megabytes / costs[0].megabytes, "x", AT_MOST, 1.2,
                     "%.1f MB against %.1f MB", costs[i].megabytes, costs[0].megabytes);
    }
    const double early = (costs[1].processor - costs[0].processor) / 9;
    const double late = (costs[2].processor - costs[1].processor) / 90;
    bench_figure(bench, "time of an added point, late/early", late / early, "x", AT_MOST, 1.2,
                 "%.3f s against %.3f s for each %d", late, early, DEFAULT_POINTS);
}

void bench_suite(bench_t *bench) {
    bench_heading("Two jobs: speed over one");
    const cost_t suite = bench_jobs(bench, "the whole suite", "", DEFAULT_POINTS);
    const cost_t million = bench_jobs(bench, "one limit, a million points", ONE_LIMIT, 1000000);
    bench_heading("The whole suite, with two jobs");
    bench_figure(bench, "time", suite.wall, "s", AT_MOST, 10, "%.1f s of processor time",
                 suite.processor);
    bench_figure(bench, "memory", suite.megabytes, "MB", AT_MOST, 200, "resident, at the peak");
    bench_heading("More points, over the default: processor time and memory of the whole suite");
    bench_scaling(bench, "");
    const cost_t tenth = cost_of_run(bench, ONE_LIMIT, 100000, 2, 2);
    bench_heading("One limit: a million points over a hundred thousand");
    bench_figure(bench, "time", million.processor / tenth.processor, "x", AT_MOST, 11,
                 "%.2f s against %.2f s", million.processor, tenth.processor);
    bench_figure(bench, "memory", million.megabytes / tenth.megabytes, "x", AT_MOST, 1.2,
                 "%.1f MB against %.1f MB", million.megabytes, tenth.megabytes);
}

/* The baseline is timed just before each run. */
static void bench_cross_section(bench_t *bench, const char *name, const char *words,
                                double target) {
    const double a4 = bench_scalar_a4();
    const cost_t cost =
        cost_of(text_format("exec '%s/antverify' xsec %s --energy 13000 --pdf toy --ptmin 30 "
                            "muR=80.419 muF=80.419 --accuracy 1e-3 --jobs 1 >/dev/null",
                            bench->build, words));
    bench_figure(bench, name, cost.processor / a4, "", AT_MOST, target,
                 "%.1f s and %.0f MB; A4 takes %.1f ns", cost.processor, cost.megabytes, a4);
}

void bench_xsec(bench_t *bench) {
    bench_heading("W + jet at NLO to 0.1%, on one core: time in 1e9 scalar A4s");
    bench_cross_section(bench, "a stable W", "'p p > w+ j'", 1);
    bench_cross_section(bench, "with lepton cuts",
                        "'p p > e+ ve j' --lepton-ptmin 25 --missing-ptmin 25 --lepton-etamax 2.5",
                        2);
}

void bench_build(bench_t *bench) {
    const cost_t cost =
        cost_of(text_format("folder=$(mktemp -d '%s/clean.XXXXXX') && unset MAKEFLAGS MFLAGS && "
                            "MAKELEVEL=1 make -j2 BUILD=\"$folder\" >/dev/null; "
                            "status=$?; rm -rf \"$folder\"; exit $status",
                            bench->build));
    bench_heading("A clean build, with two jobs");
    bench_figure(bench, "time", cost.wall, "s", AT_MOST, 90, "%.0f s of processor time",
                 cost.processor);
}
