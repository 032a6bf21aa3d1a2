/* Faults to seed into cards and formulas. */
#ifndef VERIFY_CHECKS_MUTATION_MUTANT_H
#define VERIFY_CHECKS_MUTATION_MUTANT_H

#include "verify/report/suite.h"

/* Slips in a term; faults of the antennae's formulas; then rarer faults of cards. */
typedef enum {
    FAULT_SIGN,
    FAULT_TWO,
    FAULT_TINY,
    FAULT_COLOUR,
    FAULT_DROPPED,
    FAULT_DOUBLED,
    FAULT_LABELS,
    FAULT_ANTENNA,
    FAULT_MAP,
    FAULT_FORMULA,
    FAULT_EPSILON,
    FAULT_FLAVOUR,
    FAULT_BORN,
    FAULT_PAIR,
    FAULT_NORM, /* from here on, each is a fault by its making, and needs no proof of that */
    FAULT_CONSISTENT,
    FAULT_OFF_SHELL,
    FAULT_RATES, /* from here on, each is a further term */
    FAULT_ORDERED,
    FAULT_RESOLVED_POLE,
    FAULT_WINDOW,
    FAULT_BORN_CUT,
    FAULT_AZIMUTH,
    FAULT_KERNEL,
    FAULT_COUNT,
} fault_t;

const char *fault_name(fault_t fault);

static inline bool fault_is_in_card(fault_t fault) {
    return fault != FAULT_FORMULA && fault != FAULT_EPSILON;
}

/* One place for a fault: line `line` of the channel's card, which is a term or else the real line;
 * or an expression of a definition. `option` picks among the faults of that kind there. */
typedef struct {
    fault_t fault;
    const channel_t *channel;
    size_t line;
    const definition_t *definition;
    const expr_t *expr;
    size_t option;
} site_t;

/* Every site in the suite's first `cards` cards, or in the built-in antennae that their terms use.
 * Release with free(). */
site_t *sites_of(size_t *count, const suite_t *suite, size_t cards, fault_t fault);

typedef struct {
    site_t site;
    const char *file;
    int line, second_line; /* the second is 0 unless there are two faults */
    char *text;            /* of the whole file, with the fault */
    char *change;          /* in words */
} mutant_t;

mutant_t mutant_of(const site_t *site);
void mutant_clear(mutant_t *mutant);

/* Lines for the end of a card that put a fault like term `term` into it: a further term, or a map
 * that replaces its own. NULL if that term does not suit the fault. Release with free(). */
char *fault_extra_lines(fault_t fault, const channel_t *channel, size_t term);

/* A suite with the fault in it. Do not move it, and clear it in any case. */
typedef struct {
    formulas_t *formulas;
    suite_t suite;
} mutated_suite_t;

/* With `whole` it has every card and check of the original. Otherwise it has the limit checks of
 * the mutated card, or of the cards that use the mutated formula. False if it does not compile. */
bool mutated_suite_init(mutated_suite_t *faulty, const suite_t *original, const mutant_t *mutant,
                        bool whole);
void mutated_suite_clear(mutated_suite_t *faulty);

#endif
