/* The poles in eps of one initial state and one Born process, at a sample point, in units of
 * alpha_s/(2 pi). The Born matrix element and the reduced ones are taken in four dimensions. */
#ifndef VERIFY_POLES_LEDGER_H
#define VERIFY_POLES_LEDGER_H

#include "verify/poles/plan.h"

typedef struct {
    fmpz_mpoly_q_t antenna;
    configuration_t kind;
    laurent_t poles;
} known_integral_t;

typedef struct {
    sample_t *sample;
    process_t real, born;
    fourvec_t momenta[PROCESS_MAX_PARTICLES]; /* the Born's */
    fmpz_mpoly_q_t amplitude;                 /* the Born's, built in */
    laurent_t series;                         /* with no finite part */
    /* What multiplies log(|s_ij|/mu^2)/eps and the beams' delta functions, for i < j. Of equal
     * invariants, the first takes it all. */
    fmpz_mpoly_q_t logs[PROCESS_MAX_PARTICLES][PROCESS_MAX_PARTICLES];
    size_t terms;  /* how many have contributed */
    text_t strays; /* a line for each term that has poles but no Born process */
    known_integral_t *known;
    size_t known_count;
} ledger_t;

/* Empty. `real` gives the initial state. Clear it in any case; failures go to sample->problem. */
bool ledger_init(ledger_t *ledger, sample_t *sample, const process_t *real, const process_t *born);
void ledger_clear(ledger_t *ledger);

/* Adds the integrals of those of the source's terms that have this Born. */
bool ledger_add_terms(ledger_t *ledger, const entry_t *entry);

/* Adds the virtual poles and the mass-factorisation counterterms. */
bool ledger_add_virtual(ledger_t *ledger);
bool ledger_add_counterterms(ledger_t *ledger);

/* Adds the poles of factor * series * (|s_ij|/mu^2)^-eps. The series is placed on the beams. */
bool ledger_add(ledger_t *ledger, const laurent_t *series, const fmpz_mpoly_q_t factor, int i,
                int j);

/* Sets NF to 0. */
bool ledger_drop_flavours(ledger_t *ledger);

#endif
