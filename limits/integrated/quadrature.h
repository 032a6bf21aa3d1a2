/* Adaptive quadrature of dx/x g(x), for many functions g that are evaluated together and may jump.
 * GSL's rules take one function at a time, and do not look for jumps. */
#ifndef LIMITS_INTEGRATED_QUADRATURE_H
#define LIMITS_INTEGRATED_QUADRATURE_H

#include <stdbool.h>

enum { SUMS_MAX = 48 };

typedef struct {
    double of[SUMS_MAX];
    double error; /* of any one */
} sums_t;

/* A node asks for g(x) [plain + logarithm * ln(r(x)/x)], where r is the variable that is cut. */
typedef struct {
    double plain, logarithm;
} node_weight_t;

/* Put it first in a struct that holds the state. */
typedef struct quadrature {
    void (*at)(sums_t *sums, struct quadrature *quadrature, double x, node_weight_t weight);
    int count;
    double tolerance; /* absolute. It is an aim: the result has the error that was reached */
    bool shallow;     /* g is cut off near 0, so its finite part is taken from above 1e-3 */
} quadrature_t;

void sums_add(sums_t *sums, double factor, const sums_t *term, int count);
double sums_distance(const sums_t *a, const sums_t *b, int count);

/* What a series leaves out, from the size of its last terms and of those halfway there. */
double quadrature_error(double last, double earlier);

/* From `low` to `high`, which are positive. */
sums_t quadrature_between(quadrature_t *quadrature, double low, double high);

/* Up to 1 from where r(x) = delta, plus g(0) ln(delta), as delta goes to 0. Near 0, g and r/x must
 * have Taylor series. */
sums_t quadrature_finite_part(quadrature_t *quadrature);

#endif
