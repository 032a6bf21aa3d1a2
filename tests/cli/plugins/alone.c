/* Faults on top of an exported tree, `tree`, which is linked with this. Particle 5 is emitted. */
#include <math.h>
#include <stdint.h>
#include <string.h>

void tree(const double *p, double *value);

static void times(double factor, const double *p, double *value) {
    tree(p, value);
    *value *= factor;
}

static double invariant(const double *p, int i, int j) {
    const double *a = p + 4L * i, *b = p + 4L * j;
    return (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]) / (2 * p[0] * p[4]);
}

void twice(const double *p, double *v) {
    times(2, p, v);
}
void summed(const double *p, double *v) {
    times(36, p, v);
}
void coupling(const double *p, double *v) {
    times(pow(0.13 / 0.118, 2), p, v);
}
void finite_part(const double *p, double *v) {
    times(1 + 1e-5 * invariant(p, 0, 4) * invariant(p, 1, 4), p, v);
}
void deep(const double *p, double *v) {
    times(invariant(p, 0, 4) < 1e-7 ? 1.01 : 1, p, v);
}
void corner(const double *p, double *v) {
    times(p[11] > 0.98 * p[8] ? 1.001 : 1, p, v);
}
void cut(const double *p, double *v) {
    times(p[16] > 20, p, v);
}
void cut_off(const double *p, double *v) {
    times(invariant(p, 0, 4) > 1e-7, p, v);
}
void undefined(const double *p, double *v) {
    times(p[11] > 0.9 * p[8] ? NAN : 1, p, v);
}

void sporadic(const double *p, double *v) {
    uint64_t bits;
    memcpy(&bits, p + 9, sizeof bits);
    times(bits % 97 ? 1 : 1.5, p, v);
}
