/* a* > u u~ g as users might write it, well and badly. `real` goes with most of the others. */
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static double s(const double *p, size_t i, size_t j) {
    const double *a = p + 4 * i, *b = p + 4 * j;
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}

/* The invariants over Q^2: quark-gluon, antiquark-gluon and quark-antiquark. */
#define Y1 (s(p, 1, 3) / (p[0] * p[0]))
#define Y2 (s(p, 2, 3) / (p[0] * p[0]))
#define Y3 (s(p, 1, 2) / (p[0] * p[0]))

static double element(const double *p) {
    return ((1 - Y1) * (1 - Y1) + (1 - Y2) * (1 - Y2)) / (Y1 * Y2);
}

static double dipole(double y, double other) {
    const double z = 1 - other / (1 - y);
    return (2 / (y + other) - (1 + z)) / y;
}

static double dipoles(const double *p) {
    return dipole(Y1, Y2) + dipole(Y2, Y1);
}

/* One sector of Frixione, Kunszt and Signer: soft + collinear - soft-collinear, in the gluon's
 * energy fraction xi and the angle v = (1 - cos)/2, with a partition that has a half power. */
static double sector(double y, double other) {
    const double xi = y + other, v = y / (xi * (1 - other)), share = pow(1 - v, 1.5);
    const double soft = 2 / (v * (1 - v)) * share / (share + pow(v, 1.5));
    const double collinear = (1 + (1 - xi) * (1 - xi)) / ((1 - xi) * v);
    return (soft + collinear - 2 / v) / (xi * xi) * (1 - xi) / (1 - other);
}

static double rounded(double x, int digits) {
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits - 1, x);
    return strtod(text, NULL);
}

#define PLUGIN(name, expression)                                                                   \
    void name(const double *p, double *value) {                                                    \
        (void)p;                                                                                   \
        *value = (expression);                                                                     \
    }

/* Right. */
PLUGIN(real, element(p))
PLUGIN(good, dipoles(p))
PLUGIN(fks, sector(Y1, Y2) + sector(Y2, Y1))
PLUGIN(logarithms, dipoles(p) * (1 + Y1 * Y2 * log(Y1 * Y2)))
PLUGIN(slow_power, dipoles(p) * (1 + pow(Y1 * Y2, 0.1)))
PLUGIN(cut_off, fmin(Y1, Y2) < 1e-8 ? 0 : dipoles(p))
PLUGIN(cut_off_terms, (Y1 < 1e-8 ? 0 : dipole(Y1, Y2)) + (Y2 < 1e-8 ? 0 : dipole(Y2, Y1)))
PLUGIN(single, (float)dipole((float)Y1, (float)Y2) + (float)dipole((float)Y2, (float)Y1))
PLUGIN(regulated, dipole(Y1 + 1e-14, Y2) + dipole(Y2 + 1e-14, Y1))
PLUGIN(real_rounded, rounded(element(p), 5))

/* Wrong. */
PLUGIN(too_large, dipoles(p) * (1 + 1e-6))
PLUGIN(one_term, dipole(Y1, Y2) * (1 + 1e-6) + dipole(Y2, Y1))
PLUGIN(one_limit, dipoles(p) + 1e-6 * Y2 / Y1)
PLUGIN(one_region, dipoles(p) + (Y2 > 0.7 ? 1e-3 / Y1 : 0))
PLUGIN(lacks_a_term, dipole(Y1, Y2))
PLUGIN(spurious, dipoles(p) + 1e-6 / Y3)
PLUGIN(too_strong, dipoles(p) + 1e-4 / (Y1 * Y1))
PLUGIN(too_logarithmic, -dipoles(p) * log(Y1 * Y2))
PLUGIN(wrong_deep_down, dipoles(p) * (Y1 < 1e-6 ? 1 + 1e-6 : 1))
PLUGIN(wrong_rounded, rounded(element(p) * (1 + 1e-6), 5))
PLUGIN(zero, 0)
PLUGIN(not_a_number, NAN)
PLUGIN(nan_deep_down, Y1 < 1e-9 ? NAN : dipoles(p))

/* Ill-mannered. A sanitizer would turn the crash into an exit, so its handler goes first. */
PLUGIN(crashes, Y3 < 1e-6 ? (signal(SIGSEGV, SIG_DFL), raise(SIGSEGV)) : dipoles(p))
PLUGIN(hangs, Y3 < 1e-6 ? pause() : dipoles(p))
PLUGIN(prints, (printf("{\"chatter\": \033[31m\n"), fputs("more\n", stderr), dipoles(p)))
PLUGIN(reads, getchar() == EOF ? dipoles(p) : 0)

void exits(const double *p, double *value) {
    if (Y3 < 1e-6) {
        puts("giving up");
        exit(0);
    }
    *value = dipoles(p);
}

void scribbles(double *p, double *value) {
    *value = element(p);
    memset(p, 0, 16 * sizeof *p);
}

static double coupling;

void set_up(void) {
    coupling = 1;
}

void set_up_badly(void) {
    abort();
}

PLUGIN(needs_set_up, coupling *dipoles(p))

/* The momenta are what the options ask for. */
PLUGIN(at_91, fabs(p[0] - 91) < 1e-12 && p[3] == 0 ? dipoles(p) : NAN)
PLUGIN(at_500,
       fabs(p[0] - 250) + fabs(p[3] - 250) + fabs(p[4] - 250) + fabs(p[7] + 250) < 1e-10 ? 1 : NAN)
PLUGIN(z_of_80, fabs(s(p, 2, 2) / 2 - 6400) < 1e-5 && fabs(p[3] + p[7]) < 1e-10 ? 1 : NAN)
PLUGIN(one, 1)

/* Terms without a place of zeros. */
void bad_layout(const double *p, int *count, double *values, double *mapped) {
    *count = 1;
    *values = dipoles(p);
    memcpy(mapped, p, 16 * sizeof *p);
}

/* The poles of u u~ > z, in BLHA2's layout. The label chooses a fault. */
void OLP_EvalSubProcess2(const int *label, const double *p, const double *mu, double *values,
                         double *accuracy) {
    const double unit = 0.118 / (2 * M_PI) * 4 / 3, born = 0.37 * p[14];
    values[0] = -2 * unit * born;
    values[1] = (-3 - 2 * log(*mu * *mu / (4 * p[0] * p[5]))) * unit * born;
    values[2] = 0;
    values[3] = *label == 5 ? 0 : born;
    *accuracy = 0;
    if (*label == 2)
        values[1] += 1e-6 * values[0];
    if (*label == 3) { /* the sum of the two stays right */
        values[0] += unit * born;
        values[1] -= unit * born;
    }
    if (*label == 4)
        values[1] *= 1 + 1e-5 * (drand48() - 0.5);
}

void OLP_Start(const char *contract, int *status) {
    *status = access(contract, R_OK) == 0;
}
