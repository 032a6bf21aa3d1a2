/* Catani-Seymour dipoles (hep-ph/9605323) for a virtual photon and a jet, restricted by ALPHA, and
 * their integrals I, K and P as distributions.
 *
 *   cc -O2 -shared -fPIC catani_seymour.c -o cs.so -lm
 *   antverify check "u u~ > a* g g" --real builtin --terms cs.so:terms
 *
 * For the integrals, add  --integrated cs.so:integrated */
#include "vjet_born.h"

#include <stdio.h>

#ifndef ALPHA
#define ALPHA 0.1
#endif

/* ---- The dipoles: emitter i, emitted j, spectator k. Each maps `born`, and returns V/x. */

static double final_emitter(state_t *born, const state_t *real, int i, int j, int k) {
    const vec_t *p = real->p;
    const double ij = dot(p[i], p[j]), ik = dot(p[i], p[k]), jk = dot(p[j], p[k]);
    const double moved = ij / (ik + jk), z = ik / (ik + jk),
                 y = k < INCOMING ? moved : moved / (1 + moved);
    const double x = k < INCOMING ? 1 - y : 1, shrunk = k < INCOMING ? 1 : 1 - y;
    born->p[i] = mix(1, mix(1, p[i], 1, p[j]), -moved, p[k]);
    born->p[k] = mix(k < INCOMING ? x : 1 + moved, p[k], 0, p[k]);
    if (y > ALPHA)
        return 0;
    const double soft_j = 1 / (y + (1 - z) * shrunk), soft_i = 1 / (y + z * shrunk);
    const double plain = born_square(born, NULL);
    if (born->flavour[i] != GLUON)
        return CF * (2 * soft_j - 1 - z) * plain / x;
    const vec_t v = mix(z, p[i], z - 1, p[j]);
    const double spin = born_square(born, &v) / ij;
    if (real->flavour[j] != GLUON)
        return TR * (plain - 2 * spin) / x;
    return 2 * CA * ((soft_i + soft_j - 2) * plain + spin) / x;
}

static double initial_emitter(state_t *born, const state_t *real, int i, int j, int k) {
    const vec_t *p = real->p;
    const double ij = dot(p[i], p[j]), ik = dot(p[i], p[k]), jk = dot(p[j], p[k]);
    const double x = k < INCOMING ? 1 - (ij + jk) / ik : 1 - jk / (ij + ik);
    const double u = ij / (k < INCOMING ? ik : ij + ik),
                 soft = 1 / (1 - x + (k < INCOMING ? 0 : u));
    born->p[i] = mix(x, p[i], 0, p[i]);
    if (k < INCOMING)
        boost_all(born, mix(1, mix(1, p[i], 1, p[k]), -1, p[j]), mix(x, p[i], 1, p[k]));
    else
        born->p[k] = mix(1, mix(1, p[k], 1, p[j]), x - 1, p[i]);
    if (u > ALPHA)
        return 0;
    const double plain = born_square(born, NULL);
    if (born->flavour[i] != GLUON)
        return (regular_kernel(real->flavour[i], born->flavour[i], x) +
                (real->flavour[j] == GLUON ? 2 * CF * soft : 0)) *
               plain / x;
    const vec_t v = mix(1 / ij, p[j], -1 / ik, p[k]);
    const double spin = -2 * (1 - x) / x * born_square(born, &v) / dot(v, v);
    if (real->flavour[j] != GLUON)
        return CF * (x * plain + 2 * spin) / x;
    return 2 * CA * ((soft - 1 + x * (1 - x)) * plain + spin) / x;
}

void terms(const double *p, int *count, double *values, double *mapped, char *names) {
    const state_t real = load(p);
    size_t n = 0;
    for (int code = 0; code < LEGS * LEGS * LEGS; code++) {
        const int i = code / (LEGS * LEGS), j = code / LEGS % LEGS, k = code % LEGS;
        state_t born;
        if (k == i || k == j || !is_parton(&real, k) || !merge(&born, &real, i, j))
            continue;
        const double kernel =
            (i < INCOMING ? initial_emitter : final_emitter)(&born, &real, i, j, k);
        values[n] = 4 * PI * ALPHA_S / dot(real.p[i], real.p[j]) * kernel * colour(&born, i, k) /
                    casimir(&born, i);
        born.p[j] = (vec_t){{0}};
        memcpy(mapped + n * 4 * LEGS, born.p, sizeof born.p);
        if (!names[32 * n])
            snprintf(names + 32 * n, 32, "D(%d%d,%d)", i + 1, j + 1, k + 1);
        n++;
    }
    *count = (int)n;
}

