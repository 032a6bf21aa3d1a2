/* The poles of the one-loop correction from Catani's colour-space formula, as a ratio to the Born.
 * core/formulas/virtual.ant has the formula. */
#ifndef VERIFY_CHECKS_POLES_CATANI_H
#define VERIFY_CHECKS_POLES_CATANI_H

#include "core/physics/amplitude/parameters.h"

/* 2 Re(M0* M1)/|M0|^2 = (4 pi)^eps/Gamma(1 - eps) (pole2/eps^2 + pole1/eps + finite), renormalised
 * in MS-bar. The poles are the same with (4 pi)^eps exp(-eps gamma) in front. */
typedef struct {
    double pole2, pole1;
} virtual_poles_t;

typedef struct {
    double mu; /* the renormalisation scale, in the unit of the momenta */
    double alpha_s;
    int nf;
} virtual_setup_t;

/* Whether the colour correlations are known: for two or three partons with any colourless
 * particles, and for four partons alone, at most two of them quarks. */
bool catani_covers(const process_t *born, problem_t *problem);

/* For N = 3. `momenta` holds E, px, py, pz of each particle in process order; incoming ones are
 * not reversed. Fails for a process that is not covered, and at a singular point. */
bool catani_poles(virtual_poles_t *ratio, const formulas_t *formulas, const process_t *born,
                  const double *momenta, virtual_setup_t setup, problem_t *problem);

/* The same in units of alpha_s/(2 pi), with N and NF left to the compiler's host:
 *     pole2/eps^2 + (pole1 + sum_{i<j} logs[i][j] log(|s_ij|/mu^2))/eps */
typedef struct {
    node_t pole2, pole1;
    node_t logs[PROCESS_MAX_PARTICLES][PROCESS_MAX_PARTICLES]; /* zero unless i < j are partons */
} catani_t;

bool catani_compile(catani_t *poles, compiler_t *compiler, const process_t *born,
                    const fourvec_t *momenta);

/* For any Born that has a tree. The correlations that are not built in are ratios of trees, with
 * these couplings and the widths of the formulas `trees`. */
bool catani_compile_with_trees(catani_t *poles, compiler_t *compiler, const process_t *born,
                               const fourvec_t *momenta, const formulas_t *trees,
                               const couplings_t *couplings);

#endif
