/* A card as written: real-emission processes, their matrix element and their subtraction terms.
 * docs/cards.md describes the format. */
#ifndef CORE_PHYSICS_CARD_CARD_H
#define CORE_PHYSICS_CARD_CARD_H

#include "core/compiler/lang/formulas.h"
#include "core/physics/process/process.h"

enum { CARD_FORMAT = 1, CARD_MAX_PROCESSES = 200, CARD_MAX_TERMS = 2000, CARD_MAX_POINTS = 64000 };

typedef struct {
    process_t process;
    int line;
} card_process_t;

/* Once read, a card may be shared between threads. */
typedef struct {
    const char *path, *text; /* unfolded, and without comments */
    formulas_t *formulas;    /* its own definitions, over those that it was read with */
    card_process_t *processes;
    size_t process_count;
    int unresolved; /* partons beyond the Born's: 1 at NLO, 2 at NNLO */
    int points;     /* its trajectories into each limit for every 64 of a run, or 0 for all */
    expr_t *real;
    expr_t *norm; /* or NULL; norm * real is the full squared matrix element */
    expr_t **terms;
    size_t term_count;
} card_t;

/* `formulas` must outlive the card. NULL on failure. */
card_t *card_parse(const formulas_t *formulas, const char *path, const char *text,
                   problem_t *problem);
card_t *card_read(const formulas_t *formulas, const char *path, problem_t *problem);
void card_free(card_t *card);

/* The text of one of the card's expressions, on one line; release with free(). */
char *card_quote(const card_t *card, const expr_t *expr);

#endif
