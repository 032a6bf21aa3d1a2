/* Massless phase space at s = 1, sampled uniformly by the RAMBO method. n is at least 2. */
#ifndef CORE_PHYSICS_PHASE_SPACE_RAMBO_H
#define CORE_PHYSICS_PHASE_SPACE_RAMBO_H

#include <gsl/gsl_rng.h>

/* n momenta (E, px, py, pz) of total (1, 0, 0, 0). */
void rambo_draw(double (*k)[4], int n, gsl_rng *rng);

/* The volume of their phase space, with d^3k/(2 E (2 pi)^3) for each and (2 pi)^4 delta^4. */
double rambo_volume(int n);

#endif
