/* A stand-in for a user's NLO program, sharing nothing with antverify: Feynman diagrams in double
 * precision for two leptons or a vector boson, a quark line and one or two gluons, in any crossing,
 * and Catani-Seymour dipoles with spin correlations (hep-ph/9605323). The environment configures
 * it:
 *
 *   LEGS     a letter a particle, in process order: l lepton, v boson, q (anti)quark, g gluon
 *   JET_CUT  each side is zero if an invariant of its Born is below this fraction of s
 *   UNCUT    the real part ignores JET_CUT
 *   CUT_OFF  both sides are zero if an invariant is below this fraction of s
 *   ALPHA    dipoles are restricted to y < ALPHA
 *   NOISE    relative random error of each side
 *   NORM     a factor on both sides
 *   FAULT    a relative error in dipole number FAULTY, or in all if that is not set
 *   EXTRA    the size of a further term that has no business there
 *   SPIN     "none" averages the spin correlations; "frame" takes their azimuth in the wrong frame
 */
#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 6, MOST_TERMS = 40, NAME = 32 };
static const double CF = 4.0 / 3, CA = 3, TR = 0.5;

typedef struct {
    double c[4];
} vec_t;
typedef struct {
    double complex c[4];
} cvec_t;
typedef struct {
    double complex up, down;
} spinor_t;
typedef struct {
    vec_t p[MOST];
    char legs[MOST + 1]; /* '-' for a parton that a map has removed */
} event_t;

static struct {
    const char *legs, *spin;
    int count, term;
    double jet_cut, uncut, cut_off, alpha, noise, norm, fault, extra;
} config;

static double setting(const char *name, double otherwise) {
    const char *text = getenv(name);
    return text ? strtod(text, NULL) : otherwise;
}

__attribute__((constructor)) static void configure(void) {
    const char *legs = getenv("LEGS"), *spin = getenv("SPIN");
    config.legs = legs ? legs : "llqqg";
    config.spin = spin ? spin : "";
    config.count = (int)strlen(config.legs);
    config.term = (int)setting("FAULTY", 0);
    config.jet_cut = setting("JET_CUT", 0);
    config.uncut = setting("UNCUT", 0);
    config.cut_off = setting("CUT_OFF", 0);
    config.alpha = setting("ALPHA", 2);
    config.noise = setting("NOISE", 0);
    config.norm = setting("NORM", 1);
    config.fault = setting("FAULT", 0);
    config.extra = setting("EXTRA", 0);
}

static double dot(vec_t a, vec_t b) {
    return a.c[0] * b.c[0] - a.c[1] * b.c[1] - a.c[2] * b.c[2] - a.c[3] * b.c[3];
}

static vec_t mix(double x, vec_t a, double y, vec_t b) {
    for (int m = 0; m < 4; m++)
        a.c[m] = x * a.c[m] + y * b.c[m];
    return a;
}

static cvec_t widen(vec_t a) {
    return (cvec_t){{a.c[0], a.c[1], a.c[2], a.c[3]}};
}

static vec_t outgoing(const event_t *e, int i) {
    return mix(i < 2 ? -1 : 1, e->p[i], 0, e->p[i]);
}

static int find(const event_t *e, char leg, int skip) {
    for (int i = 0; i < config.count; i++)
        if (e->legs[i] == leg && skip-- == 0)
            return i;
    return -1;
}

static bool is_parton(const event_t *e, int i) {
    return e->legs[i] == 'q' || e->legs[i] == 'g';
}

/* ---- Amplitudes, with two-component spinors and g_s = 1. */

static spinor_t spinor(vec_t p) {
    const double root = sqrt(p.c[0] + fabs(p.c[3]));
    return p.c[3] > 0 ? (spinor_t){root, (p.c[1] + I * p.c[2]) / root}
                      : (spinor_t){(p.c[1] - I * p.c[2]) / root, root};
}

/* (a0 + sign a.sigma) s */
static spinor_t slash(cvec_t a, double sign, spinor_t s) {
    return (spinor_t){(a.c[0] + sign * a.c[3]) * s.up + sign * (a.c[1] - I * a.c[2]) * s.down,
                      sign * (a.c[1] + I * a.c[2]) * s.up + (a.c[0] - sign * a.c[3]) * s.down};
}

static double complex sandwich(spinor_t a, spinor_t b) {
    return conj(a.up) * b.up + conj(a.down) * b.down;
}

