/* What a param_card.dat means in MadGraph's sm model, as the words name=value that a user could
 * have typed. docs/events.md has the rules. */
#ifndef CORE_PHYSICS_AMPLITUDE_PARAM_CARD_H
#define CORE_PHYSICS_AMPLITUDE_PARAM_CARD_H

#include "core/base/input/lines.h"
#include "core/physics/process/process.h"

/* Start from {0}. */
typedef struct {
    char **words; /* such as "alpha=10/1279" */
    size_t word_count;
    char **notes; /* on what the card has that is not used, but could have mattered */
    size_t note_count;
} param_card_t;

/* A file that sets no parameter fails. Clear it in any case. */
bool param_card_read(param_card_t *card, lines_t *lines, const process_t *process,
                     problem_t *problem);
void param_card_clear(param_card_t *card);

#endif
