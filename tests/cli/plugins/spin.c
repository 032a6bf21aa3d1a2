/* An antenna-like subtraction where particle 6 is soft, and the pair 4, 5 from a gluon is
 * collinear: real = S K(p),   subtraction = S K(mapped) + S K0(p) - S K0(mapped). K has the cos(2
 * phi) of g -> q q~, and K0 is its average. The remainder is two terms in cos(2 phi), each zero
 * over its own azimuth. */
#include <stdbool.h>
#include <string.h>

typedef double event_t[6][4];

static double s(const event_t p, int i, int j) {
    const double *a = p[i - 1], *b = p[j - 1];
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}

static double kernel(const event_t p, bool spin) {
    const double s2 = s(p, 4, 2) + s(p, 5, 2), s3 = s(p, 4, 3) + s(p, 5, 3), z = s(p, 4, 3) / s3;
    const double d = s(p, 4, 2) * s(p, 5, 3) - s(p, 4, 3) * s(p, 5, 2);
    return (1 - (spin ? d * d / (s(p, 4, 5) * s(p, 2, 3) * s2 * s3) : 2 * z * (1 - z))) /
           s(p, 4, 5);
}

static double eikonal(const event_t p) {
    return s(p, 2, 4) / (s(p, 2, 6) * s(p, 4, 6));
}

void real(const event_t p, double *value) {
    *value = eikonal(p) * kernel(p, true);
}

void averaged(const event_t p, double *value) {
    *value = eikonal(p) * kernel(p, false);
}

void doubled(const event_t p, double *value) {
    *value = 2 * eikonal(p) * kernel(p, false);
}

/* 4 absorbs 6, with the spectator 2. */
void terms(const event_t p, int *count, double *values, event_t *mapped) {
    const double y = s(p, 4, 6) / (s(p, 4, 6) + s(p, 2, 4) + s(p, 2, 6));
    *count = 3;
    for (int t = 0; t < *count; t++) {
        memcpy(mapped[t], p, sizeof(event_t));
        for (int mu = 0; mu < 4; mu++) {
            mapped[t][3][mu] = p[3][mu] + p[5][mu] - y / (1 - y) * p[1][mu];
            mapped[t][1][mu] = p[1][mu] / (1 - y);
            mapped[t][5][mu] = 0;
        }
    }
    values[0] = eikonal(p) * kernel(*mapped, true);
    values[1] = eikonal(p) * kernel(p, false);
    values[2] = -eikonal(p) * kernel(*mapped, false);
}
