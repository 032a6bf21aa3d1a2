/* The toy densities in LHAPDF's calling convention. The variable QUIRK plants a fault. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void evolvepdf_(const double *fraction, const double *Q, double *xf);
double alphaspdf_(const double *Q);

static const char *quirk = "";
static volatile double latest;

static __attribute__((constructor)) void start(void) {
    const char *given = getenv("QUIRK");
    quirk = given ? given : "";
    puts("a banner");
}

static __attribute__((destructor)) void finish(void) {
    puts("thanks");
}

void evolvepdf_(const double *fraction, const double *Q, double *xf) {
    const double x = *fraction, dbar = 0.1939875 * pow(x, -0.1) * pow(1 - x, 6),
                 ubar = (1 - x) * dbar;
    if (strcmp(quirk, "crash") == 0)
        abort();
    memset(xf, 0, 13 * sizeof *xf);
    xf[6] = 1.7 * pow(x, -0.1) * pow(1 - x, 5) / (strcmp(quirk, "no-x") == 0 ? x : 1);
    xf[5] = dbar;
    xf[4] = ubar;
    xf[7] = dbar + 3.06432 * pow(x, 0.8) * pow(1 - x, 4);
    xf[8] = ubar + 5.1072 * pow(x, 0.8) * pow(1 - x, 3);
    xf[3] = xf[9] = 0.2 * (ubar + dbar);
    if (strcmp(quirk, "nan") == 0 && *Q < 90 && x > 0.3)
        xf[6] = NAN;
    if (strcmp(quirk, "stop") == 0 && *Q < 90 && x > 0.9) {
        puts("x is outside the grid");
        _Exit(0);
    }
    latest = x; /* as a cache would, which two threads must not share */
    xf[6] *= pow(latest / x, 1 + *Q);
}

/* Twice the default at 20 GeV. */
double alphaspdf_(const double *Q) {
    return 0.236 * pow(20 / *Q, 0.1);
}
