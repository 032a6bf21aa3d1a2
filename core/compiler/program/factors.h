/* The factors of a program whose zeros matter: it is analytic wherever none of them vanishes, but
 * for a dilogarithm at 1, which is finite and continuous. */
#ifndef CORE_COMPILER_PROGRAM_FACTORS_H
#define CORE_COMPILER_PROGRAM_FACTORS_H

#include "core/compiler/program/program.h"

/* What a factor is a factor of. Combine them with |. */
typedef enum {
    FACTORS_OF_DIVISORS = 1,
    FACTORS_OF_RADICANDS = 2,
    FACTORS_OF_LOGARITHMS = 4,
    FACTORS_OF_EXPONENTS = 8,
} factor_kinds_t;

/* Fills an empty program that has the inputs of `from`, and one output for each distinct factor, in
 * the order of the code. Products, quotients and roots are taken apart, and sums are not. */
void program_factors(program_t *factors, const program_t *from, factor_kinds_t kinds);

#endif
