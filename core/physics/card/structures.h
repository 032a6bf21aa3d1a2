/* Splits a value by colour and flavour structure: as a sum of monomials in the symbols (N, 1/N,
 * NF, charges), each times a function of the momenta alone. */
#ifndef CORE_PHYSICS_CARD_STRUCTURES_H
#define CORE_PHYSICS_CARD_STRUCTURES_H

#include "core/base/problem.h"
#include "core/compiler/program/program.h"

enum { MAX_SYMBOLS = 32, MAX_STRUCTURES = 200, MAX_SYMBOL_POWER = 100 };

/* Symbol i is input number first_symbol + i of the program. */
typedef struct {
    signed char powers[MAX_SYMBOLS];
} monomial_t;

typedef struct {
    monomial_t monomial;
    node_t factor;
} piece_t;

/* Distinct monomials with factors that are not zero. */
typedef struct {
    piece_t *pieces;
    size_t count;
} expansion_t;

/* Expands each of `roots`, adding nodes to the program. Symbols may divide only as a monomial.
 * On failure `*culprit` is the root that cannot be expanded. Free each `pieces` in any case. */
bool structures_expand(expansion_t *results, size_t *culprit, program_t *program,
                       size_t first_symbol, const node_t *roots, size_t count, problem_t *problem);

bool monomial_equal(const monomial_t *a, const monomial_t *b);

/* "N*eu^2", "NF/N" or "1"; release with free(). */
char *monomial_text(const monomial_t *monomial, const program_t *program, size_t first_symbol);

#endif
