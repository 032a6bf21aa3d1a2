/* What the names and labels on a card's lines mean, for one process and one set of momenta. */
#ifndef CORE_PHYSICS_CARD_CONTEXT_H
#define CORE_PHYSICS_CARD_CONTEXT_H

#include "core/physics/card/card.h"
#include "core/physics/card/event.h"
#include "core/physics/process/flavours.h"
#include "core/physics/tree/memo.h"

/* Symbols become inputs of the program, of the same name:
 *   N, NF          colours and light flavours
 *   eu, vu, au     a flavour's charge, and its vector and axial coupling to the Z (u d s c b)
 *   Vud            the modulus of a CKM element
 *   gs2, gV2       the squared strong coupling and the boson's, for the `norm` line */
typedef struct {
    host_t host;
    compiler_t compiler;
    const process_t *process;
    event_t event;
    node_t eps;                     /* zero at first; set it to compile in d dimensions */
    int colours;                    /* 0 at first; set it to give N that value */
    const event_t *after_first_map; /* if set, its momenta replace what a term's first map gives */
    tree_memo_t *memo;              /* if set, the trees that the program has */
    bool has_trees;                 /* whether one has been compiled */
    /* If set, symbols and trees take their values from these, and NF is 5. The card then stands for
     * the process with its flavours renamed. */
    const couplings_t *couplings;
    renaming_t renaming;
} card_context_t;

/* The context must not be moved afterwards. */
void card_context_init(card_context_t *context, program_t *program, const card_t *card,
                       const process_t *process, const event_t *event, problem_t *problem);

/* A scalar expression of the card, on context->event. */
bool card_context_compile(card_context_t *context, node_t *result, const expr_t *expr);

/* The formulas as they ship, below those of --formulas and of the card. */
const formulas_t *card_built_in_formulas(const formulas_t *formulas);
bool card_formula_is_built_in(const formulas_t *formulas, const definition_t *definition);

/* Whether the call is one of coupling(i,j), delta(i,j), same(i,j), vector(i) and axial(i), whose
 * labels name flavours of the process and no momenta. */
bool card_is_flavour_call(const expr_t *call);

#endif
