/* Factors on whole lines that take up the leftover: leftover + sum (x_l - 1) column_l = 0 in every
 * row, with as few x_l other than 1 as possible. Cards and compiled code share this search. */
#ifndef LIMITS_REPAIR_FIT_H
#define LIMITS_REPAIR_FIT_H

#include "limits/repair/residues.h"

enum {
    FIT_MOST_CHOSEN = 3, /* beyond so many lines, all terms are solved for at once */
    FIT_ALL_TERMS,
    REPAIR_WORK = 15000000, /* operations that one stage of a search may take: a few seconds */
};

typedef struct {
    size_t count;
    size_t *lines;
    mpfr_ptr factors; /* a line that depends on earlier ones keeps the factor 1 */
} solution_t;

typedef struct {
    solution_t *solutions;
    size_t count;
    long tried, work;
    bool exhausted; /* the work allowed did not suffice */
} solutions_t;

/* Every set of `size` singular lines that has a solution; or with FIT_ALL_TERMS, the one set of
 * all singular terms, if they are more than FIT_MOST_CHOSEN and fewer than the rows. */
solutions_t fit_factors(const residues_t *residues, size_t size, long allowance);
void solutions_clear(solutions_t *solutions);

#endif
