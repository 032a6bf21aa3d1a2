/* What the benchmarks are held against: a program as written, one C statement an instruction, with
 * equal subexpressions shared. write_baselines.c writes them. */
#ifndef TESTS_BENCH_BASELINES_H
#define TESTS_BENCH_BASELINES_H

#include <stddef.h>

#include <mpfr.h>

/* Where there is no __float128, as on ARM, long double is that type. */
#ifdef __SIZEOF_FLOAT128__
typedef __float128 float128_t;
#else
typedef long double float128_t;
#endif

typedef struct {
    const char *name;
    void (*in_double)(double *outputs, const double *inputs);
    void (*in_quad)(float128_t *outputs, const float128_t *inputs);
    /* One value an instruction, with the inputs and the constants already in place. */
    void (*in_mpfr)(mpfr_ptr values);
} baseline_t;

extern const baseline_t baseline_a4, baseline_antenna, baseline_spike;

/* After program_optimise, to tell its gain from that of the vector code. */
extern const baseline_t baseline_a4_optimised;

#endif
