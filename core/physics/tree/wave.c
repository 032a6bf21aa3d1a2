#include "core/physics/tree/wave.h"

complex_t complex_of(program_t *program, node_t real) {
    return (complex_t){real, node_integer(program, 0)};
}

complex_t complex_conjugate(program_t *program, complex_t a) {
    return (complex_t){a.re, node_neg(program, a.im)};
}

complex_t complex_neg(program_t *program, complex_t a) {
    const node_t re = node_neg(program, a.re);
    return (complex_t){re, node_neg(program, a.im)};
}

complex_t complex_add(program_t *program, complex_t a, complex_t b) {
    const node_t re = node_add(program, a.re, b.re);
    return (complex_t){re, node_add(program, a.im, b.im)};
}

complex_t complex_sub(program_t *program, complex_t a, complex_t b) {
    const node_t re = node_sub(program, a.re, b.re);
    return (complex_t){re, node_sub(program, a.im, b.im)};
}

complex_t complex_scale(program_t *program, node_t factor, complex_t a) {
    const node_t re = node_mul(program, factor, a.re);
    return (complex_t){re, node_mul(program, factor, a.im)};
}

complex_t complex_mul(program_t *program, complex_t a, complex_t b) {
    const complex_t x = complex_scale(program, a.re, b), y = complex_scale(program, a.im, b);
    const node_t re = node_sub(program, x.re, y.im);
    return (complex_t){re, node_add(program, x.im, y.re)};
}

node_t complex_norm(program_t *program, complex_t a) {
    const node_t re2 = node_mul(program, a.re, a.re);
    return node_add(program, re2, node_mul(program, a.im, a.im));
}

/* a b + c d */
static complex_t two_products(program_t *program, complex_t a, complex_t b, complex_t c,
                              complex_t d) {
    const complex_t first = complex_mul(program, a, b);
    return complex_add(program, first, complex_mul(program, c, d));
}

wave_t wave_zero(program_t *program) {
    const node_t zero = node_integer(program, 0);
    return (wave_t){{{zero, zero}, {zero, zero}, {zero, zero}, {zero, zero}}};
}

wave_t wave_add(program_t *program, wave_t a, wave_t b) {
    for (int i = 0; i < 4; i++)
        a.c[i] = complex_add(program, a.c[i], b.c[i]);
    return a;
}

wave_t wave_sub(program_t *program, wave_t a, wave_t b) {
    for (int i = 0; i < 4; i++)
        a.c[i] = complex_sub(program, a.c[i], b.c[i]);
    return a;
}

wave_t wave_scale_halves(program_t *program, node_t upper, node_t lower, wave_t spinor) {
    for (int i = 0; i < 4; i++)
        spinor.c[i] = complex_scale(program, i < 2 ? upper : lower, spinor.c[i]);
    return spinor;
}

wave_t wave_scale(program_t *program, node_t factor, wave_t a) {
    return wave_scale_halves(program, factor, factor, a);
}

wave_t wave_times(program_t *program, complex_t factor, wave_t a) {
    for (int i = 0; i < 4; i++)
        a.c[i] = complex_mul(program, factor, a.c[i]);
    return a;
}

complex_t wave_dot(program_t *program, wave_t a, wave_t b) {
    const complex_t along =
        two_products(program, a.c[WAVE_PLUS], b.c[WAVE_MINUS], a.c[WAVE_MINUS], b.c[WAVE_PLUS]);
    const complex_t across = two_products(program, a.c[WAVE_PERP], b.c[WAVE_PERP_BAR],
                                          a.c[WAVE_PERP_BAR], b.c[WAVE_PERP]);
    return complex_sub(program, along, across);
}

complex_t wave_bracket(program_t *program, wave_t a, wave_t b) {
    const complex_t upper = two_products(program, a.c[0], b.c[0], a.c[1], b.c[1]);
    return complex_add(program, upper, two_products(program, a.c[2], b.c[2], a.c[3], b.c[3]));
}

/*           |  0     0     v-  -vbar |
 * v-slash = |  0     0    -v    v+   |   with v = x + i y
 *           |  v+   vbar   0    0    |
 *           |  v     v-    0    0    | */
wave_t wave_slash(program_t *program, wave_t v, wave_t spinor, bool barred) {
    const complex_t plus = v.c[WAVE_PLUS], minus = v.c[WAVE_MINUS], *s = spinor.c;
    const complex_t above = v.c[barred ? WAVE_PERP : WAVE_PERP_BAR];
    const complex_t below = v.c[barred ? WAVE_PERP_BAR : WAVE_PERP];
    const int left = barred ? 2 : 0, right = 2 - left;
    wave_t w;
    w.c[left] = two_products(program, minus, s[right], complex_neg(program, above), s[right + 1]);
    w.c[left + 1] =
        two_products(program, plus, s[right + 1], complex_neg(program, below), s[right]);
    w.c[right] = two_products(program, plus, s[left], above, s[left + 1]);
    w.c[right + 1] = two_products(program, minus, s[left + 1], below, s[left]);
    return w;
}

wave_t wave_current(program_t *program, wave_t barred, wave_t spinor) {
    const complex_t *b = barred.c, *s = spinor.c;
    wave_t w;
    w.c[WAVE_PLUS] = two_products(program, b[0], s[2], b[3], s[1]);
    w.c[WAVE_MINUS] = two_products(program, b[1], s[3], b[2], s[0]);
    w.c[WAVE_PERP] = two_products(program, b[0], s[3], complex_neg(program, b[2]), s[1]);
    w.c[WAVE_PERP_BAR] = two_products(program, b[1], s[2], complex_neg(program, b[3]), s[0]);
    return w;
}
