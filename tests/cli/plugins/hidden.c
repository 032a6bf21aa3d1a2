/* a* > u u~ g with its two dipoles, and faults that the limits at central points do not show. The
 * environment's FAULT names one. COPIES splits each dipole into so many terms, as a sum over
 * orderings does. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef double event_t[4][4];

static bool is_fault(const char *name) {
    const char *fault = getenv("FAULT");
    return fault && strcmp(fault, name) == 0;
}

/* An invariant over Q^2. */
static double y(const event_t p, int i, int j) {
    const double *a = p[i], *b = p[j];
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]) / (p[0][0] * p[0][0]);
}

/* A branch that the last bits of a momentum pick, at one point in a hundred. */
static bool is_unlucky(const event_t p) {
    uint64_t bits = 0;
    memcpy(&bits, &p[3][1], sizeof bits);
    return bits * 0x9E3779B97F4A7C15U >> 40 < 0x1000000 / 100;
}

void real(const event_t p, double *value) {
    const double a = y(p, 1, 3), b = y(p, 2, 3);
    *value = ((1 - a) * (1 - a) + (1 - b) * (1 - b)) / (a * b);
    *value *= is_fault("jumps") && is_unlucky(p) ? 1.01 : 1;
}

static double dipole(event_t mapped, const event_t p, int emitter, int spectator) {
    const double a = y(p, emitter, 3), b = y(p, spectator, 3), z = 1 - b / (1 - a);
    memcpy(mapped, p, sizeof(event_t));
    for (int mu = 0; mu < 4; mu++) {
        mapped[emitter][mu] += p[3][mu] - a / (1 - a) * p[spectator][mu];
        mapped[spectator][mu] /= 1 - a;
        mapped[3][mu] = 0;
    }
    return (2 / (a + b) - (1 + z)) / a;
}

/* The first dipole, spoilt. */
static double spoil(double value, event_t mapped, const event_t p) {
    const double a = y(p, 1, 3), b = y(p, 2, 3);
    const double across = (p[3][1] * p[1][2] - p[3][2] * p[1][1]) / (p[3][0] * p[1][0]);
    if (is_fault("rates"))
        return value + 0.01 * b / ((a + b * b * b) * (a + b * b * b)) * b;
    if (is_fault("pole"))
        return value + 0.1 / (b - 0.3);
    if (is_fault("window"))
        return b > 0.60 && b < 0.605 ? 2 * value : value;
    if (is_fault("forward"))
        return fabs(mapped[2][3]) > 0.99 * mapped[2][0] ? 0 : value;
    if (is_fault("power"))
        return value + b * b * across * (1 - a - b) / (a * a);
    if (is_fault("nan"))
        return a < 1e-5 ? NAN : value;
    if (is_fault("cut-off"))
        return a < 1e-8 ? 0 : 2 * value;
    for (int mu = 0; mu < 4 && is_fault("shell"); mu++) {
        mapped[1][mu] += a * b * p[3][mu];
        mapped[2][mu] -= a * b * p[3][mu];
    }
    return value;
}

void terms(const event_t p, int *count, double *values, event_t *mapped, char (*names)[32]) {
    const char *given = getenv("COPIES");
    const int copies = given ? (int)strtol(given, NULL, 10) : 1;
    for (int t = 0; t < 2; t++)
        values[t] = dipole(mapped[t], p, 1 + t, 2 - t) / copies;
    values[0] = spoil(values[0], mapped[0], p);
    *count = 2 * copies;
    for (int t = 2; t < *count; t++) {
        values[t] = values[t % 2];
        memcpy(mapped[t], mapped[t % 2], sizeof(event_t));
    }
    /* Each copy vanishes at its own momentum fraction, so that no other can stand in for it. */
    for (int t = 0; copies > 1 && t < *count; t++)
        values[t] *= 1 + cos(2 * M_PI * (y(p, 2 - t % 2, 3) + floor(t / 2.0) / copies));
    if (is_fault("copy"))
        values[copies] *= -1;
    for (int t = 0; t < *count && !*names[t]; t++)
        snprintf(names[t], sizeof names[t], "D%d.%d", 2 + t % 2, t / 2);
}