static cvec_t lepton_current(const event_t *e, int helicity) {
    const int a = find(e, 'l', helicity), b = find(e, 'l', 1 - helicity);
    cvec_t current;
    for (int m = 0; m < 4; m++) {
        cvec_t axis = {{0}};
        axis.c[m] = 1;
        current.c[m] = sandwich(spinor(e->p[a]), slash(axis, 1, spinor(e->p[b]))) /
                       (2 * dot(e->p[a], e->p[b]));
    }
    return current;
}

static vec_t polarisation(vec_t p, int which) {
    const double theta = atan2(hypot(p.c[1], p.c[2]), p.c[3]), phi = atan2(p.c[2], p.c[1]);
    return which ? (vec_t){{0, -sin(phi), cos(phi), 0}}
                 : (vec_t){{0, cos(theta) * cos(phi), cos(theta) * sin(phi), -sin(theta)}};
}

/* The quark line with these gluons in this order, and the photon in every place among them. */
static double complex line(const event_t *e, cvec_t photon, int count, const vec_t *eps,
                           const vec_t *k) {
    const int first = find(e, 'q', 0), last = find(e, 'q', 1);
    double complex sum = 0;
    for (int place = 0; place <= count; place++) {
        spinor_t ends[2] = {spinor(e->p[first]), spinor(e->p[last])};
        vec_t flows[2] = {outgoing(e, first), outgoing(e, last)};
        for (int n = 0; n < count; n++) {
            const int end = n >= place, g = end ? count - 1 - (n - place) : n;
            const vec_t flow = flows[end] = mix(1, flows[end], 1, k[g]);
            const vec_t propagator = mix((end ? -1 : 1) / dot(flow, flow), flow, 0, flow);
            ends[end] = slash(widen(propagator), 1, slash(widen(eps[g]), -1, ends[end]));
        }
        sum += sandwich(ends[0], slash(photon, -1, ends[1]));
    }
    return sum;
}

static double complex ordered(const event_t *e, cvec_t photon, int a, int b, vec_t ea, vec_t eb) {
    const vec_t eps[2] = {ea, eb}, k[2] = {outgoing(e, a), outgoing(e, b)};
    const double s = 2 * dot(k[0], k[1]);
    const vec_t both = mix(1, k[0], 1, k[1]);
    const vec_t current = mix(-dot(ea, eb) / s, mix(1, k[0], -1, k[1]), -2 / s,
                              mix(dot(k[1], ea), eb, -dot(k[0], eb), ea));
    return line(e, photon, 2, eps, k) + line(e, photon, 1, &current, &both);
}

static double norm2(double complex z) {
    return creal(z * conj(z));
}

/* Summed over the partons' colours and the gluons' spins; with `only`, the one gluon is contracted
 * with that vector. */
static double partons_square(const event_t *e, cvec_t photon, const vec_t *only) {
    const int a = find(e, 'g', 0), b = find(e, 'g', 1);
    double sum = a < 0 ? CA * norm2(line(e, photon, 0, NULL, NULL)) : 0;
    for (int s = 0; a >= 0 && b < 0 && s < (only ? 1 : 2); s++) {
        const vec_t eps = only ? *only : polarisation(e->p[a], s), k = outgoing(e, a);
        sum += CA * CF * norm2(line(e, photon, 1, &eps, &k));
    }
    for (int s = 0; b >= 0 && s < 4; s++) {
        const vec_t ea = polarisation(e->p[a], s % 2), eb = polarisation(e->p[b], s / 2);
        const double complex x = ordered(e, photon, a, b, ea, eb);
        const double complex y = ordered(e, photon, b, a, eb, ea);
        sum += CA * CF * CF * (norm2(x) + norm2(y)) - CF * creal(x * conj(y));
    }
    return sum;
}

static double square(const event_t *e, const vec_t *only) {
    if (find(e, 'l', 0) >= 0)
        return partons_square(e, lepton_current(e, 0), only) +
               partons_square(e, lepton_current(e, 1), only);
    double sum = 0;
    for (int m = 0; m < 4; m++) { /* -g^{mu nu} */
        cvec_t axis = {{0}};
        axis.c[m] = 1;
        sum += (m ? 1 : -1) * partons_square(e, axis, only);
    }
    return sum;
}

/* ---- Cuts. */

static int invariants_below(const event_t *e, double fraction, double s) {
    int count = 0;
    for (int i = 0; i < config.count; i++)
        for (int j = 0; j < i; j++)
            count += is_parton(e, i) && is_parton(e, j) && 2 * dot(e->p[i], e->p[j]) < fraction * s;
    return count;
}

