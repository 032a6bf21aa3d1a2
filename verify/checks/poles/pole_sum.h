/* The poles in eps of one initial state and one Born process, at a generic point, in units of
 * alpha_s/(2 pi). The Born matrix element and the reduced ones are taken in four dimensions. */
#ifndef VERIFY_CHECKS_POLES_POLE_SUM_H
#define VERIFY_CHECKS_POLES_POLE_SUM_H

#include "verify/checks/poles/contributions.h"

/* Its functions and series belong to the point. */
typedef struct {
    generic_point_t *point;
    process_t real, born;
    fourvec_t momenta[PROCESS_MAX_PARTICLES]; /* the Born's */
    fmpz_mpoly_q_struct *amplitude;           /* the Born's, built in */
    laurent_t *series;                        /* with no finite part */
    /* What multiplies log(|s_ij|/mu^2)/eps and the beams' delta functions, for i < j. Of equal
     * invariants, the first takes it all. */
    fmpz_mpoly_q_struct *logs[PROCESS_MAX_PARTICLES][PROCESS_MAX_PARTICLES];
    size_t terms;    /* how many have contributed */
    size_t left_out; /* terms with no exact integral, which are integrable and so have no pole */
    size_t by_quadrature; /* of `terms`; the point must be physical for them */
    double error;         /* of those, in units of the Born */
    bool refused;         /* the sum has failed at a term that could not be integrated */
    bool shares_eps;      /* set it if the terms hold a factor in eps that `norm` usually has */
    text_t strays;        /* a line for each term that has poles but no Born process */
    laurent_t *work;      /* what is being added */
} pole_sum_t;

/* Empty. `real` gives the initial state. Clear it in any case; failures go to point->problem. */
bool pole_sum_init(pole_sum_t *sum, generic_point_t *point, const process_t *real,
                   const process_t *born);
void pole_sum_clear(pole_sum_t *sum);

/* Adds the integrals of those of the source's terms that have this Born. */
bool pole_sum_add_terms(pole_sum_t *sum, const contribution_t *entry);

/* Adds the terms of each of them, the virtual poles and the mass-factorisation counterterms. */
bool pole_sum_add_all(pole_sum_t *sum, const contributions_t *contributions);

/* Gives SYMBOL_N or SYMBOL_NF a value. */
bool pole_sum_set(pole_sum_t *sum, symbol_t symbol, int value);

/* Adds the poles of factor * series * (|s_ij|/mu^2)^-eps. The series is placed on the beams. */
bool pole_sum_add(pole_sum_t *sum, const laurent_t *series, const fmpz_mpoly_q_t factor, int i,
                  int j);

#endif
