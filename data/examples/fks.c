/* FKS counterterms (hep-ph/9512328) for a virtual photon and a jet at a hadron collider, with the
 * maps of arXiv:0709.2092, and their integrals convolved with parton densities.
 *
 *   cc -O2 -shared -fPIC fks.c -o fks.so -lm
 *   antverify check "u u~ > a* g g" --real builtin --terms fks.so:terms
 *
 * For the integrals, add  --fractions fks.so:fractions --integrated fks.so:integrated --convolved
 *
 * A sector has the parton j with energy xi sqrt(s)/2, at v = (1 - cos theta)/2 from its partner i.
 * Its soft, collinear and soft-collinear counter-events are three terms. */
#include "vjet_born.h"

#ifndef XI_CUT
#define XI_CUT 0.5
#endif
#ifndef DELTA_I
#define DELTA_I 1.0
#endif
#ifndef DELTA_O
#define DELTA_O 0.7
#endif

enum { SOFT, COLLINEAR, BOTH, COUNTER_EVENTS };

typedef struct {
    state_t born;                /* in its own centre of mass */
    vec_t direction, transverse; /* of j, with unit energy; and its unit part across i */
    double xi, v, z;
    double jacobian; /* the real emission's phase space, over that of the soft counter-event */
} sector_t;

static double energy(const state_t *born) {
    return sqrt(2 * dot(born->p[0], born->p[1]));
}

/* In units of the jet's energy, so that every soft counter-event has a real emission. */
static double xi_cut(const state_t *born) {
    int jet = INCOMING;
    while (!is_parton(born, jet))
        jet++;
    return XI_CUT * 2 * born->p[jet].c[0] / energy(born);
}

static vec_t boosted(vec_t p, vec_t axis, double factor) {
    const double along = -dot(p, axis), ch = (factor + 1 / factor) / 2,
                 sh = (factor - 1 / factor) / 2;
    const vec_t result = mix(1, p, (ch - 1) * along + sh * p.c[0], axis);
    return (vec_t){{ch * p.c[0] + sh * along, result.c[1], result.c[2], result.c[3]}};
}

static vec_t unit_space(vec_t p) {
    p.c[0] = 0;
    return mix(1 / sqrt(-dot(p, p)), p, 0, p);
}

static void set_direction(sector_t *sector, vec_t emitted, vec_t axis) {
    const double v = sector->v;
    sector->transverse = unit_space(mix(1, emitted, dot(emitted, axis), axis));
    sector->direction = mix(1 - 2 * v, axis, 2 * sqrt(v * (1 - v)), sector->transverse);
    sector->direction.c[0] = 1;
}

/* The pair keeps its direction, and the photon recoils. */
static void map_final(sector_t *sector, state_t *mapped, const state_t *real, int i, int j) {
    const vec_t a = real->p[j], b = real->p[i], pair = mix(1, a, 1, b), axis = unit_space(pair);
    const double root = energy(real), jet = pair.c[0] - dot(a, b) / root;
    for (int n = INCOMING; n < LEGS; n++)
        mapped->p[n] = boosted(real->p[n], axis, (root - pair.c[0] - dot(pair, axis)) / root);
    mapped->p[i] = mix(jet, axis, jet, (vec_t){{1}});
    sector->born = *mapped;
    sector->z = 1 - a.c[0] / jet;
    sector->jacobian = b.c[0] / (jet * (1 - sector->xi * sector->v));
    set_direction(sector, a, axis);
}

/* The rest keeps its mass and its rapidity. */
static void map_initial(sector_t *sector, state_t *mapped, const state_t *real, int i, int j) {
    const vec_t rest = mix(1, mix(1, real->p[0], 1, real->p[1]), -1, real->p[j]),
                beam = {{0, 0, 0, 1}};
    const double ratio = sqrt((rest.c[0] + rest.c[3]) / (rest.c[0] - rest.c[3]));
    sector->z = 1 - sector->xi;
    mapped->p[0] = mix(sqrt(sector->z) * ratio, real->p[0], 0, rest);
    mapped->p[1] = mix(sqrt(sector->z) / ratio, real->p[1], 0, rest);
    boost_all(mapped, rest, mix(1, mapped->p[0], 1, mapped->p[1]));
    sector->born = *mapped;
    for (int n = 0; n < LEGS; n++)
        sector->born.p[n] = boosted(mapped->p[n], beam, 1 / ratio);
    sector->jacobian = 1 / sector->z;
    set_direction(sector, real->p[j], unit_space(real->p[i]));
}

