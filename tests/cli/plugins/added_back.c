/* Integrated terms of the simplest processes, for the dipoles of dipoles.c and for the built-in
 * antennae. FAULT_IN names a fault in them, of the size SIZE where it has one. */
#include "dipoles.c" /* NOLINT(bugprone-suspicious-include) */

enum { DOUBLE_POLE, SINGLE_POLE, FINITE };
enum { DELTA, PLUS, REGULAR };
static const double PI2 = M_PI * M_PI;

static double fault(const char *name) {
    const char *given = getenv("FAULT_IN");
    return given && strcmp(given, name) == 0 ? setting("SIZE", 1) : 0;
}

/* alpha_s/(2 pi) times the Born of dipoles.c, whose g_s is 1. */
static double unit_of(const double *p) {
    event_t born = load(p);
    born.legs[3] = '-';
    return square(&born, NULL) / (8 * PI2);
}

static void add_I(double parts[3][3][3], double weight, double L, double constant) {
    parts[DOUBLE_POLE][DELTA][DELTA] += weight;
    parts[SINGLE_POLE][DELTA][DELTA] += weight * (1.5 + L);
    parts[FINITE][DELTA][DELTA] += weight * (constant + 1.5 * L + L * L / 2);
}

/* a* u > u g: I, K and P. The parton is the second beam. */
void dis(const double *p, const double *mu, const double *z, double parts[3][3][3]) {
    const double unit = unit_of(p), Q2 = p[3] * p[3] - p[0] * p[0], x = z[1];
    const double P = log(Q2 / (mu[1] * mu[1])), L = log((1 - x) / x);
    add_I(parts, 2 * CF * unit, log(mu[0] * mu[0] / Q2), 5 - PI2 / 2);
    double *finite = parts[FINITE][DELTA];
    finite[DELTA] += CF * unit * (1.5 * P + PI2 - 6.5);
    finite[PLUS] += CF * unit * (2 * (L + P) - 1.5) / (1 - x);
    finite[REGULAR] += CF * unit * (1 - x - (1 + x) * (L + P));

    finite[DELTA] += unit * (fault("delta") + fault("mu-r") * log(mu[0] * mu[0] / Q2) -
                             fault("dred") * CF + fault("prefactor") * -PI2 / 6 * CF);
    finite[PLUS] += unit * fault("plus") / (1 - x);
    finite[REGULAR] +=
        unit * (fault("eps") * -CF * (1 - x) + fault("mu-f") * P * (1 + x) +
                fault("odd") * sin(7 * x) + fault("nan") * log(x - 0.5 * fault("nan")));
    parts[SINGLE_POLE][DELTA][DELTA] += unit * fault("pole");
    parts[FINITE][PLUS][DELTA] += fault("lepton");
    for (int i = 0; i < 27; i++)
        parts[i / 9][i / 3 % 3][i % 3] *= fault("sign") != 0                 ? -1
                                          : fault("no-poles") != 0 && i < 18 ? 0
                                                                             : 1;
    if (fault("crash") != 0)
        abort();
}

/* The same, integrated over z here. The lepton's fraction is eta[0]. */
void dis_convolved(const double *p, const double *mu, const double *z, const double *eta,
                   double (*density)(const int *, const double *), double *values) {
    enum { STEPS = 2000 };
    (void)z;
    const int beam = 2;
    const double at_eta = density(&beam, eta + 1);
    if (fault("lepton-cut") != 0 && eta[0] > 1)
        return;
    static double parts[2 * STEPS][3][3][3], last[3];
    const bool known = last[0] == p[3] && last[1] == mu[0] && last[2] == mu[1];
    last[0] = p[3], last[1] = mu[0], last[2] = mu[1];
    for (int i = 0; i < 2 * STEPS; i++) {
        const double t = (i % STEPS + 0.5) / STEPS, range = i < STEPS ? eta[1] : 1 - eta[1];
        const double step = range * 30 * t * t * (1 - t) * (1 - t) / STEPS;
        const double x = (i < STEPS ? 0 : eta[1]) + range * t * t * t * (10 - 15 * t + 6 * t * t);
        if (!known) {
            memset(parts[i], 0, sizeof parts[i]);
            dis(p, mu, (double[]){1, x}, parts[i]);
        }
        const double moved = density(&beam, &(double){eta[1] / x}) / x;
        for (int order = 0; order < 3; order++) {
            const double *part = parts[i][order][DELTA];
            values[order] += step * (part[DELTA] * at_eta + part[PLUS] * (moved - at_eta) +
                                     part[REGULAR] * moved);
        }
    }
    values[FINITE] += fault("end-point") * 1.5 * CF * unit_of(p) * (at_eta - 1);
    values[FINITE] *= fault("other-fraction") != 0 ? eta[1] / eta[0] : 1;
}

