/* A Laurent series of distributions applied to test functions, in double precision:
 *     int_from^1 dx X(x) f(x),   or   int_from1^1 dx1 int_from2^1 dx2 X(x1, x2) f(x1, x2).
 * f counts as zero below the lower limits, so a plus distribution keeps its definition on [0, 1].
 * The convolution with a parton density g at xi is f(x) = g(xi/x)/x, from xi. */
#ifndef CORE_PHYSICS_INTEGRAL_CONVOLVE_H
#define CORE_PHYSICS_INTEGRAL_CONVOLVE_H

#include "core/base/problem.h"
#include "core/compiler/program/program.h"
#include "core/physics/integral/laurent.h"

typedef struct {
    const program_t *functions; /* its inputs are the fractions, and each output is one f */
    int fractions;              /* 0, 1 or 2 */
    double from[2];             /* 0 <= from < 1 */
    double log_q2;
} test_functions_t;

typedef struct {
    double pole2, pole1, finite;
    double error; /* an estimate, for each of the three */
} convolution_t;

/* One result for each test function, which must be smooth. The rule is refined until two sizes
 * agree to 9 digits. If the largest do not give 6, as when the integral diverges at x = 0, it
 * fails. */
bool laurent_convolve(convolution_t *results, const laurent_t *series, const test_functions_t *test,
                      problem_t *problem);

/* A part of a distribution as a node. `inputs` has one for each symbol, then 1 - x1 and 1 - x2. */
enum { CONVOLVE_COMPLEMENT = SYMBOL_COUNT, CONVOLVE_INPUTS = SYMBOL_COUNT + 2 };
node_t convolve_coefficient(program_t *program, const fmpz_mpoly_q_t f, const node_t *inputs);

#endif