/* Merges the closest pair of partons, or drops a parton into its beam, and cuts on the rest. */
static bool has_jets(event_t e, double s) {
    double least = INFINITY;
    int keep = 0, drop = 0;
    for (int i = 2; i < config.count; i++) {
        for (int j = 0; j < i; j++) {
            if (is_parton(&e, i) && is_parton(&e, j) && dot(e.p[i], e.p[j]) < least) {
                least = dot(e.p[i], e.p[j]);
                keep = j;
                drop = i;
            }
        }
    }
    e.p[keep] = mix(1, e.p[keep], keep < 2 ? -e.p[drop].c[0] / e.p[keep].c[0] : 1,
                    e.p[keep < 2 ? keep : drop]);
    e.legs[drop] = '-';
    return !invariants_below(&e, config.jet_cut, s);
}

/* ---- Dipoles: emitter i, emitted j, spectator k. */

typedef struct {
    event_t born;
    double y, x, z;  /* y goes to zero in the limits; z is the emitter's share */
    double eikonal;  /* 1/(1 - z) and the like, for a soft j */
    double mirrored; /* for a soft i */
    vec_t transverse;
} dipole_t;

static dipole_t final_emitter(const event_t *e, int i, int j, int k) {
    const vec_t *p = e->p;
    const double ij = dot(p[i], p[j]), ik = dot(p[i], p[k]), jk = dot(p[j], p[k]);
    dipole_t d = {.born = *e, .x = k < 2 ? 1 - ij / (ik + jk) : 1, .z = ik / (ik + jk)};
    d.y = k < 2 ? 1 - d.x : ij / (ij + ik + jk);
    const double moved = k < 2 ? d.y : d.y / (1 - d.y);
    d.born.p[i] = mix(1, mix(1, p[i], 1, p[j]), -moved, p[k]);
    d.born.p[k] = mix(k < 2 ? d.x : 1 + moved, p[k], 0, p[k]);
    d.eikonal = 1 / (k < 2 ? 1 - d.z + d.y : 1 - d.z * (1 - d.y));
    d.mirrored = 1 / (k < 2 ? d.z + d.y : 1 - (1 - d.z) * (1 - d.y));
    d.transverse = mix(d.z / sqrt(ij), p[i], -(1 - d.z) / sqrt(ij), p[j]);
    return d;
}

static dipole_t initial_emitter(const event_t *e, int i, int j, int k) {
    const vec_t *p = e->p;
    const double ij = dot(p[i], p[j]), ik = dot(p[i], p[k]), jk = dot(p[j], p[k]);
    dipole_t d = {.born = *e, .x = k < 2 ? 1 - (ij + jk) / ik : 1 - jk / (ij + ik)};
    d.z = d.x;
    d.y = ij / (k < 2 ? ik : ij + ik);
    d.born.p[i] = mix(d.x, p[i], 0, p[i]);
    if (k >= 2) {
        d.born.p[k] = mix(1, mix(1, p[k], 1, p[j]), d.x - 1, p[i]);
        d.eikonal = 1 / (1 - d.x + d.y);
        const double size = sqrt((1 - d.x) / d.x * d.y * (1 - d.y) / jk);
        d.transverse = mix(size / d.y, p[j], -size / (1 - d.y), p[k]);
        return d;
    }
    const vec_t old = mix(1, mix(1, p[i], 1, p[k]), -1, p[j]), new = mix(d.x, p[i], 1, p[k]);
    const vec_t sum = mix(1, old, 1, new);
    d.eikonal = 1 / (1 - d.x);
    const double size = sqrt((1 - d.x) / d.x * ik / (ij * jk));
    d.transverse = mix(size, p[j], -size * d.y, p[k]);
    for (int n = 2; n < config.count; n++)
        d.born.p[n] = mix(1, mix(1, p[n], -2 * dot(p[n], sum) / dot(sum, sum), sum),
                          2 * dot(p[n], old) / dot(old, old), new);
    return d;
}

/* The Born with its gluon's polarisation along `v`. */
static double correlated(const event_t *born, int gluon, vec_t v) {
    const vec_t k = born->p[gluon];
    if (strcmp(config.spin, "none") == 0)
        return -dot(v, v) * square(born, NULL) / 2;
    if (strcmp(config.spin, "frame") == 0) { /* measured from one pair of axes, used with another */
        const vec_t x = polarisation(k, 0), y = polarisation(k, 1);
        const double azimuth = atan2(dot(v, y), dot(v, x)) + atan2(k.c[2] + 0.3 * k.c[0], k.c[1]);
        const double size = sqrt(fabs(dot(v, v)));
        v = mix(size * cos(azimuth), x, size * sin(azimuth), y);
    }
    return square(born, &v);
}

