/* The poles of one sector of radiation.h come from its two edges. With G averaged over the azimuth,
 *     int dxi/xi dv/v (xi^2 v)^-eps G = G(0, 0)/(2 eps^2) - (soft/2 + collinear)/eps + O(eps^0),
 * where `soft` is the finite part of int dv/v G(0, v), and `collinear` that of int dxi/xi G(xi, 0).
 * G is taken very near the edges, in ball arithmetic, so it may hold logarithms, roots and steps. */
#ifndef VERIFY_CHECKS_POLES_EDGES_H
#define VERIFY_CHECKS_POLES_EDGES_H

#include "core/base/problem.h"
#include "core/compiler/program/program.h"

/* A function of a beam's fraction x is known by its integrals with these powers of x. They are a
 * choice: higher powers weigh the end point more, and lower ones the 1/x of gluons. */
enum { MOMENT_COUNT = 4 };
extern const int moment_powers[MOMENT_COUNT];

typedef enum {
    EDGES_CORNER,   /* G(0, 0) alone is wanted */
    EDGES_OUTGOING, /* xi ends at 1/2, where the partner's own sector starts */
    EDGES_INCOMING, /* xi is 1 - x, and is not integrated over */
} edges_kind_t;

typedef struct {
    double corner;
    double single;                /* soft/2, and for an outgoing partner also `collinear` */
    double moments[MOMENT_COUNT]; /* of (G(1 - x, 0) - G(0, 0))/(1 - x), for an incoming one */
    double error;                 /* an estimate, for each of them */
    bool singular;                /* whether any is above the error */
} edges_t;

/* The program has the inputs of radiation.h first, and G as its output, in units in which 1e-11 is
 * negligible. Fails if G has no value or no limit on an edge. */
bool edges_integrate(edges_t *edges, const program_t *g, edges_kind_t kind, problem_t *problem);

#endif
