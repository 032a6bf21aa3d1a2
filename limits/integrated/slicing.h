/* The reference: the real emission, integrated in d dimensions over the region where a parton has
 * E < E_cut or a pair has (1 - cos theta)/2 < delta, plus the MS-bar counterterms. Only the
 * logarithms of the cuts are kept, so they need not be small. docs/integrated.md has the formulas.
 */
#ifndef LIMITS_INTEGRATED_SLICING_H
#define LIMITS_INTEGRATED_SLICING_H

#include "limits/integrated/densities.h"
#include "limits/integrated/quadrature.h"
#include "limits/integrated/term_maps.h"

typedef enum { EPS_DOUBLE_POLE, EPS_SINGLE_POLE, EPS_FINITE, EPS_ORDERS } eps_order_t;

/* Where sums_t has a test at one order. */
static inline int sums_index(eps_order_t order, int test) {
    return (int)order * TESTS + test;
}

typedef struct {
    double log_energy, log_angle; /* ln(E_cut) and ln(delta) */
} slicing_cuts_t;

slicing_cuts_t slicing_cuts(const born_point_t *born, int test);

/* The strength of each singularity of the code's real emission, summed over its labellings. Each
 * is alpha_s/(2 pi) times a Born and a colour factor. */
typedef struct {
    double soft[PROCESS_MAX_PARTICLES][PROCESS_MAX_PARTICLES]; /* -T_a.T_b, for b < a */
    double same[PROCESS_MAX_PARTICLES];                        /* the parton emits a gluon */
    double
        gluon[PROCESS_MAX_PARTICLES]; /* the same for an outgoing gluon; `same` is then a quark */
    double other[PROCESS_MAX_PARTICLES]; /* a beam changes flavour, or a gluon makes a pair */
    double unit;                         /* alpha_s/(2 pi) times the Born */
    double largest; /* the same for the largest Born, where there are several */
    double misfit;  /* what these forms leave of the singularities */
} strengths_t;

strengths_t strengths_measure(term_maps_t *maps, const born_point_t *born, uint64_t seed);

typedef struct {
    double mu_r, mu_f;
} scales_t;

/* In CDR. `moments` has one entry for each beam. */
sums_t slicing_integral(const strengths_t *strengths, const born_point_t *born,
                        const shape_moments_t *moments, scales_t scales, int flavours);

/* What dimensional reduction adds to its finite part, as a multiple of delta(1 - z). */
double slicing_dred_shift(const strengths_t *strengths, const born_point_t *born);

#endif
