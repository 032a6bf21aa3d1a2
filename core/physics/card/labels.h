/* Calls with particle labels, such as A4(2,4,5,1) or if.D_q_gg(1;4,5).
 *
 * A formula takes labels if its required parameters are named (sij, sjk, sik), (s, t, u),
 * (s12, s13, ...) or (p1, p2, ...). It gets invariants 2 p.q, or momenta, with every momentum
 * taken as outgoing. Four labels stand for the partons (1, 3, 4, 2) of s12, s13, ..., as in the
 * literature on four-parton antennae; any other number stand for (1, 2, 3, ...). */
#ifndef CORE_PHYSICS_CARD_LABELS_H
#define CORE_PHYSICS_CARD_LABELS_H

#include "core/physics/card/event.h"

/* How many labels the formula takes; 0 if it takes none. */
int labels_taken(const definition_t *definition);

/* Whether this is a call that passes labels to a formula that takes them. */
bool labels_are_passed(const formulas_t *formulas, const expr_t *call);

/* The particles that a label names, or 0 if the expression is no label. */
particle_set_t label_origin(const expr_t *label);

/* Whether one of the call's labels names a leg that is no parton. */
bool labels_name_colourless(const event_t *event, const expr_t *call);

typedef enum { LABELS_OF_PARTONS, LABELS_OF_ANY_PARTICLE } label_range_t;

/* The legs that a call's labels name. `incoming` is the number before the ';', and these must
 * be the incoming ones if there is a ';'. */
bool labels_resolve(leg_list_t *list, const event_t *event, const expr_t *call, label_range_t range,
                    problem_t *problem);

/* The formula on those legs. `eps`, unless NO_NODE, goes to a parameter of that name. */
bool labels_call(compiler_t *compiler, value_t *result, const definition_t *definition,
                 const event_t *event, const leg_list_t *list, node_t eps);

#endif
