/* Changes to the text of a card or a formula file. Release every returned string with free(). */
#ifndef LIMITS_REPAIR_EDIT_H
#define LIMITS_REPAIR_EDIT_H

#include "core/physics/card/card.h"

/* The range from `begin` up to `end` becomes `text`. */
typedef struct {
    size_t begin, end;
    char *text;
} edit_t;

/* Start from {0}. The ranges must not overlap. */
typedef struct {
    edit_t *edits;
    size_t count;
} edits_t;

/* Takes over `text`. */
void edits_add(edits_t *edits, size_t begin, size_t end, char *text);

/* These three leave every line of the card its number. `whole` is the real line's expression or a
 * term's; a NULL `text` drops the term. A new term goes after the last line, and gives its own. */
void edits_replace(edits_t *edits, const card_t *card, const expr_t *whole, const char *text);
int edits_append_term(edits_t *edits, const card_t *card, const char *text);

/* Puts "factor*(...)" around a summand or a whole expression. */
void edits_scale(edits_t *edits, const expr_t *expr, const char *factor);

/* Exchanges two expressions of `source`. */
void edits_swap(edits_t *edits, const char *source, const expr_t *a, const expr_t *b);

/* The part of `source` from `begin` to `end`, with the edits that lie within it. */
char *edits_apply(const edits_t *edits, const char *source, size_t begin, size_t end);
void edits_clear(edits_t *edits);

/* The same for one expression, on one line and without comments. */
char *edits_quote(const edits_t *edits, const char *source, const expr_t *expr);

/* A whole definition on one line, with the edits. */
char *edits_definition(const edits_t *edits, const definition_t *definition);

/* The one expression in `text`, which must outlive it; NULL if it is none. */
expr_t *expr_of_text(const char *text);

#endif
