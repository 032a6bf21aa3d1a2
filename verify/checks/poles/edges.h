/* The poles of one sector of radiation.h come from its two edges. With G averaged over the azimuth,
 *     int dxi/xi dv/v (xi^2 v)^-eps G = G(0, 0)/(2 eps^2) - (soft/2 + collinear)/eps + O(eps^0),
 * where `soft` is the finite part of int dv/v G(0, v), and `collinear` that of int dxi/xi G(xi, 0).
 * G is taken very near the edges, in ball arithmetic, so it may hold logarithms, roots and steps.
 */
#ifndef VERIFY_CHECKS_POLES_EDGES_H
#define VERIFY_CHECKS_POLES_EDGES_H

#include "verify/checks/poles/radiation.h"

/* A function of a beam's fraction x is known by its integrals with these powers of x. They are a
 * choice: higher powers weigh the end point more, and lower ones the 1/x of gluons. */
enum { MOMENT_COUNT = 4 };
extern const int moment_powers[MOMENT_COUNT];

typedef enum {
    EDGES_CORNER,       /* G(0, 0) alone is wanted */
    EDGES_OUTGOING,     /* xi ends at 1/2, where the partner's own sector starts */
    EDGES_INCOMING,     /* xi is 1 - x, and is not integrated over */
    EDGES_SQUARE,       /* xi and v both end at 1 */
    EDGES_WHOLE_SQUARE, /* the same, with the finite part */
} edges_kind_t;

typedef struct {
    double corner;
    double single;                /* soft/2, and unless the partner is incoming `collinear` */
    double moments[MOMENT_COUNT]; /* of (G(1 - x, 0) - G(0, 0))/(1 - x), for an incoming one */
    double finite;                /* of the whole square */
    double error;                 /* an estimate, for each of them */
    bool singular;                /* whether any is above the error */
} edges_t;

/* Gives an empty program the inputs of radiation.h, and then eps. */
void edges_declare_inputs(program_t *g);

/* The coefficient of eps^order in the output of such a program, as a node of `to`. */
enum { EDGES_ORDERS = 3 };
node_t edges_taylor(program_t *to, const program_t *g, int order);

/* For that coefficient of G, which is in units in which 1e-11 is negligible. Fails if it has no
 * value or no limit on an edge. */
bool edges_integrate(edges_t *edges, const program_t *g, int order, edges_kind_t kind,
                     problem_t *problem);

#endif
