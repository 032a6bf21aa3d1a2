/* Comparisons for transcriptions in the formula language. In each, `given` and `derived` are
 * expressions; without `given`, it is the name `formula`. They may use the built-in formulas,
 * data/paper/operators.ant and data/paper/probes.ant. */
#ifndef VERIFY_CHECKS_PAPER_COMPARISONS_H
#define VERIFY_CHECKS_PAPER_COMPARISONS_H

#include "verify/checks/paper/printed.h"

/* Two scalars or four-vectors, as functions of the names that they leave open: exactly if they are
 * rational, and otherwise to 60 digits at points where each name lies between 0 and 1. */
void compare_functions(outcome_t *outcome, const printed_t *item, const char *text,
                       const suite_t *suite, const settings_t *settings);

/* Two Laurent series of distributions, as in core/physics/integral/reader.h. In `derived`,
 * integral.ff.A is the integral of a final-final antenna at Q2 = 1, with integral.ff.A.pole2 and
 * .pole1. */
void compare_series(outcome_t *outcome, const printed_t *item, const char *text,
                    const suite_t *suite, const settings_t *settings);

/* A series, with the integral of the built-in antenna whose name is `derived`. */
void compare_integral(outcome_t *outcome, const printed_t *item, const char *text,
                      const suite_t *suite, const settings_t *settings);

/* The formulas that these work with. NULL on failure, with the outcome set. */
formulas_t *comparison_formulas(outcome_t *outcome, const printed_t *item, const char *text,
                                const suite_t *suite);

#endif