static double kernel(const dipole_t *d, const event_t *e, int i, int j) {
    const double born = square(&d->born, NULL), x = d->x;
    if (e->legs[j] == 'q') /* from an incoming gluon, which has 16 states for a quark's 6 */
        return 2 * TR * (1 - 2 * x * (1 - x)) * born * 16 / 6;
    if (e->legs[i] == 'q')
        return 2 * CF * (2 * d->eikonal - (1 + d->z)) * born;
    const double diagonal = d->eikonal + (i < 2 ? x * (1 - x) - 1 : d->mirrored - 2);
    return 4 * CA * (diagonal * born + correlated(&d->born, i, d->transverse));
}

/* -T_i.T_k / T_i^2 */
static double colour(const event_t *born, int i, int k) {
    if (find(born, 'g', 0) < 0)
        return 1;
    if (born->legs[i] == 'g')
        return 0.5;
    return born->legs[k] == 'g' ? CA / 2 / CF : 1 - CA / 2 / CF;
}

static bool splits(const event_t *e, int i, int j) {
    if (i == j || !is_parton(e, i) || !is_parton(e, j))
        return false;
    if (e->legs[j] == 'q')
        return i < 2 && e->legs[i] == 'g';
    return e->legs[i] == 'q' || i < j;
}

static double dipole(event_t *born, const event_t *e, int i, int j, int k) {
    dipole_t d = (i < 2 ? initial_emitter : final_emitter)(e, i, j, k);
    if (e->legs[j] == 'q')
        d.born.legs[i] = 'q';
    d.born.legs[j] = '-';
    d.born.p[j] = (vec_t){{0}};
    *born = d.born;
    if (d.y > config.alpha || invariants_below(born, config.jet_cut, 2 * dot(e->p[0], e->p[1])))
        return 0;
    return colour(born, i, k) * kernel(&d, e, i, j) / (2 * dot(e->p[i], e->p[j]) * d.x);
}

/* ---- The plug-ins. */

static event_t load(const double *p) {
    event_t e = {0};
    memcpy(e.p, p, (size_t)config.count * sizeof(vec_t));
    snprintf(e.legs, sizeof e.legs, "%s", config.legs);
    return e;
}

static double weight(const event_t *e) {
    if (invariants_below(e, config.cut_off, 2 * dot(e->p[0], e->p[1])))
        return 0;
    return config.norm * (1 + config.noise * (2 * drand48() - 1));
}

void real(const double *p, double *value) {
    const event_t e = load(p);
    const bool passes = config.uncut != 0 || has_jets(e, 2 * dot(e.p[0], e.p[1]));
    *value = passes && weight(&e) != 0 ? weight(&e) * square(&e, NULL) : 0;
}

void terms(const double *p, int *count, double *values, double *mapped, char *names) {
    const event_t e = load(p);
    const double common = weight(&e);
    size_t n = 0;
    for (int code = 0; code < MOST * MOST * MOST; code++) {
        const int i = code / MOST / MOST, j = code / MOST % MOST, k = code % MOST;
        if (j < 2 || !splits(&e, i, j) || k == i || k == j || !is_parton(&e, k))
            continue;
        event_t born;
        const bool faulty = !config.term || config.term == (int)n + 1;
        values[n] = common * dipole(&born, &e, i, j, k) * (faulty ? 1 + config.fault : 1);
        memcpy(mapped + n * 4 * (size_t)config.count, born.p, (size_t)config.count * sizeof(vec_t));
        snprintf(names + NAME * n++, NAME, "D(%d%d,%d)", i + 1, j + 1, k + 1);
    }
    if (config.extra != 0 && n > 0) {
        values[n] = config.extra * values[0] * e.p[2].c[0] / e.p[0].c[0];
        memcpy(mapped + n * 4 * (size_t)config.count, mapped, (size_t)config.count * sizeof(vec_t));
        snprintf(names + NAME * n++, NAME, "extra");
    }
    *count = (int)n;
}

void subtraction(const double *p, double *value) {
    double values[MOST_TERMS], mapped[MOST_TERMS * MOST * 4];
    char names[MOST_TERMS * NAME];
    int count = 0;
    terms(p, &count, values, mapped, names);
    *value = 0;
    for (int n = 0; n < count; n++)
        *value += values[n];
}
