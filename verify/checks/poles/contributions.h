/* The cards whose integrated terms make up one pole sum: one initial state and one Born process. */
#ifndef VERIFY_CHECKS_POLES_CONTRIBUTIONS_H
#define VERIFY_CHECKS_POLES_CONTRIBUTIONS_H

#include "verify/checks/poles/source.h"
#include "verify/report/suite.h"

enum { MAX_BORNS = 32 };

/* The distinct Born processes that the channel has in its collinear limits: all, if it has trees,
 * and otherwise those with closed formulas and colour correlations. Returns how many. */
size_t contributions_borns(process_t borns[MAX_BORNS], const channel_t *channel);

typedef struct {
    source_t source;
    int excluded; /* the source counts NF - excluded times; or COUNTS_ONCE */
} contribution_t;

typedef struct {
    process_t real; /* its incoming particles are the initial state */
    process_t born;
    contribution_t entries[MAX_EMISSIONS];
    size_t count;
    const card_t *trees; /* the one whose couplings the trees have; NULL if there are none */
    suite_t generated;   /* the cards of those that the suite lacks */
} contributions_t;

/* The sum in which `own` stands for its own process. The built-in cards supply the others; for a
 * user's channel, so do users' cards where there is no built-in one. The rest are generated.
 * Clear it in any case. */
bool contributions_make(contributions_t *contributions, const suite_t *suite,
                        const suite_channel_t *own, const process_t *born, problem_t *problem);
void contributions_clear(contributions_t *contributions);

/* Whether a user's card is of massless QCD at NLO, and its real line is whole. */
bool contributions_accepts(const channel_t *channel, const formulas_t *formulas,
                           problem_t *problem);

#endif
