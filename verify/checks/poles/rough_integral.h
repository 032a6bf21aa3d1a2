/* The integral of integrate.h by quadrature, for an antenna outside the exact class: a dipole, or
 * one with a cut, a root or a logarithm. */
#ifndef VERIFY_CHECKS_POLES_ROUGH_INTEGRAL_H
#define VERIFY_CHECKS_POLES_ROUGH_INTEGRAL_H

#include "core/compiler/lang/formulas.h"
#include "core/physics/card/catalogue.h"
#include "core/physics/integral/convolve.h"

/* As laurent_convolve would give it, for one test function; a final-final one has no inputs. Fails
 * if the antenna has another dimension than -2, or the error is above 1e-5 of the result. */
bool rough_integral(convolution_t *result, const formulas_t *formulas, const char *name,
                    const test_functions_t *test, problem_t *problem);

#endif
