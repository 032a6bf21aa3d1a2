/* What can be said of the terms of compiled code where no factor mends it. */
#ifndef LIMITS_REPAIR_CODE_SUSPECTS_H
#define LIMITS_REPAIR_CODE_SUSPECTS_H

#include "limits/numeric/result.h"

enum { CODE_SUSPECTS = 6 };

typedef struct {
    /* Terms that are singular in every failing limit; those in the fewest passing ones come first.
     */
    int terms[CODE_SUSPECTS];
    int count;
    /* A term that depends wrongly on the momenta, or -1. In result number `where`, the other terms
     * leave it a constant share of the real emission, `wanted`, but its own share varies. */
    int misshapen;
    size_t where;
    double wanted, least, most;
} code_suspects_t;

/* From the results of all checks. */
code_suspects_t code_suspects_find(const code_result_t *results, size_t count);

#endif