/* ---- Their integrals. A restriction takes away the dipole's integral over the hard region. */

enum { DOUBLE_POLE, SINGLE_POLE, FINITE };
enum { DELTA, PLUS, REGULAR };

typedef struct {
    double (*parts)[3][3]; /* by order, and by each beam's kind of distribution */
    const double *mu, *z;
    double weight; /* alpha_s/(2 pi) times the Born, times -T_i.T_k/T_i^2 */
    double s;      /* 2 p_i.p_k in the Born */
} dipole_t;

static void add(const dipole_t *dipole, int beam, int kind, double value) {
    dipole->parts[FINITE][beam ? DELTA : kind][beam ? kind : DELTA] += dipole->weight * value;
}

static void add_I(const dipole_t *dipole, constants_t c) {
    const double L = log(dipole->mu[0] * dipole->mu[0] / dipole->s);
    dipole->parts[DOUBLE_POLE][DELTA][DELTA] += dipole->weight * c.casimir;
    dipole->parts[SINGLE_POLE][DELTA][DELTA] += dipole->weight * (c.casimir * L + c.gamma);
    add(dipole, 0, DELTA, c.casimir * (L * L / 2 - PI * PI / 3) + c.gamma * (L + 1) + c.K);
}

static void add_final(const dipole_t *dipole, constants_t c, int k) {
    if (k >= INCOMING) {
        add(dipole, 0, DELTA, c.gamma * (ALPHA - 1 - log(ALPHA)) - c.casimir * pow(log(ALPHA), 2));
        return;
    }
    const double x = dipole->z[k];
    add(dipole, k, PLUS, -c.gamma / (1 - x));
    add(dipole, k, DELTA, -c.gamma);
    if (1 - x > ALPHA)
        add(dipole, k, REGULAR, (c.gamma - 2 * c.casimir * log((2 - x) / (1 - x))) / (1 - x));
}

/* K-bar and P, and K-tilde where the spectator is the other beam. */
static void add_initial(const dipole_t *dipole, constants_t c, int from, int to, int i, int k) {
    const double x = dipole->z[i], regular = regular_kernel(from, to, x);
    const double L = log((1 - x) / x), P = log(dipole->s / (dipole->mu[1] * dipole->mu[1]));
    add(dipole, i, REGULAR, regular * (L + P) + eps_kernel(from, to, x));
    add(dipole, i, PLUS, 2 * c.casimir * (L + P) / (1 - x));
    add(dipole, i, DELTA, c.gamma * (P - 1) - c.K + 5 * PI * PI / 6 * c.casimir);
    if (k >= INCOMING) {
        add(dipole, i, REGULAR,
            regular * log(ALPHA) -
                2 * c.casimir / (1 - x) * log((1 - x + ALPHA) / (ALPHA * (2 - x))));
        return;
    }
    add(dipole, i, REGULAR, regular * log(1 - x));
    add(dipole, i, PLUS, 2 * c.casimir * log(1 - x) / (1 - x));
    add(dipole, i, DELTA, -PI * PI / 3 * c.casimir);
    if (1 - x > ALPHA)
        add(dipole, i, REGULAR, (regular + 2 * c.casimir / (1 - x)) * log(ALPHA / (1 - x)));
}

void integrated(const double *p, const double *mu, const double *z, double parts[3][3][3]) {
    const state_t real = load(p);
    for (int code = 0; code < LEGS * LEGS; code++) {
        int i = code / LEGS;
        const int j = code % LEGS;
        state_t born;
        if (!merge(&born, &real, i, j))
            continue;
        const constants_t c = constants_of(&real, i, j);
        close_gap(&born, &i, j);
        const double unit = ALPHA_S / (2 * PI) * born_square(&born, NULL) / casimir(&born, i);
        for (int k = 0; k < LEGS; k++) {
            if (k == i || !is_parton(&born, k))
                continue;
            const dipole_t dipole = {parts, mu, z, unit * colour(&born, i, k),
                                     2 * dot(born.p[i], born.p[k])};
            add_I(&dipole, c);
            if (i < INCOMING)
                add_initial(&dipole, c, real.flavour[i], born.flavour[i], i, k);
            else
                add_final(&dipole, c, k);
        }
    }
}
