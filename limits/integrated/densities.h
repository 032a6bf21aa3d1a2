/* The parton densities with which both sides are convolved, and distributions in z against them.
 * A test gives each beam a shape h(z) = f(eta/z)/z, with h(1) = 1 and h = 0 below eta. */
#ifndef LIMITS_INTEGRATED_DENSITIES_H
#define LIMITS_INTEGRATED_DENSITIES_H

#include "limits/integrated/born_point.h"

enum { BUMPS = 6, MIXED_TESTS = 2 };

/* The plain test; it with a bump on one beam, each further from z = 1 than the last; with a bump on
 * each; and the plain one again, for which the slicing is moved. */
enum {
    TEST_PLAIN,
    TEST_BUMPS,
    TEST_MIXED = TEST_BUMPS + 2 * BUMPS,
    TEST_MOVED = TEST_MIXED + MIXED_TESTS,
    TESTS
};

/* 0 for the plain shape, or the number of a bump from 1. */
int test_shape(int test, int beam);

/* The test with this shape on one beam, and the plain one on the other. */
int test_with(int beam, int shape);

double shape_at(int shape, double eta, double z);

/* Each test's product of shapes. */
void tests_at(double values[TESTS], const born_point_t *born, const double z[2]);

/* A kernel is a sum of 1/(1 - z), 1/z, 1, z and z^2, times one of three logarithms. With 1/(1 - z),
 * the first two make plus distributions. */
enum { KERNEL_TERMS = 5 };
typedef enum { LOG_NONE, LOG_ONE_LESS_Z, LOG_Z, LOG_KINDS } log_kind_t;

typedef struct {
    double c[KERNEL_TERMS];
} z_kernel_t;

/* In four dimensions, without their colour factors CF, CF, TR and CA, and without delta(1 - z). The
 * first letter is the parton that enters the Born. */
extern const z_kernel_t KERNEL_QQ, KERNEL_GQ, KERNEL_QG, KERNEL_GG;

/* Each term's integral against each shape, for one beam. */
typedef struct {
    double of[BUMPS + 1][LOG_KINDS][KERNEL_TERMS];
} shape_moments_t;

shape_moments_t shape_moments(double eta);

double kernel_convolve(const z_kernel_t *kernel, log_kind_t logarithm,
                       const shape_moments_t *moments, int shape);

#endif
