/* One exact random point: couplings, the boson's virtuality and massless momenta are large random
 * rationals, while N, NF and eps stay symbols. A rational identity that holds there holds
 * everywhere, but for a chance of its degree in 2^31. The momenta need not be physical, unless
 * that is asked for. */
#ifndef VERIFY_CHECKS_POLES_GENERIC_POINT_H
#define VERIFY_CHECKS_POLES_GENERIC_POINT_H

#include "core/base/random.h"
#include "core/physics/amplitude/amplitude.h"
#include "core/physics/card/context.h"
#include "core/physics/integral/laurent.h"
#include "core/physics/process/flavours.h"

typedef struct {
    const fmpz_mpoly_q_struct *antenna;
    configuration_t kind;
    const laurent_t *integral;
} known_integral_t;

typedef struct {
    node_t node;
    const fmpz_mpoly_q_struct *value;
} known_value_t;

/* It must not be moved. Every function that fails fills `problem`. */
typedef struct {
    program_t program;
    compiler_t compiler;
    couplings_t couplings;
    const formulas_t
        *trees;  /* those of a card with trees, once generic_point_use_trees is called */
    node_t q2;   /* positive; may be replaced before the first momenta are drawn */
    int colours; /* 0, or the value of N once generic_point_make_physical is called */
    gsl_rng *rng;
    problem_t *problem;
    fmpz_mpoly_q_struct **functions;
    laurent_t **series;
    known_integral_t *integrals; /* a card uses few antennae many times */
    known_value_t *values;       /* and few trees: these nodes depend on N alone */
    tree_memo_t memo;
    size_t function_count, series_count, integral_count, value_count;
} generic_point_t;

void generic_point_init(generic_point_t *point, const formulas_t *formulas, uint64_t seed,
                        const char *name, problem_t *problem);
void generic_point_clear(generic_point_t *point);

/* For a sum that has trees, before anything is evaluated. The electroweak couplings become the
 * numbers that this card's trees have, and a process with no closed formula gets its tree. */
bool generic_point_use_trees(generic_point_t *point, const card_t *card);

/* For a sum by quadrature, before anything is evaluated. Momenta are then physical, with the beams
 * along z, so that roots, logarithms and steps have values. */
void generic_point_make_physical(generic_point_t *point, int colours);

/* Storage, zero at first, that is released with the point. */
fmpz_mpoly_q_struct *generic_point_function(generic_point_t *point);
laurent_t *generic_point_series(generic_point_t *point);

/* New momenta. The colourless particles together have the virtuality q2, unless they are one real
 * photon. */
void generic_point_momenta(fourvec_t *momenta, generic_point_t *point, const process_t *process);

/* The inputs that stand for the invariants of three partons 0, 1 and 2, all taken as outgoing. */
enum { SYMBOL_S01 = SYMBOL_X1, SYMBOL_S02 = SYMBOL_X2, SYMBOL_S12 = SYMBOL_Q2 };

/* Outgoing momenta whose invariants are those symbols. */
void generic_point_three_partons(fourvec_t momenta[3], generic_point_t *point);

/* A node of the point's program, with a card's symbols as in `process` after `renaming`, which
 * may be NULL. */
bool generic_point_value(fmpz_mpoly_q_t value, generic_point_t *point, node_t node,
                         const process_t *process, const renaming_t *renaming);

/* Makes the node the output of another program, with numbers for N and the couplings. Fails if it
 * needs an input that this program lacks. */
bool generic_point_export(program_t *program, generic_point_t *point, node_t node,
                          const process_t *process, const renaming_t *renaming);

/* A power of 2 near a function of N, NF and eps at a physical point, for the scale of errors. */
double generic_point_size(generic_point_t *point, const fmpz_mpoly_q_t f);

/* The built-in squared matrix element, in four dimensions. */
bool generic_point_amplitude(fmpz_mpoly_q_t value, generic_point_t *point, const process_t *process,
                             const fourvec_t *momenta);

#endif
