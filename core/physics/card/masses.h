/* A card's masses, and whether its photons can be unresolved. Both are formulas, sm.MB or sm.qed,
 * so that its lines can use them and every variant of the card keeps them. */
#ifndef CORE_PHYSICS_CARD_MASSES_H
#define CORE_PHYSICS_CARD_MASSES_H

#include "core/physics/card/card.h"

#define CARD_QED_FORMULA "sm.qed"
#define CARD_QUASI_FORMULA "sm.quasi_collinear"

/* "sm.MB" for a b or its antiparticle; NULL for a particle whose mass a card cannot set. */
const char *card_mass_formula(const particle_t *particle);

/* Gives each of the card's processes what its formulas say. */
bool card_apply_masses(card_t *card, problem_t *problem);

/* Whether the card asks for those limits. */
bool card_is_quasi_collinear(const card_t *card);

/* Whether all that radiates is a massless parton, as the integrated terms and the kernels ask. */
bool card_is_massless_qcd(const process_t *process, problem_t *reason);

#endif
