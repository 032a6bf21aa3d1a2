/* Writes the card of a real-emission process: its tree, and antenna terms at full colour. */
#ifndef CORE_PHYSICS_GENERATE_GENERATE_H
#define CORE_PHYSICS_GENERATE_GENERATE_H

#include "core/physics/card/card.h"

/* The text; release with free(). NULL if the process has a top quark, no tree or no singular limit. */
char *generate_text(const process_t *process, problem_t *problem);

/* That text as card_parse reads it, under the name PROCESS.card. */
card_t *generate_card(const formulas_t *formulas, const process_t *process, problem_t *problem);

#endif
