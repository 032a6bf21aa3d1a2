/* Guesses at what would mend a subtraction: factors on its terms that take up what is left in every
 * limit. A guess is worth nothing until the code has been judged again with it. */
#ifndef LIMITS_REPAIR_GUESS_H
#define LIMITS_REPAIR_GUESS_H

#include "limits/numeric/result.h"

enum { REPAIR_MAX_CHANGES = 6, REPAIR_MAX_GUESSES = 6, EVERY_TERM = -1 };

/* A factor of 0 drops the term. */
typedef struct {
    int count;
    int terms[REPAIR_MAX_CHANGES];
    double factors[REPAIR_MAX_CHANGES];
} repair_t;

/* From the results of all limits; the simplest come first. Returns how many there are. */
int repair_guess(repair_t guesses[REPAIR_MAX_GUESSES], const external_result_t *results,
                 size_t count);

/* For external_plan_t. */
void repair_factors(double factors[EXTERNAL_MAX_TERMS], const repair_t *repair);

/* Whether x is a simple fraction, such as a ratio of colour factors, to nine digits. */
bool repair_fraction(long *numerator, long *denominator, double x);

#endif
