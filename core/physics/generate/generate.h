/* A card of NLO antenna terms at full colour, for any real emission of massless partons. Its matrix
 * elements are trees. docs/generate.md has the rules. */
#ifndef CORE_PHYSICS_GENERATE_GENERATE_H
#define CORE_PHYSICS_GENERATE_GENERATE_H

#include "core/physics/card/card.h"

/* The card's text, for free(). NULL if there can be none; the problem then says why. */
char *generate_text(const process_t *real, problem_t *problem);

/* That text as a card over `formulas`, and with their CKM matrix if they set one. NULL on failure.
 */
card_t *generate_card(const formulas_t *formulas, const process_t *real, problem_t *problem);

/* The power of 1 - eps in a norm: that of the Born, if there is a colourless particle, over the
 * spin average of each incoming gluon. */
int norm_usual_power(const process_t *process);

#endif
