/* Which programs get compiled code. */
#ifndef MK_KERNELS_SETS_H
#define MK_KERNELS_SETS_H

#include "core/compiler/lang/formulas.h"
#include "core/compiler/vector/tape.h"

typedef struct {
    const char *name;
    tape_t tape;
} member_t;

typedef struct {
    member_t *members;
    size_t count;
} set_t;

/* Fills a set for each name. A formula goes to the set named like its file, or else, if it is of
 * scalars, to "others". The set "spike" gets the program of spike.h. */
bool sets_fill(set_t *sets, char *const *names, size_t count, const formulas_t *formulas,
               problem_t *problem);
void set_clear(set_t *set);

#endif
