/* The ways to compare a transcription with what is derived. A list of processes is separated by
 * commas. */
#ifndef VERIFY_CHECKS_PAPER_COMPARISONS_H
#define VERIFY_CHECKS_PAPER_COMPARISONS_H

#include "verify/checks/paper/printed.h"

/* ---- Formulas (comparisons.c): `given` and `derived` are expressions. */

/* Two scalars or four-vectors, as functions of the names that they leave open: exactly if they are
 * rational, and otherwise to 60 digits at points where each name lies between 0 and 1. */
comparison_t compare_functions;

/* Two Laurent series of distributions, as in verify/checks/integrals/exact.h. */
comparison_t compare_series;

/* ---- Cards (cards.c): one that does not compile differs. */

/* norm * real with the built-in matrix element, for each of the card's processes. For a sum over
 * five flavours, `derived` lists its processes, and both sides are summed over the orders of the
 * last three momenta. */
comparison_t compare_element;

/* The card's terms with its `real` line, in every limit of each process. */
comparison_t compare_terms;

/* ---- Poles (pole_formulas.c) */

/* The formula, a function of (s, t, u) and one factor for each process in the list `borns`, with
 * the poles of the built-in cards' terms for the processes in the list `derived`. */
comparison_t compare_poles;

enum { MAX_LISTED = 8 };

typedef struct {
    process_t processes[MAX_LISTED];
    size_t count;
} process_list_t;

bool process_list_parse(process_list_t *list, const char *text, problem_t *problem);

#endif
