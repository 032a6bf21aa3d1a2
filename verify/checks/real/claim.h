/* What a card with a `norm` line claims: that norm * real is the built-in matrix element. */
#ifndef VERIFY_CHECKS_REAL_CLAIM_H
#define VERIFY_CHECKS_REAL_CLAIM_H

#include "verify/checks/spread.h"
#include "verify/report/check.h"

/* The program's outputs. From CLAIM_FACTORS on, they are what a norm is commonly made of. */
typedef enum { CLAIM_CARD, CLAIM_BUILT_IN, CLAIM_FACTORS } claim_output_t;

/* Both sides in four dimensions, as one program. Its inputs are those of spread.h, then the
 * symbols, then the weights of amplitude_in_parts. It must not be moved. */
typedef struct {
    const channel_t *channel;
    program_t program;
    size_t first_symbol, first_part;
    char **factor_names;
    size_t factor_count;
    int colours; /* the N of the next points, or 0 for a new one at each */
    ball_run_t run;
    gsl_rng *rng;
} claim_t;

/* The card must have a norm, and the process a built-in matrix element. That is made of the
 * formulas as they ship, whatever replaces them. Clear it in any case. */
bool claim_init(claim_t *claim, const check_t *check, uint64_t seed, problem_t *problem);
void claim_clear(claim_t *claim);

/* Draws N, NF and the couplings, and gives every part the weight 1. */
void claim_draw_symbols(claim_t *claim);

/* Draws the momenta, and runs the program. */
run_status_t claim_run_anew(claim_t *claim, double decades);

double claim_value(const claim_t *claim, size_t output);

/* Adds notes on how the two sides differ, and returns that in a few words, for free(). */
char *claim_explain(outcome_t *outcome, claim_t *claim);

#endif
