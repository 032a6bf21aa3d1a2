/* The errata that the paper's checks found: as JSON, as text and as the manual's tables. */
#ifndef VERIFY_CHECKS_PAPER_LISTING_H
#define VERIFY_CHECKS_PAPER_LISTING_H

#include "verify/report/check.h"

/* {"format", "checked", "errata", "conventions", "unexpected"}. Release it with json_decref. */
json_t *listing_new(void);

/* Adds what one check found. */
void listing_add(json_t *listing, const char *id, const outcome_t *outcome);

void listing_text(text_t *out, const json_t *listing);
void listing_markdown(text_t *out, const json_t *listing);

#endif