/* The eikonal factors times the sector's function, which goes like 1/(1 - cos theta); at E = 1. */
static double soft_limit(const sector_t *sector, int i) {
    const state_t *born = &sector->born;
    double eikonal = 0, all = 0;
    for (int a = 0; a < LEGS; a++) {
        if (!is_parton(born, a))
            continue;
        all += born->p[a].c[0] / dot(born->p[a], sector->direction);
        for (int b = 0; b < a; b++)
            if (is_parton(born, b))
                eikonal +=
                    colour(born, a, b) * dot(born->p[a], born->p[b]) /
                    (dot(born->p[a], sector->direction) * dot(born->p[b], sector->direction));
    }
    return eikonal * born_square(born, NULL) / (2 * sector->v * all);
}

/* The kernel with its spin correlation, where i keeps the fraction z. Of two outgoing gluons, each
 * is j in one sector. */
static double collinear_limit(const sector_t *sector, const state_t *real, int i, int j) {
    const state_t *born = &sector->born;
    const double z = sector->z, plain = born_square(born, NULL);
    const bool emits = real->flavour[j] == GLUON;
    if (born->flavour[i] != GLUON)
        return (regular_kernel(real->flavour[i], born->flavour[i], z) +
                (emits ? 2 * CF / (1 - z) : 0)) *
               plain;
    const double spin = born_square(born, &sector->transverse);
    if (i >= INCOMING)
        return emits ? 2 * CA * z * ((z / (1 - z) + (1 - z) / z) * plain + 2 * z * (1 - z) * spin)
                     : TR * (plain - 4 * z * (1 - z) * spin);
    return emits ? 2 * CA * ((z / (1 - z) + z * (1 - z)) * plain + 2 * (1 - z) / z * spin)
                 : CF * (z * plain + 4 * (1 - z) / z * spin);
}

static bool has_sector(state_t *born, const state_t *real, int i, int j) {
    if (merge(born, real, i, j))
        return true;
    if (i < INCOMING || j < INCOMING || i == j || real->flavour[i] != GLUON ||
        real->flavour[j] != GLUON)
        return false;
    *born = *real;
    born->flavour[j] = GONE;
    return true;
}

static void counter_events(double *values, const sector_t *sector, const state_t *real, int i,
                           int j) {
    const state_t *born = &sector->born;
    const double E = sector->xi * energy(born) / 2, E_i = born->p[i].c[0];
    const double unit = 8 * PI * ALPHA_S / (E * E * sector->jacobian);
    const bool soft = real->flavour[j] == GLUON && sector->xi < xi_cut(born);
    const bool collinear = 2 * sector->v < (i < INCOMING ? DELTA_I : DELTA_O);
    const double flux = i < INCOMING ? sector->z : 1;
    values[SOFT] = soft ? unit * soft_limit(sector, i) : 0;
    values[COLLINEAR] =
        collinear ? unit * E / (4 * E_i * sector->v * flux) * collinear_limit(sector, real, i, j)
                  : 0;
    values[BOTH] = soft && collinear
                       ? -unit * casimir(born, i) / (2 * sector->v) * born_square(born, NULL)
                       : 0;
}

void terms(const double *p, int *count, double *values, double *mapped) {
    const state_t real = load(p);
    size_t n = 0;
    for (int code = 0; code < LEGS * LEGS; code++) {
        const int i = code / LEGS, j = code % LEGS;
        state_t born;
        if (!has_sector(&born, &real, i, j))
            continue;
        sector_t sector = {.xi = 2 * real.p[j].c[0] / energy(&real),
                           .v = dot(real.p[i], real.p[j]) / (2 * real.p[i].c[0] * real.p[j].c[0])};
        (i < INCOMING ? map_initial : map_final)(&sector, &born, &real, i, j);
        counter_events(values + n, &sector, &real, i, j);
        born.p[j] = (vec_t){{0}};
        for (int event = 0; event < COUNTER_EVENTS; event++)
            memcpy(mapped + n++ * 4 * LEGS, born.p, sizeof born.p);
    }
    *count = (int)n;
}

