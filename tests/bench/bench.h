/* The parts of `make bench`, and the table that they print. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <stdbool.h>

typedef struct {
    const char *build; /* the folder that holds the program */
    int met, missed;
} bench_t;

typedef enum { AT_LEAST, AT_MOST, NO_TARGET } sense_t;

void bench_heading(const char *text);

/* One line. `format` describes the measurements that the figure comes from. */
void bench_figure(bench_t *bench, const char *name, double figure, const char *unit, sense_t sense,
                  double target, const char *format, ...) __attribute__((format(printf, 7, 8)));

/* Ends the run: a benchmark of a wrong result is worth nothing. */
_Noreturn void bench_abandon(const char *subject, const char *reason);

/* In nanoseconds. */
double bench_scalar_a4(void);

void bench_arithmetic(bench_t *bench);
void bench_trees(bench_t *bench);
void bench_suite(bench_t *bench);
void bench_xsec(bench_t *bench);
void bench_build(bench_t *bench);

#endif
