/* Squared tree amplitudes straight from the Lagrangian, by Berends-Giele recursion on explicit
 * spinors, polarisations and colour matrices. It shares no formula with core/physics. */
#ifndef TESTS_SUPPORT_FEYNMAN_H
#define TESTS_SUPPORT_FEYNMAN_H

#include "core/physics/process/process.h"

enum { FEYNMAN_MAX_COLOURS = 4 };

typedef struct {
    int N;
    double gs, e, sin2w;
    double higgs;     /* C in (C/4) H G G */
    double ckm[6][6]; /* by the PDG numbers of the up-type and the down-type flavour */
} feynman_model_t;

/* Summed over all spins and colours, with a vector boson contracted with -g^{mu nu}. The process
 * has up to four partons and one boson, or up to five partons of which one is a gluon. `momenta`
 * holds E px py pz of each particle, incoming ones with positive energy. */
double feynman_square(const feynman_model_t *model, const process_t *process,
                      const double *momenta);

/* Random massless momenta, the same on each call. A boson's is arbitrary, as no amplitude reads it;
 * without a boson, momentum is conserved. */
void feynman_point(double *momenta, const process_t *process);

#endif
