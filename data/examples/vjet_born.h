/* The Born of a virtual photon and three partons, for catani_seymour.c and fks.c. FLAVOURS is the
 * real-emission process in PDG codes, with 22 for the a*; the default is u u~ > a* g g. The
 * normalisation is that of `--real builtin`. */
#ifndef DATA_EXAMPLES_VJET_BORN_H
#define DATA_EXAMPLES_VJET_BORN_H

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifndef FLAVOURS
#define FLAVOURS 2, -2, 22, 21, 21
#endif
#ifndef INCOMING
#define INCOMING 2
#endif

enum { LEGS = 5, GONE = 0, GLUON = 21, PHOTON = 22 };
static const double CF = 4.0 / 3, CA = 3, TR = 0.5, NF = 5, ALPHA_S = 0.118, ALPHA_EM = 1 / 132.507;
static const double PI = 3.14159265358979323846;

typedef struct {
    double c[4];
} vec_t;

typedef struct {
    vec_t p[LEGS];
    int flavour[LEGS];
} state_t;

static inline double dot(vec_t a, vec_t b) {
    return a.c[0] * b.c[0] - a.c[1] * b.c[1] - a.c[2] * b.c[2] - a.c[3] * b.c[3];
}

static inline vec_t mix(double x, vec_t a, double y, vec_t b) {
    for (int m = 0; m < 4; m++)
        a.c[m] = x * a.c[m] + y * b.c[m];
    return a;
}

static inline state_t load(const double *p) {
    state_t state = {.flavour = {FLAVOURS}};
    memcpy(state.p, p, sizeof state.p);
    return state;
}

static inline bool is_parton(const state_t *state, int i) {
    return state->flavour[i] != GONE && state->flavour[i] != PHOTON;
}

static inline double casimir(const state_t *state, int i) {
    return state->flavour[i] == GLUON ? CA : CF;
}

/* -T_i.T_k, which colour conservation fixes among three partons. */
static inline double colour(const state_t *born, int i, int k) {
    return casimir(born, i) + casimir(born, k) - (2 * CF + CA) / 2;
}

/* Lets the outgoing j merge into i. False unless that leaves two quarks and a gluon. A quark and a
 * gluon merge into the quark, and any other outgoing pair into the first. */
static inline bool merge(state_t *born, const state_t *real, int i, int j) {
    const int a = real->flavour[i], b = real->flavour[j];
    if (i == j || j < INCOMING || !is_parton(real, i) || !is_parton(real, j))
        return false;
    *born = *real;
    born->flavour[j] = GONE;
    if (b == GLUON)
        return a != GLUON || i < j;
    if (i < INCOMING && a == GLUON)
        born->flavour[i] = -b;
    else if (i < j && b == (i < INCOMING ? a : -a))
        born->flavour[i] = GLUON;
    else
        return false;
    int quarks = 0;
    for (int n = 0; n < LEGS; n++)
        quarks += is_parton(born, n) && born->flavour[n] != GLUON;
    return quarks == 2;
}

/* Moves a Born's flavours into the places of antverify's, where the last parton is the one gone. */
static inline void close_gap(state_t *born, int *emitter, int gone) {
    int last = LEGS - 1;
    while (born->flavour[last] == PHOTON)
        last--;
    born->flavour[gone] = born->flavour[last];
    born->flavour[last] = GONE;
    *emitter = *emitter == last ? gone : *emitter;
}

/* With the real emission's factor for identical partons. Given a vector v, the gluon has that
 * polarisation; the sum over polarisations has -g in the place of v v. */
static inline double born_square(const state_t *born, const vec_t *v) {
    const int real[LEGS] = {FLAVOURS};
    vec_t quarks[2] = {{{0}}}, gluon = {{0}};
    double value = 32 * (4 * PI * ALPHA_EM) * (4 * PI * ALPHA_S) / (INCOMING == 1 ? 3 : 1);
    for (int i = 0, found = 0; i < LEGS; i++) {
        const bool is_gluon = born->flavour[i] == GLUON;
        for (int k = INCOMING; k < i; k++)
            value /= real[k] == real[i] ? 2 : 1;
        if (!is_parton(born, i))
            continue;
        *(is_gluon ? &gluon : &quarks[found++ % 2]) =
            mix(i < INCOMING ? -1 : 1, born->p[i], 0, gluon);
        value *= is_gluon ? 1 : abs(born->flavour[i]) % 2 ? 1.0 / 3 : 2.0 / 3;
        value *= i >= INCOMING ? 1 : is_gluon ? 1.0 / 16 : -1.0 / 6;
    }
    const double s = 2 * dot(quarks[0], quarks[1]);
    const double t = 2 * dot(quarks[0], gluon), u = 2 * dot(quarks[1], gluon);
    const double flat = t * t + u * u, aligned = 2 * s * (s + t + u);
    if (!v)
        return value * (flat + aligned) / (t * u);
    const vec_t current = mix(1 / t, quarks[0], -1 / u, quarks[1]);
    const double along = dot(*v, current);
    return -value * (flat * dot(*v, *v) / 2 + aligned * along * along / dot(current, current)) /
           (t * u);
}

/* A splitting kernel with its colour factor, less 2 C/(1 - x) where the flavour stays. */
static inline double regular_kernel(int from, int to, double x) {
    if (from == GLUON)
        return to == GLUON ? 2 * CA * ((1 - x) / x - 1 + x * (1 - x)) : TR * (1 - 2 * x * (1 - x));
    return to == GLUON ? CF * (1 + (1 - x) * (1 - x)) / x : -CF * (1 + x);
}

/* Minus its term of order eps. */
static inline double eps_kernel(int from, int to, double x) {
    if (from == GLUON)
        return to == GLUON ? 0 : 2 * TR * x * (1 - x);
    return to == GLUON ? CF * x : CF * (1 - x);
}

/* A splitting's share of its parent's constants. An outgoing pair of gluons counts twice, since the
 * constants have its factor 1/2; and a quark pair belongs to its own real-emission process. */
typedef struct {
    double casimir, gamma;
    double K, gamma_prime; /* of Catani and Seymour, and of FKS */
} constants_t;

static inline constants_t constants_of(const state_t *real, int i, int j) {
    const double n = i < INCOMING ? 1 : 2, pairs = i < INCOMING ? NF : 0;
    if (real->flavour[j] != GLUON)
        return i < INCOMING ? (constants_t){0}
                            : (constants_t){0, -2 * TR / 3, -10 * TR / 9, -23 * TR / 9};
    if (real->flavour[i] != GLUON)
        return (constants_t){CF, 1.5 * CF, (3.5 - PI * PI / 6) * CF, (6.5 - 2 * PI * PI / 3) * CF};
    return (constants_t){n * CA, n * 11 * CA / 6 - 2 * TR * pairs / 3,
                         n * (67.0 / 18 - PI * PI / 6) * CA - 10 * TR * pairs / 9,
                         n * (67.0 / 9 - 2 * PI * PI / 3) * CA - 23 * TR * pairs / 9};
}

/* The boost of outgoing momenta that takes their total `from` to `to`. */
static inline void boost_all(state_t *state, vec_t from, vec_t to) {
    const vec_t sum = mix(1, from, 1, to);
    for (int n = INCOMING; n < LEGS; n++) {
        const vec_t p = state->p[n];
        state->p[n] = mix(1, mix(1, p, -2 * dot(p, sum) / dot(sum, sum), sum),
                          2 * dot(p, from) / dot(from, from), to);
    }
}

#endif
