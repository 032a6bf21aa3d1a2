/* The faults that are common in the poles of a loop. Each is named only if it gives both poles at
 * every point. */
#ifndef VERIFY_CHECKS_VIRTUAL_POLE_CAUSES_H
#define VERIFY_CHECKS_VIRTUAL_POLE_CAUSES_H

#include "verify/checks/virtual/residual.h"

/* What is left, as multiples of the parts of our poles with the colour factors N, 1/N and N_F. */
typedef struct {
    double leading, subleading, flavours;
} colour_fault_t;

/* Adds a note for each cause, and returns whether there is one. `*colour` is set if that is one. */
bool pole_causes_name(outcome_t *outcome, colour_fault_t *colour, const residual_t *residual);

#endif
