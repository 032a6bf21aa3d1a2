/* The dipoles of Catani, Dittmaier, Seymour and Trocsanyi (hep-ph/0201036) for a 2 -> 2 Born and a
 * fifth particle that is a gluon or a photon, in MadGraph's normalisation.
 *
 * Link it with the exported tree `born`, and define MASSES, of the four others, and CHARGES, the
 * matrix of -T_i.T_k or -Q_i Q_k times 4 pi alpha. FAULT plants one of the faults below. */
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { NONE, NO_MASS_TERM, SOFT_ONLY, POLE, WINDOW, MASSLESS_MAP };
#ifndef FAULT
#define FAULT NONE
#endif

#ifndef MASSES
#define MASSES 0, 0, 173, 173
#define CHARGES [2][3] = 4 * STRONG / 3, [3][2] = 4 * STRONG / 3
#endif

#define STRONG (4 * M_PI * 0.118)
#define ELECTRIC (4 * M_PI / 132.507)

typedef double event_t[5][4];

static const double masses[4] = {MASSES}, charges[4][4] = {CHARGES};

void born(const double *p, double *value);

static double dot(const double *a, const double *b) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

static void combine(double *sum, double x, const double *a, double y, const double *b) {
    for (int mu = 0; mu < 4; mu++)
        sum[mu] = x * a[mu] + y * b[mu];
}

static double kallen(double a, double b, double c) {
    return (a - b - c) * (a - b - c) - 4 * b * c;
}

static double mass_term(const event_t p, int i) {
    return FAULT == NO_MASS_TERM ? 0 : masses[i] * masses[i] / dot(p[i], p[4]);
}

static double hard(double z) {
    return FAULT == SOFT_ONLY ? 2 : 1 + z;
}

static double final_final(event_t q, const event_t p, int i, int k) {
    const double ij = dot(p[i], p[4]), ik = dot(p[i], p[k]), jk = dot(p[4], p[k]);
    const double mi2 = masses[i] * masses[i], mk2 = masses[k] * masses[k];
    const double Q2 = mi2 + mk2 + 2 * (ij + ik + jk), y = ij / (ij + ik + jk), z = ik / (ik + jk);
    const double ratio = sqrt(kallen(Q2, mi2, mk2) / kallen(Q2, mi2 + 2 * ij, mk2));
    double Q[4];
    combine(Q, 1, p[i], 1, p[4]);
    combine(Q, 1, Q, 1, p[k]);
    if (FAULT == MASSLESS_MAP)
        combine(q[k], 1 / (1 - y), p[k], 0, Q);
    else
        combine(q[k], ratio, p[k], ((Q2 + mk2 - mi2) / 2 - ratio * dot(Q, p[k])) / Q2, Q);
    combine(q[i], 1, Q, -1, q[k]);
    return (2 / (1 - z * (1 - y)) - ratio * (1 - y) * (hard(z) + mass_term(p, i))) / ij;
}

/* With the final particle f and the beam a, of which `emitter` is one. */
static double initial_final(event_t q, const event_t p, int a, int f, int emitter) {
    const double af = dot(p[a], p[f]), aj = dot(p[a], p[4]), fj = dot(p[f], p[4]);
    const double x = 1 - fj / (af + aj), z = af / (af + aj), soft = 2 * (af + aj) / (fj + aj);
    combine(q[a], x, p[a], 0, p[a]);
    combine(q[f], 1, p[f], 1, p[4]);
    combine(q[f], 1, q[f], x - 1, p[a]);
    return emitter == a ? (soft - 1 - x) / (x * aj) : (soft - hard(z) - mass_term(p, f)) / (x * fj);
}

static double initial_initial(event_t q, const event_t p, int a, int b) {
    const double aj = dot(p[a], p[4]), lost = (aj + dot(p[b], p[4])) / dot(p[a], p[b]);
    double K[4], mapped[4], sum[4];
    combine(K, 1, p[2], 1, p[3]);
    combine(q[a], 1 - lost, p[a], 0, p[a]);
    combine(mapped, 1, q[a], 1, p[b]);
    combine(sum, 1, K, 1, mapped);
    for (int f = 2; f < 4; f++) {
        combine(q[f], 1, p[f], -2 * dot(p[f], sum) / dot(sum, sum), sum);
        combine(q[f], 1, q[f], 2 * dot(p[f], K) / dot(K, K), mapped);
    }
    return (2 / lost - 2 + lost) / ((1 - lost) * aj);
}

static double kernel(event_t q, const event_t p, int i, int k) {
    if (i < 2)
        return k < 2 ? initial_initial(q, p, i, k) : initial_final(q, p, i, k, i);
    return k < 2 ? initial_final(q, p, k, i, i) : final_final(q, p, i, k);
}

/* Faults that no limit shows from a central Born. */
static double hidden_fault(const event_t p, double value) {
    if (FAULT == WINDOW && p[2][3] > 0.9 * p[2][0])
        return 1.1 * value;
    return FAULT == POLE ? value * (1 + p[4][0] / (p[2][0] - 300.1)) : value;
}

void terms(const event_t p, int *count, double *values, event_t *mapped, char *names) {
    for (int pair = 0; pair < 16; pair++) {
        const int i = pair / 4, k = pair % 4;
        if (charges[i][k] == 0)
            continue;
        snprintf(names + 32L * *count, 32, "D(%d5,%d)", i + 1, k + 1);
        double value = 0;
        memcpy(mapped[*count], p, 4 * sizeof *p);
        const double factor = charges[i][k] * kernel(mapped[*count], p, i, k);
        born(*mapped[*count], &value);
        values[(*count)++] = hidden_fault(p, factor * value);
    }
}

/* The massive eikonal factor, which is all that is needed where every charge has a mass. */
void eikonal(const event_t p, double *value) {
    double sum = 0;
    for (int pair = 0; pair < 16; pair++) {
        const int i = pair / 4, k = pair % 4;
        sum +=
            charges[i][k] / dot(p[i], p[4]) * (dot(p[i], p[k]) / dot(p[k], p[4]) - mass_term(p, i));
    }
    born(*p, value);
    *value *= sum;
}
