/* The formulas, the cards, and the checks made from them. */
#ifndef VERIFY_REPORT_SUITE_H
#define VERIFY_REPORT_SUITE_H

#include "verify/report/check.h"

typedef struct {
    channel_t *channel;
    char *name;   /* for ids: "vjet/u_ux_to_z_g_g", or "card/mine/..." for mine.card */
    bool builtin; /* from data/cards/ */
} suite_channel_t;

/* Start from {.formulas = ...}; they must outlive the suite, which must not be moved. */
struct suite {
    const formulas_t *formulas;
    card_t **cards;
    size_t card_count;
    suite_channel_t *channels;
    size_t channel_count;
    check_t *checks;
    size_t check_count;
};

/* Compiles the card for each of its processes, and takes it over even on failure. A NULL card is
 * a failure that has been reported. `family` is the folder of a built-in card, or else NULL. */
bool suite_add_card(suite_t *suite, card_t *card, const char *family, problem_t *problem);
bool suite_add_builtin_cards(suite_t *suite, problem_t *problem);

/* Adds `check` under the id that `format` gives. */
void suite_add(suite_t *suite, check_t check, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* NULL if there is none. */
const check_t *suite_find(const suite_t *suite, const char *id);

/* The user's card that a check is about, or NULL. */
const card_t *suite_user_card(const check_t *check);

void suite_clear(suite_t *suite);

#endif
