/* The trees on a card's lines: tree(), tree([1], 2; 3, g([45])) and TT([1], [45], tree(...)).
 * docs/trees.md has the notation. */
#ifndef CORE_PHYSICS_CARD_TREE_CALL_H
#define CORE_PHYSICS_CARD_TREE_CALL_H

#include "core/physics/amplitude/parameters.h"
#include "core/physics/card/context.h"

/* A card's own definition of these names comes first. */
bool card_is_tree_call(const formulas_t *formulas, const expr_t *call);

bool card_tree_call(card_context_t *context, node_t *result, const expr_t *call);

/* Sets the electroweak couplings and masses to those of a card's trees: what follows from the
 * formulas sm.*, rounded to double where that is not rational. N, `strong` and `higgs` are kept. */
bool card_tree_couplings(couplings_t *couplings, program_t *program, const formulas_t *formulas,
                         problem_t *problem);

/* Whether they define one of sm.Vud to sm.Vcb, which set the CKM matrix of a card's trees. */
bool card_sets_mixing(const formulas_t *formulas);

#endif
