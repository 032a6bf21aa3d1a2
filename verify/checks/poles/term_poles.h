/* The poles of a term that has no exact integral, by quadrature at a physical Born point. What
 * stands before its map may be any function of the real momenta. */
#ifndef VERIFY_CHECKS_POLES_TERM_POLES_H
#define VERIFY_CHECKS_POLES_TERM_POLES_H

#include "verify/checks/poles/radiation.h"
#include "verify/checks/poles/source.h"

/* N is point->colours. */
typedef struct {
    generic_point_t *point;
    const source_t *source;
    const term_t *term;
    const fourvec_t *momenta; /* of the legs of term->mapped */
    eps_use_t eps;
    double unit;   /* the term times this is in units of the Born */
    double error;  /* grows with each sector, in those units */
    bool singular; /* whether a sector has had a pole */
} term_poles_t;

/* Fails if it is singular where other partons than its own three are unresolved. */
bool term_poles_are_its_own(generic_point_t *point, const source_t *source, const term_t *term);

/* Adds the integral over one sector of the orders eps^first to eps^last of the term, as
 * integrate_antenna would give it. That of eps^first is known through 1/eps, and that of eps^last,
 * if it is another, through 1/eps^2. So 0 to 1 gives the term's poles, and 1 to 2 all that its eps
 * adds to the finite part. A function of x is replaced by a cubic with the moments of edges.h. */
bool term_poles_add(laurent_t *series, term_poles_t *poles, const radiation_sector_t *sector,
                    int first, int last);

#endif