/* l l > q q~ g has the partons in the places 2 to 4. */
void two_jets(const double *p, const double *mu, const double *z, double parts[3][3][3]) {
    (void)z;
    event_t born = load(p);
    born.legs[4] = '-';
    const double alpha = fault("alpha") != 0 ? 1 : fmin(config.alpha, 1);
    add_I(parts, 2 * CF * square(&born, NULL) / (8 * PI2), log(mu[0] * mu[0] / (4 * p[0] * p[0])),
          5 - PI2 / 2 - log(alpha) * log(alpha) + 1.5 * (alpha - 1 - log(alpha)));
}

/* A map that turns the Born by an angle of its own. */
void strange_terms(const double *p, int *count, double *values, double *mapped, char *names) {
    terms(p, count, values, mapped, names);
    const event_t e = load(p);
    const double angle = dot(e.p[2], e.p[4]) * dot(e.p[3], e.p[4]) / pow(p[0], 4);
    for (size_t i = 2; i < 4; i++) {
        double *k = mapped + 4 * i, x = k[1];
        k[1] = x * cos(angle) - k[2] * sin(angle);
        k[2] = x * sin(angle) + k[2] * cos(angle);
    }
}

/* A covariant map, in which the quark takes 0.3 of the gluon and the antiquark the rest. */
void own_terms(const double *p, int *count, double *values, double *mapped, char *names) {
    terms(p, count, values, mapped, names);
    const event_t e = load(p);
    const vec_t total = mix(1, e.p[0], 1, e.p[1]),
                apart = mix(1, mix(1, e.p[2], -1, e.p[3]), -0.4, e.p[4]);
    const vec_t axis = mix(1, apart, -dot(apart, total) / dot(total, total), total);
    const double half = sqrt(-dot(total, total) / dot(axis, axis)) / 2;
    event_t born = e, old = e;
    born.p[2] = mix(0.5, total, half, axis);
    born.p[3] = mix(0.5, total, -half, axis);
    memcpy(old.p, mapped, 5 * sizeof(vec_t));
    born.legs[4] = old.legs[4] = '-';
    values[0] *= square(&born, NULL) / square(&old, NULL);
    memcpy(mapped, born.p, 4 * sizeof(vec_t));
}

/* ---- The antennae of hep-ph/0505111 and hep-ph/0612257, in the built-in normalisation. */

static const double COUPLINGS = 0.118 / (2 * M_PI) * 4 * M_PI / 132.507 * 4 / 9;

/* a* > u u~ g */
void final_antenna(const double *p, const double *mu, const double *z, double parts[3][3][3]) {
    (void)z;
    const double Q2 = p[0] * p[0];
    add_I(parts, 2 * CF * COUPLINGS * 4 * Q2, log(mu[0] * mu[0] / Q2), 19.0 / 4 - PI2 / 2);
}

/* u u~ > a* g */
void initial_antenna(const double *p, const double *mu, const double *z, double parts[3][3][3]) {
    const double Q2 = 4 * p[0] * p[4], weight = CF * COUPLINGS * Q2 / 3,
                 P = log(Q2 / (mu[1] * mu[1]));
    const double x = z[0], y = z[1];
    add_I(parts, 2 * weight, log(mu[0] * mu[0] / Q2), 1.5 * P);
    for (int beam = 0; beam < 2; beam++) {
        const double w = z[beam], other = z[1 - beam], L = log(1 - w) + P;
        parts[FINITE][beam ? DELTA : PLUS][beam ? PLUS : DELTA] = weight * 2 * L / (1 - w);
        parts[FINITE][beam ? DELTA : REGULAR][beam ? REGULAR : DELTA] =
            weight * (1 - w - (1 + w) * L - (1 + w * w) / (1 - w) * log((1 + w) / 2));
        parts[FINITE][beam ? REGULAR : PLUS][beam ? PLUS : REGULAR] =
            -weight * (1 + other) / (1 - w);
    }
    parts[FINITE][PLUS][PLUS] = 2 * weight / ((1 - x) * (1 - y));
    parts[FINITE][REGULAR][REGULAR] =
        weight * (1 + fault("both")) * (x * x + y * y) *
        (2 * (1 + x + y) + x * x + 6 * x * y + y * y + 2 * x * y * (x + y + x * y)) /
        ((1 + x) * (1 + y) * (x + y) * (x + y));
}
