/* One subtraction term: coefficient * antenna [* antenna] * reduced matrix element. */
#ifndef CORE_PHYSICS_CARD_TERM_H
#define CORE_PHYSICS_CARD_TERM_H

#include "core/physics/card/context.h"

typedef enum { FACTOR_COEFFICIENT, FACTOR_ANTENNA, FACTOR_REDUCED } factor_role_t;

/* A coefficient depends on no momentum. Any other factor is reduced if an antenna came before it;
 * if none did, it is part of the first antenna. */
typedef struct {
    const expr_t *expr;
    factor_role_t role;
    bool divides;
    node_t value; /* of `expr` alone */
} factor_t;

/* An antenna, with the map that it applies. */
typedef struct {
    const expr_t *function; /* a call such as if.D_q_gg(1;4,5), or whatever stands before '@' */
    const expr_t *map;      /* the call after '@', or NULL */
    event_t before;         /* the momenta that it sees */
    leg_list_t radiators;   /* the map's legs, in `before` */
    int parents[2];         /* their positions after the map */
} emission_t;

typedef struct {
    const expr_t *expr;
    bool negated; /* by a leading '-' */
    bool absent;  /* a factor is zero for every eps, as where the flavours forbid the term */
    factor_t *factors;
    size_t factor_count;
    emission_t emissions[2];
    int emission_count;
    event_t mapped;     /* after every map: what the observable sees */
    node_t coefficient; /* the product of those factors, with the sign */
    node_t value;
} term_t;

/* Compiles a term line on context->event, which is left as it was. Clear the term in any case. */
bool term_compile(term_t *term, card_context_t *context, const expr_t *expr, int unresolved);
void term_clear(term_t *term);

/* The factor without the map that it may name. */
const expr_t *factor_function(const factor_t *factor);

const event_t *term_after_first_map(const term_t *term);
const char *emission_map_name(const emission_t *emission);

/* The leg of `before` that a map of three legs removes. */
int emission_unresolved(const emission_t *emission);

#endif
