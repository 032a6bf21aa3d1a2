/* The Born process of a subtraction term, read from the poles of its antenna: a pole in the
 * invariant of two partons merges their flavours. So it needs no table, and fits any antenna. */
#ifndef VERIFY_CHECKS_POLES_FLOWS_H
#define VERIFY_CHECKS_POLES_FLOWS_H

#include "core/physics/card/term.h"
#include "verify/checks/poles/generic_point.h"

/* The flavours of the legs of term->mapped. An antenna that is even in its two outgoing partons,
 * as if.A_g_qqb is, can have two Borns: each gets half. A wrong antenna may have none. */
typedef struct {
    process_t borns[3];
    int count;
} flows_t;

/* `antenna` is in the invariants of the term's map. Fails if the poles call for different Borns
 * whose shares cannot be told. */
bool flows_find(flows_t *flows, generic_point_t *point, const process_t *process,
                const term_t *term, const fmpz_mpoly_q_t antenna);

/* Whether the real emission is singular where it has this Born. */
bool flows_has_born(const generic_point_t *point, const process_t *real, const process_t *born);

#endif
