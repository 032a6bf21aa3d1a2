/* a* g > u u~ g with azimuth-averaged Catani-Seymour dipoles, in MadGraph's normalisation.
 * `wrong` evaluates the Born of D(23,5) with its outgoing quark and gluon in each other's slots. */
#include <math.h>
#include <stdio.h>
#include <string.h>
typedef double vec_t[4];
static const double CF = 4.0 / 3, CA = 3, TR = 0.5;
static const double GS2 = 4 * M_PI * 0.118, E2 = 4 * M_PI / 132.507 * 4 / 9;

static double s(const vec_t a, const vec_t b) {
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}
static double quark_born(const vec_t in, const vec_t q, const vec_t g) {
    double a = s(q, g), t = -s(in, g), u = -s(in, q);
    return -E2 * GS2 * 4 * CF * (t / a + a / t + 2 * u * (a + t + u) / (a * t));
}
static double gluon_born(const vec_t in, const vec_t q, const vec_t qb) {
    double a = s(q, qb), t = -s(in, q), u = -s(in, qb);
    return E2 * GS2 * 2 * (t / u + u / t + 2 * a * (a + t + u) / (t * u));
}

/* Particles: 0 a*, 1 g, 2 u, 3 u~, 4 g. Emitter i, emitted j, spectator k. */
static double dipole(const vec_t *p, vec_t *m, int i, int j, int k, int swap) {
    double ij = s(p[i], p[j]), ik = s(p[i], p[k]), jk = s(p[j], p[k]);
    memcpy(m, p, 5 * sizeof(vec_t));
    memset(m[j], 0, sizeof(vec_t));
    if (i != 1) {
        double z = ik / (ik + jk), y = k == 1 ? ij / (ik + jk) : ij / (ij + ik + jk);
        double moved = k == 1 ? y : y / (1 - y), x = k == 1 ? 1 - y : 1;
        for (int a = 0; a < 4; a++) {
            m[i][a] = p[i][a] + p[j][a] - moved * p[k][a];
            m[k][a] = p[k][a] * (k == 1 ? x : 1 + moved);
        }
        double v = 2 / (k == 1 ? 1 - z + y : 1 - z * (1 - y)) - 1 - z;
        return 2 * GS2 / (ij * x) * (k == 1 ? CA / 2 : CF - CA / 2) * v *
               gluon_born(m[1], m[2], m[3]);
    }
    double x = 1 - jk / (ij + ik), u = ij / (ij + ik), front = 2 * GS2 / (ij * x);
    for (int a = 0; a < 4; a++) {
        m[1][a] = x * p[1][a];
        m[k][a] = p[k][a] + p[j][a] - (1 - x) * p[1][a];
    }
    if (j == 4)
        return front * CA * (1 / (1 - x + u) - 1 + x * (1 - x) + (1 - x) / x) *
               gluon_born(m[1], m[2], m[3]);
    double born = swap ? quark_born(m[1], m[4], m[5 - j]) : quark_born(m[1], m[5 - j], m[4]);
    return front * (k == 4 ? CA / 2 : CF - CA / 2) / CF * TR * (1 - 2 * x * (1 - x)) * born;
}

static void terms(const double *p, int *count, double *values, double *mapped, char *names,
                  int faulty) {
    static const int list[10][3] = {{1, 2, 3}, {1, 2, 4}, {1, 3, 2}, {1, 3, 4}, {1, 4, 2},
                                    {1, 4, 3}, {2, 4, 1}, {2, 4, 3}, {3, 4, 1}, {3, 4, 2}};
    for (int n = 0; n < 10; n++) {
        const int *d = list[n];
        values[n] = dipole((const vec_t *)p, (vec_t *)mapped + 5 * (size_t)n, d[0], d[1], d[2],
                           n == faulty);
        snprintf(names + 32 * (size_t)n, 32, "D(%c%c,%c)", '1' + d[0], '1' + d[1], '1' + d[2]);
    }
    *count = 10;
}
void right(const double *p, int *n, double *v, double *m, char *names) {
    terms(p, n, v, m, names, -1);
}
void wrong(const double *p, int *n, double *v, double *m, char *names) {
    terms(p, n, v, m, names, 1);
}
