/* A repair that is not confirmed yet, and the first step of its confirmation. */
#ifndef LIMITS_REPAIR_PROPOSAL_H
#define LIMITS_REPAIR_PROPOSAL_H

#include "limits/repair/edit.h"
#include "limits/repair/repair.h"

/* Start from {.card = ...}. */
typedef struct {
    const card_t *card;
    edits_t edits; /* of the card's text */
    repair_t repair;
} proposal_t;

/* Each copies its strings. A NULL `text` drops the term. */
void proposal_replace(proposal_t *proposal, const expr_t *whole, change_kind_t kind,
                      const char *action, const char *text);
void proposal_append(proposal_t *proposal, const char *text);

/* Takes over `edits`, which lie in the definition or, if that is NULL, in the real line. */
void proposal_amend(proposal_t *proposal, const definition_t *definition, edits_t *edits, int line,
                    change_kind_t kind, const char *action);

/* Ends the proposal. */
repair_t proposal_finish(proposal_t *proposal);
void repair_clear(repair_t *repair);

/* The card as a repair leaves it. */
typedef struct {
    formulas_t *formulas;
    card_t *card; /* NULL if it cannot be read */
} repaired_t;

repaired_t repaired_of(const card_t *card, const repair_t *repair);
void repaired_clear(repaired_t *repaired);

/* One limit of one of a card's processes. */
typedef struct {
    size_t process, limit;
} place_t;

/* Compiles the repaired text and judges every limit of every process, from `*place` on, which
 * becomes the one that does not pass. */
bool repair_passes_limits(repair_t *repair, place_t *place, const card_t *card,
                          const settings_t *settings);

#endif
