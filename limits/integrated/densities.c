#include "limits/integrated/densities.h"

#include "limits/integrated/quadrature.h"

#include <gsl/gsl_pow_int.h>
#include <math.h>

const z_kernel_t KERNEL_QQ = {{2, 0, -1, -1, 0}}, KERNEL_GQ = {{0, 2, -2, 1, 0}};
const z_kernel_t KERNEL_QG = {{0, 0, 1, -2, 2}}, KERNEL_GG = {{2, 2, -4, 2, -2}};

int test_shape(int test, int beam) {
    static const int mixed[MIXED_TESTS][2] = {{2, 2}, {4, 3}};
    if (test == TEST_PLAIN || test == TEST_MOVED)
        return 0;
    if (test >= TEST_MIXED)
        return mixed[test - TEST_MIXED][beam];
    return (test - TEST_BUMPS) / BUMPS == beam ? (test - TEST_BUMPS) % BUMPS + 1 : 0;
}

int test_with(int beam, int shape) {
    return shape ? TEST_BUMPS + beam * BUMPS + shape - 1 : TEST_PLAIN;
}

/* With t = ln z/ln eta, the plain shape is (1 - t)^3, and a bump adds t^a (1 - t)^b scaled to a
 * height of 1. So no density vanishes at eta, where programs divide by it. */
static double shape_of_t(int shape, double t) {
    static const int powers[BUMPS][2] = {{1, 24}, {1, 8}, {1, 3}, {3, 3}, {5, 2}, {10, 2}};
    if (t >= 1)
        return 0;
    if (!shape)
        return gsl_pow_3(1 - t);
    const int a = powers[shape - 1][0], b = powers[shape - 1][1];
    return gsl_pow_3(1 - t) +
           gsl_pow_int(t * (a + b) / a, a) * gsl_pow_int((1 - t) * (a + b) / b, b);
}

double shape_at(int shape, double eta, double z) {
    return z == 1 ? 1 : shape_of_t(shape, log(z) / log(eta));
}

void tests_at(double values[TESTS], const born_point_t *born, const double z[2]) {
    double shapes[2][BUMPS + 1];
    for (int beam = 0; beam < 2; beam++) {
        const double t = z[beam] == 1 ? 0 : log(z[beam]) / log(born->eta[beam]);
        for (int shape = 0; shape <= BUMPS; shape++)
            shapes[beam][shape] = shape_of_t(shape, t);
    }
    for (int test = 0; test < TESTS; test++)
        values[test] = shapes[0][test_shape(test, 0)] * shapes[1][test_shape(test, 1)];
}

typedef struct {
    quadrature_t quadrature;
    double eta;
    int shape;
} moment_run_t;

static void moment_at(sums_t *sums, quadrature_t *quadrature, double w, node_weight_t weight) {
    (void)weight;
    const moment_run_t *run = (const moment_run_t *)quadrature;
    const double z = 1 - w, h = shape_at(run->shape, run->eta, z);
    const double logarithms[LOG_KINDS] = {1, log(w), log1p(-w)};
    for (size_t kind = 0; kind < LOG_KINDS; kind++) {
        double *terms = sums->of + kind * KERNEL_TERMS;
        terms[0] = logarithms[kind] * (kind == LOG_Z ? h : h - 1);
        for (int i = 1; i < KERNEL_TERMS; i++)
            terms[i] = logarithms[kind] * w * h * gsl_pow_int(z, i - 2);
    }
}

shape_moments_t shape_moments(double eta) {
    shape_moments_t moments;
    for (int shape = 0; shape <= BUMPS; shape++) {
        moment_run_t run = {{moment_at, LOG_KINDS * KERNEL_TERMS, .tolerance = 1e-9}, eta, shape};
        const sums_t sums = quadrature_between(&run.quadrature, 1e-14, 1 - eta);
        for (int kind = 0; kind < LOG_KINDS; kind++)
            for (int i = 0; i < KERNEL_TERMS; i++)
                moments.of[shape][kind][i] = sums.of[kind * KERNEL_TERMS + i];
        /* What the plus prescription subtracts below eta. */
        moments.of[shape][LOG_NONE][0] += log1p(-eta);
        moments.of[shape][LOG_ONE_LESS_Z][0] += gsl_pow_2(log1p(-eta)) / 2;
    }
    return moments;
}

double kernel_convolve(const z_kernel_t *kernel, log_kind_t logarithm,
                       const shape_moments_t *moments, int shape) {
    double sum = 0;
    for (int i = 0; i < KERNEL_TERMS; i++)
        sum += kernel->c[i] * moments->of[shape][logarithm][i];
    return sum;
}
