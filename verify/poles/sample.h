/* One exact random point: couplings, the boson's virtuality and massless momenta are large random
 * rationals, while N, NF and eps stay symbols. A rational identity that holds there holds
 * everywhere, but for a chance of its degree in 2^31. The momenta need not be physical. */
#ifndef VERIFY_POLES_SAMPLE_H
#define VERIFY_POLES_SAMPLE_H

#include "core/amplitude/amplitude.h"
#include "core/base/random.h"
#include "core/card/context.h"
#include "core/integral/coefficient.h"

/* The quark flavour that each of a card's flavours stands for; entry 0 is unused. */
typedef struct {
    int of[PDG_BOTTOM + 1];
} renaming_t;

renaming_t renaming_identity(void);

/* It must not be moved. Every function that fails fills `problem`. */
typedef struct {
    program_t program;
    host_t host;
    compiler_t compiler;
    couplings_t couplings;
    node_t q2; /* positive; may be replaced before the first momenta are drawn */
    gsl_rng *rng;
    fmpz_mpoly_ctx_t ring;
    problem_t *problem;
} sample_t;

void sample_init(sample_t *sample, const formulas_t *formulas, uint64_t seed, const char *name,
                 problem_t *problem);
void sample_clear(sample_t *sample);

/* New momenta for a process with at most one colourless particle, which has the virtuality q2. */
void sample_momenta(fourvec_t *momenta, sample_t *sample, const process_t *process);

/* The inputs that stand for the invariants of three partons 0, 1 and 2, all taken as outgoing. */
enum { SYMBOL_S01 = SYMBOL_X1, SYMBOL_S02 = SYMBOL_X2, SYMBOL_S12 = SYMBOL_Q2 };

/* Outgoing momenta whose invariants are those symbols. */
void sample_three_partons(fourvec_t momenta[3], sample_t *sample);

/* A node of the sample's program, with a card's symbols as in `process` after `renaming`. */
bool sample_value(fmpz_mpoly_q_t value, sample_t *sample, node_t node, const process_t *process,
                  const renaming_t *renaming);

/* The built-in squared matrix element, in four dimensions. */
bool sample_amplitude(fmpz_mpoly_q_t value, sample_t *sample, const process_t *process,
                      const fourvec_t *momenta);

#endif
