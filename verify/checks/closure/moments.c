#include "verify/checks/closure/closure.h"

#include "core/physics/integral/convolve.h"

/* delta(1 - x1) leaves a distribution in x2 as it is, an ordinary function gives an integrable one,
 * and D0(x1) D0(x2) gives 2 D1(z) - pi^2/6 delta(1 - z) and an integrable function. At NLO no other
 * product of plus distributions occurs. */
void moments_end_points(distribution_t *result, const distribution_t *distribution) {
    distribution_zero(result);
    for (basis_t a = BASIS_D0; a < BASIS_COUNT; a++)
        fmpz_mpoly_q_add(result->part[a][BASIS_ONE], distribution->part[a][BASIS_DELTA],
                         distribution->part[BASIS_DELTA][a], RING);
    const fmpz_mpoly_q_struct *both = distribution->part[BASIS_D0][BASIS_D0];
    fmpz_mpoly_q_struct *d1 = result->part[BASIS_D1][BASIS_ONE];
    fmpz_mpoly_q_add(d1, d1, both, RING);
    fmpz_mpoly_q_add(d1, d1, both, RING);
    fmpz_mpoly_q_struct *delta = result->part[BASIS_DELTA][BASIS_ONE];
    fmpz_mpoly_q_gen(delta, SYMBOL_PI, RING);
    fmpz_mpoly_q_mul(delta, delta, delta, RING);
    fmpz_mpoly_q_div_si(delta, delta, -6, RING);
    fmpz_mpoly_q_mul(delta, delta, both, RING);
    fmpz_mpoly_q_add(delta, delta, distribution->part[BASIS_DELTA][BASIS_DELTA], RING);
}

bool moments_integrate(moment_t moments[MOMENT_COUNT], const laurent_t *series, int fractions,
                       generic_point_t *point) {
    laurent_t *numbers = generic_point_series(point);
    for (EACH_PART(a, b)) {
        fmpz_mpoly_q_struct *f = numbers->finite.part[a][b];
        if (!ring_substitute(f, series->finite.part[a][b], SYMBOL_N, &(fmpq){3, 1}) ||
            !ring_substitute(f, f, SYMBOL_NF, &(fmpq){5, 1}))
            return FAIL(point->problem, "a coefficient has a pole at N = 3 or NF = 5");
    }
    program_t program = {0};
    node_t z = program_input(&program, "x1");
    if (fractions == 2)
        z = node_mul(&program, z, program_input(&program, "x2"));
    for (int i = 0; i < MOMENT_COUNT; i++)
        program_output(&program, node_pow(&program, z, moment_powers[i]));
    convolution_t results[MOMENT_COUNT];
    const test_functions_t test = {.functions = &program, .fractions = fractions};
    const bool ok = laurent_convolve(results, numbers, &test, point->problem);
    for (int i = 0; ok && i < MOMENT_COUNT; i++)
        moments[i] = (moment_t){moment_powers[i], results[i].finite};
    program_clear(&program);
    return ok;
}
