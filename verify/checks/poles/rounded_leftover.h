/* What should have vanished of a sum that holds results of quadrature. */
#ifndef VERIFY_CHECKS_POLES_ROUNDED_LEFTOVER_H
#define VERIFY_CHECKS_POLES_ROUNDED_LEFTOVER_H

#include "verify/checks/poles/generic_point.h"
#include "verify/report/check.h"

/* Numbers are in units of the Born. A function of x is judged by the moments of edges.h. */
typedef struct {
    outcome_t *outcome; /* gets a note for each order in eps and distribution that is left */
    generic_point_t *point;
    double error;   /* of the quadrature */
    double largest; /* of all that has been judged */
    size_t count;   /* of the notes */
} rounded_leftover_t;

/* N must have its value in these. `beams` is the number of momentum fractions. */
bool rounded_leftover_of_series(rounded_leftover_t *left, const laurent_t *series, int beams);
bool rounded_leftover_of_number(rounded_leftover_t *left, const fmpz_mpoly_q_t f, int order,
                                const char *name);

/* Fails unless the error is small enough for a pass to mean something. */
bool rounded_leftover_is_sharp(const rounded_leftover_t *left);

#endif
