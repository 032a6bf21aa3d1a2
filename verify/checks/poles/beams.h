/* Series in the momentum fractions of a process's incoming partons: x1 belongs to the first, and
 * x2 to the second. A beam that radiates nothing gets delta(1 - x). */
#ifndef VERIFY_CHECKS_POLES_BEAMS_H
#define VERIFY_CHECKS_POLES_BEAMS_H

#include "verify/checks/poles/generic_point.h"

/* How many incoming partons it has. */
int beams_count(const process_t *process);

/* Moves a series in `fractions` fractions onto the beams. Its x1 goes to the particle `first`. */
void beams_place(laurent_t *series, int fractions, int first, const process_t *process);

/* Adds the MS-bar mass-factorisation counterterms that lead from the incoming partons of `real` to
 * those of `born`, in units of alpha_s/(2 pi) times the Born, at mu_F = mu. */
bool beams_add_counterterms(laurent_t *sum, generic_point_t *point, const process_t *real,
                            const process_t *born);

#endif