/* A soft counter-event has the Born's parton densities, and a collinear one rescales one beam. */
void fractions(const double *p, double z[][2]) {
    const state_t real = load(p);
    for (int code = 0, n = 0; code < LEGS * LEGS; code++) {
        const int i = code / LEGS, j = code % LEGS;
        state_t born;
        for (int event = 0; event < COUNTER_EVENTS && has_sector(&born, &real, i, j); event++, n++)
            for (int beam = 0; beam < 2; beam++)
                z[n][beam] =
                    event == COLLINEAR && beam == i ? 1 - 2 * real.p[j].c[0] / energy(&real) : 1;
    }
}

/* ---- The integrals. */

static double dilogarithm(double x) {
    if (x > 0.5)
        return PI * PI / 6 - (x < 1 ? log(x) * log(1 - x) : 0) - dilogarithm(1 - x);
    double sum = 0;
    for (int n = 48; n > 0; n--)
        sum = x * (sum + 1.0 / (n * n));
    return sum;
}

/* Parton i's half of each eikonal integral, and its share of the virtual poles. */
static void add_soft(double *values, const state_t *born, int i, constants_t c, double mu) {
    const double l = log(pow(xi_cut(born) * energy(born) / mu, 2));
    for (int k = 0; k < LEGS; k++) {
        if (k == i || !is_parton(born, k))
            continue;
        const double share = c.casimir / casimir(born, i) * colour(born, i, k);
        const double s = 2 * dot(born->p[i], born->p[k]),
                     x = s / (4 * born->p[i].c[0] * born->p[k].c[0]);
        values[1] += share * log(mu * mu / s);
        values[2] += share * (pow(l + log(x), 2) / 2 + dilogarithm(1 - x) - PI * PI / 6);
    }
    values[0] += c.casimir;
    values[1] += c.gamma;
}

/* An outgoing parton's term of Q.  */
static double outgoing_term(const state_t *born, int i, constants_t c, double mu) {
    const double s = pow(energy(born), 2), l = log(2 * born->p[i].c[0] / sqrt(s)),
                 lc = log(xi_cut(born));
    return c.gamma_prime - log(s * DELTA_O / (2 * mu * mu)) * (c.gamma - 2 * c.casimir * (l - lc)) +
           2 * c.casimir * (l * l - lc * lc) - 2 * c.gamma * l;
}

/* The collinear remnant at one z. `ratio` is f(eta/z)/(z f(eta)). */
static double remnant(const state_t *born, int from, int to, constants_t c, double z, double ratio,
                      double mu_f) {
    const double L = log(pow(energy(born) * (1 - z) / mu_f, 2) * DELTA_I / 2),
                 soft = 2 * c.casimir / (1 - z);
    return ratio * ((regular_kernel(from, to, z) + soft) * (L - log(z)) + eps_kernel(from, to, z)) -
           (1 - z < xi_cut(born) ? soft * L : 0);
}

void integrated(const double *p, const double *mu, const double *z, const double *eta,
                double (*density)(const int *beam, const double *x), double *values) {
    const state_t real = load(p);
    const double f[2] = {density(&(int){1}, eta), density(&(int){2}, eta + 1)};
    for (int code = 0; code < LEGS * LEGS && f[0] * f[1] != 0; code++) {
        int i = code / LEGS;
        const int j = code % LEGS;
        state_t born;
        if (!merge(&born, &real, i, j))
            continue;
        const constants_t c = constants_of(&real, i, j);
        close_gap(&born, &i, j);
        double sum[3] = {0};
        add_soft(sum, &born, i, c, mu[0]);
        if (i < INCOMING) {
            const double ratio = density(&(int){i + 1}, &(double){eta[i] / z[i]}) / (z[i] * f[i]);
            sum[2] += remnant(&born, real.flavour[i], born.flavour[i], c, z[i], ratio, mu[1]) -
                      2 * log(mu[1] / mu[0]) * (c.gamma + 2 * c.casimir * log(xi_cut(&born)));
        } else {
            sum[2] += outgoing_term(&born, i, c, mu[0]);
        }
        for (int order = 0; order < 3; order++)
            values[order] +=
                ALPHA_S / (2 * PI) * born_square(&born, NULL) * f[0] * f[1] * sum[order];
    }
}
