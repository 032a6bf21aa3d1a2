/* Complex numbers, vectors and Dirac spinors, as nodes of a program.
 *
 * A sum of two terms does not depend on their order, and signs move outwards. So each formula here
 * pairs a term with its mirror image, and opposite helicities come out as the same instructions. */
#ifndef CORE_PHYSICS_TREE_WAVE_H
#define CORE_PHYSICS_TREE_WAVE_H

#include "core/compiler/program/node.h"

typedef struct {
    node_t re, im;
} complex_t;

/* A vector has the light-cone components below. A spinor has two left-handed components, then two
 * right-handed ones; a barred spinor has the opposite order. A scalar uses the first alone. */
typedef struct {
    complex_t c[4];
} wave_t;

enum { WAVE_PLUS, WAVE_MINUS, WAVE_PERP, WAVE_PERP_BAR }; /* t + z, t - z, x + i y, x - i y */

complex_t complex_of(program_t *program, node_t real);
complex_t complex_conjugate(program_t *program, complex_t a);
complex_t complex_neg(program_t *program, complex_t a);
complex_t complex_add(program_t *program, complex_t a, complex_t b);
complex_t complex_sub(program_t *program, complex_t a, complex_t b);
complex_t complex_mul(program_t *program, complex_t a, complex_t b);
complex_t complex_scale(program_t *program, node_t factor, complex_t a);
node_t complex_norm(program_t *program, complex_t a); /* |a|^2 */

wave_t wave_zero(program_t *program);
wave_t wave_add(program_t *program, wave_t a, wave_t b);
wave_t wave_sub(program_t *program, wave_t a, wave_t b);
wave_t wave_scale(program_t *program, node_t factor, wave_t a);
wave_t wave_times(program_t *program, complex_t factor, wave_t a);

/* 2 a.b of two vectors. */
complex_t wave_dot(program_t *program, wave_t a, wave_t b);

/* A barred spinor times a spinor, in either order. */
complex_t wave_bracket(program_t *program, wave_t a, wave_t b);

/* v-slash times a spinor, or a barred spinor times v-slash. */
wave_t wave_slash(program_t *program, wave_t v, wave_t spinor, bool barred);

/* The vector w for which wave_dot(w, v) = barred v-slash spinor. */
wave_t wave_current(program_t *program, wave_t barred, wave_t spinor);

/* Multiplies the first two components by `upper`, and the others by `lower`. */
wave_t wave_scale_halves(program_t *program, node_t upper, node_t lower, wave_t spinor);

#endif
