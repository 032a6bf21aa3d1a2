/* Shows that a mutant is no fault, without the real matrix element, the observable or any check.
 *
 * A term is an antenna A, times the rest B, times the observable on the mapped momenta. Two terms
 * subtract the same if, in every limit, either both A are integrable, or A - A' is and the B and
 * the mapped momenta become equal. B must bring no singularity of its own: at NLO the observable
 * sees to that, and at NNLO B must be a constant. */
#ifndef VERIFY_CHECKS_MUTATION_HARMLESS_H
#define VERIFY_CHECKS_MUTATION_HARMLESS_H

#include "verify/checks/mutation/mutant.h"

/* From the strongest to the weakest. */
typedef enum {
    HARMLESS_IDENTICAL,
    HARMLESS_INTEGRABLE,
    HARMLESS_EQUIVALENT,
    HARMLESS_REGULAR,
    HARMLESS_NOT_SHOWN,
} harmless_t;

const char *harmless_reason(harmless_t harmless);

/* Compares two versions of a three-parton antenna, as exact rational functions. */
harmless_t harmless_antenna(const formulas_t *before, const formulas_t *after, const char *name);

/* `faulty` need not be whole. */
harmless_t harmless_proof(const mutant_t *mutant, const suite_t *original, const suite_t *faulty,
                          uint64_t seed);

#endif
