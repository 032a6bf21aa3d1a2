/* Comparisons for section 6 of the paper, whose matrix elements and subtraction terms are
 * transcribed as cards. A card may use the formulas of SECTION6; one that does not compile differs.
 * A list of processes is separated by commas. */
#ifndef VERIFY_CHECKS_PAPER_PROCESSES_H
#define VERIFY_CHECKS_PAPER_PROCESSES_H

#include "verify/checks/paper/printed.h"

#define SECTION6 "data/paper/section6.ant"

/* norm * real with the built-in matrix element, for each of the card's processes. */
void compare_element(outcome_t *outcome, const printed_t *item, const char *text,
                     const suite_t *suite, const settings_t *settings);

/* The same for a sum over five flavours: `derived` lists its processes, and both sides are summed
 * over the orders of the last three momenta. */
void compare_flavour_sum(outcome_t *outcome, const printed_t *item, const char *text,
                         const suite_t *suite, const settings_t *settings);

/* The card's terms with its `real` line, in every limit of each process. */
void compare_terms(outcome_t *outcome, const printed_t *item, const char *text,
                   const suite_t *suite, const settings_t *settings);

/* The formula, a function of (s, t, u) and one factor for each Born process in the list `derived`,
 * with the poles of the built-in cards' terms for the processes in the list `given`. */
void compare_poles(outcome_t *outcome, const printed_t *item, const char *text,
                   const suite_t *suite, const settings_t *settings);

/* ---- For writing such comparisons */

/* Judges one process of a card, and notes what differs. */
typedef verdict_t (*judge_t)(outcome_t *outcome, const channel_t *channel, const printed_t *item,
                             const suite_t *suite, const settings_t *settings);

/* Reads `text` as a card, and judges its processes up to the first that differs. */
void judge_card(outcome_t *outcome, const printed_t *item, const char *text, const suite_t *suite,
                const settings_t *settings, judge_t judge);

enum { MAX_LISTED = 8 };

typedef struct {
    process_t processes[MAX_LISTED];
    size_t count;
} process_list_t;

bool process_list_parse(process_list_t *list, const char *text, problem_t *problem);

#endif
