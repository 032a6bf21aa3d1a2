/* Loops of 2 -> 2 processes in BLHA2's layout, from colour correlations in closed form, which
 * antverify takes from its trees instead. The finite part is right in its logarithms of mu alone.
 * The label chooses the process, and parameters plant faults. */
#include <math.h>
#include <string.h>

enum { TOP_PAIR = 1, GLUON_EXCHANGE, SINGLET_EXCHANGE, TOP_DECAY, SQUARED_LOOP, DRELL_YAN, HIGGS };

static const double CF = 4. / 3, CA = 3;
static double nf = 5, running = -1, pole2, pole1, constant, of_mu, log13, shape, no_born, singlet;

void OLP_SetParameter(const char *name, const double *real, const double *imaginary, int *status) {
    const struct {
        const char *name;
        double *value;
    } faults[] = {{"nf", &nf},          {"running", &running}, {"pole2", &pole2},
                  {"pole1", &pole1},    {"finite", &constant}, {"of_mu", &of_mu},
                  {"log13", &log13},    {"shape", &shape},     {"no_born", &no_born},
                  {"singlet", &singlet}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        if (strcmp(name, faults[i].name) == 0)
            *faults[i].value = *real;
    *status = *imaginary == 0;
}

static double s(const double *p, size_t i, size_t j) {
    const double *a = p + 5 * (i - 1), *b = p + 5 * (j - 1);
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}

static double beta0(double flavours) {
    return 11 * CA / 6 - flavours / 3;
}

/* At mu = 1 GeV, in units of alpha_s/(2 pi) times the Born. */
typedef struct {
    double pole2, pole1, finite, born;
    int power; /* of alpha_s in the Born */
} loop_t;

/* q q~ > Q Q~ through one gluon: T1.T2 = T3.T4 = 1/6, T1.T3 = -7/6 and T1.T4 = -1/3. */
static loop_t top_pair(const double *p) {
    const double m = p[14], S = s(p, 1, 2), t = s(p, 1, 3), u = s(p, 1, 4);
    const double beta = sqrt(1 - 4 * m * m / S);
    const double coulomb = (1 + beta * beta) / (2 * beta) * log((1 - beta) / (1 + beta));
    return (loop_t){-2 * CF,
                    -5 * CF + (coulomb - log(S)) / 3 + 14. / 3 * log(t / m) + 4. / 3 * log(u / m),
                    .born = t * t + u * u + 2 * m * m * S, 2};
}

static loop_t loop_of(int label, const double *p) {
    if (label == TOP_PAIR)
        return top_pair(p);
    const double L = log(s(p, 1, 2));
    if (label == DRELL_YAN)
        return (loop_t){-2 * CF, CF * (2 * L - 3), CF * (M_PI * M_PI - 8 + 3 * L - L * L),
                        .born = 1};
    if (label == HIGGS)
        return (loop_t){-2 * CA, 2 * CA * L - 2 * beta0(nf), CA * (M_PI * M_PI - L * L) + 11, 1, 2};
    if (label == TOP_DECAY)
        return (loop_t){-CF, CF * (2 * log(s(p, 1, 2) / p[4]) - 2.5), .born = 1};
    const double S = s(p, 1, 2), t = s(p, 1, 3), u = s(p, 1, 4);
    if (label == SINGLET_EXCHANGE)
        return (loop_t){-4 * CF, CF * (4 * log(t) - 6), .born = 1};
    const double logs = singlet ? 4 * CF * log(t) : (4 * L - 2 * log(t) + 14 * log(u)) / 3;
    return (loop_t){-4 * CF, logs - 6 * CF, .born = (S * S + u * u) / (t * t), 2};
}

void OLP_EvalSubProcess2(const int *label, const double *p, const double *mu, double *values,
                         double *accuracy) {
    *accuracy = 0;
    if (*label == SQUARED_LOOP) {
        values[2] = 1e-5 * s(p, 1, 3);
        values[0] = pole2 * values[2];
        values[1] = pole1 * values[2];
        values[3] = no_born ? 0 : values[2];
        return;
    }
    loop_t loop = loop_of(*label, p);
    const double L = 2 * log(*mu), unit = 0.118 / (2 * M_PI) * loop.born;
    const double slope = loop.power * beta0(running < 0 ? nf : running) + of_mu;
    loop.pole2 += pole2;
    loop.pole1 += pole1 + (log13 ? log13 * (L - log(s(p, 1, 3))) : 0);
    values[0] = unit * loop.pole2;
    values[1] = unit * (loop.pole1 + loop.pole2 * L);
    values[2] = unit * (loop.finite + constant + shape * p[13] / p[10] +
                        L * (loop.pole2 * L / 2 + loop.pole1 + slope));
    values[3] = loop.born;
}
