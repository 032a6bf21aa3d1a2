/* The radiated parton is a, its partner b and the third one c. B and C are the Born's momenta in
 * the places of b and c. The maps are those of hep-ph/9605323 (dipoles), hep-ph/9710213 (Kosower),
 * hep-ph/0612257 (both beams) and arXiv:0709.2092 (global recoil). */
#include "limits/integrated/fibre.h"

#include "core/base/memory.h"

#include <gsl/gsl_pow_int.h>
#include <math.h>

/* A unit vector at the azimuth phi about two massless vectors. */
static momentum_t transverse(momentum_t p, momentum_t q, double phi) {
    momentum_t across[3], basis[2];
    for (int i = 0; i < 3; i++) {
        momentum_t axis = {{0}};
        axis.c[i + 1] = 1;
        across[i] = momentum_mix(1, axis, -1 / momentum_dot(p, q),
                                 momentum_mix(momentum_dot(axis, q), p, momentum_dot(axis, p), q));
    }
    for (int n = 0; n < 2; n++) {
        momentum_t longest = across[0];
        for (int i = 1; i < 3; i++)
            if (momentum_dot(across[i], across[i]) < momentum_dot(longest, longest))
                longest = across[i];
        basis[n] = momentum_scale(1 / sqrt(-momentum_dot(longest, longest)), longest);
        for (int i = 0; i < 3; i++)
            across[i] = momentum_mix(1, across[i], momentum_dot(across[i], basis[n]), basis[n]);
    }
    return momentum_mix(cos(phi), basis[0], sin(phi), basis[1]);
}

/* alpha p + beta q + kt e */
static momentum_t sudakov(double alpha, momentum_t p, double beta, momentum_t q, double kt,
                          momentum_t e) {
    return momentum_mix(1, momentum_mix(alpha, p, beta, q), kt, e);
}

/* Kosower's radiator on the side of i, with j between i and k, at s_ijk = 1. */
static momentum_t kosower(momentum_t i, momentum_t j, momentum_t k) {
    const double ij = 2 * momentum_dot(i, j), jk = 2 * momentum_dot(j, k), ik = 1 - ij - jk;
    const double r = jk / (ij + jk), rho = sqrt(1 + 4 * r * (1 - r) * ij * jk / ik);
    return sudakov((1 + rho - 2 * r * jk) / (2 * (1 - jk)), i, r, j,
                   (1 - rho - 2 * r * ij) / (2 * (1 - ij)), k);
}

/* Where the map would put B, for partons at rest together. Only the direction counts. */
static momentum_t mapped_partner(const fibre_sector_t *sector, momentum_t a, momentum_t b,
                                 momentum_t c) {
    const bool is_b = sector->special == sector->partner, is_c = sector->special == sector->other;
    if (sector->kind == MAP_DIPOLE)
        return is_b ? b : momentum_scale(-1, is_c ? c : a);
    if (is_b)
        return kosower(a, b, c);
    return is_c ? kosower(b, c, a) : kosower(b, a, c);
}

/* The sector y_ab < y_ac < y_bc. The partons are laid in the x-z plane with c along -z, and then
 * turned until the map gives B and C. */
static void final_final(fibre_point_t *point, const fibre_sector_t *sector, int radiated, double xi,
                        double v, double phi) {
    momentum_t *p = point->momenta.p;
    const momentum_t B = p[sector->partner], C = p[sector->other], e = transverse(B, C, phi);
    const double s = 2 * momentum_dot(B, C), x_a = xi / (2 - v / 2);
    const double y = x_a * v / 2, z = (x_a - y) / (1 - y), kt = sqrt(z * (1 - z) * y);
    const momentum_t up = {{0.5, 0, 0, 0.5}}, down = {{0.5, 0, 0, -0.5}}, side = {{0, 1, 0, 0}};
    const momentum_t planar[3] = {sudakov(z, up, y * (1 - z), down, kt, side),
                                  sudakov(1 - z, up, y * z, down, -kt, side),
                                  momentum_scale(1 - y, down)};
    const momentum_t axis = mapped_partner(sector, planar[0], planar[1], planar[2]);
    const double length = hypot(axis.c[1], axis.c[3]);
    const double sine = axis.c[1] / length, cosine = axis.c[3] / length;
    const int places[3] = {radiated, sector->partner, sector->other};
    for (int i = 0; i < 3; i++) {
        const double *k = planar[i].c, along = k[3] * cosine + k[1] * sine;
        p[places[i]] =
            sudakov(k[0] + along, B, k[0] - along, C, sqrt(s) * (k[1] * cosine - k[3] * sine), e);
    }
    point->weight = s * x_a * y;
}

/* With u = s_(beam a)/(s_(beam a) + s_(beam k)) below 1/2, the sector is either side of the
 * diagonal of the rectangle in u and 1 - x. */
static void initial_final(fibre_point_t *point, const fibre_sector_t *sector,
                          const born_point_t *born, double xi, double v, double phi) {
    const bool to_beam = sector->partner < sector->other;
    const int beam = to_beam ? sector->partner : sector->other;
    const int k = to_beam ? sector->other : sector->partner;
    momentum_t *p = point->momenta.p;
    const momentum_t A = p[beam], K = p[k], e = transverse(A, K, phi);
    const double range = 1 - born->least[beam], u = (to_beam ? xi * v : xi) / 2;
    const double one_less_x = range * (to_beam ? xi : xi * v), x = 1 - one_less_x;
    const double s = 2 * momentum_dot(A, K), r = one_less_x / x, kt = sqrt(u * (1 - u) * r * s);
    p[beam] = momentum_scale(1 / x, A);
    p[born->radiated] = sudakov(u, K, (1 - u) * r, A, kt, e);
    p[k] = sudakov(1 - u, K, u * r, A, -kt, e);
    point->z[beam] = x;
    point->weight = s * u * one_less_x;
}

/* y_b = s_ab/s and y_c = s_ac/s, and the weight is that of dy_b dy_c. */
static void initial_initial(fibre_point_t *point, const fibre_sector_t *sector,
                            const born_point_t *born, double xi, double v, double phi) {
    const int b = sector->partner, c = sector->other;
    double *z = point->z, y_b = 0, y_c = 0;
    if (sector->kind == MAP_ONE_BEAM) {
        const double one_less_x = xi * (1 - born->least[sector->special]);
        z[sector->special] = 1 - one_less_x;
        y_b = one_less_x * v / 2, y_c = one_less_x - y_b;
        point->weight = one_less_x * y_b;
    } else { /* eqs. (5.10) and (5.11) of the paper */
        const double w_b = xi * (1 - born->least[b]), w_c = xi * v * (1 - born->least[c]);
        z[b] = 1 - w_b, z[c] = 1 - w_c;
        const double sum = z[b] + z[c], product = z[b] * z[c];
        y_b = z[b] * w_c * (1 + z[c]) / sum, y_c = z[c] * w_b * (1 + z[b]) / sum;
        point->weight = w_b * w_c * 2 * product * (1 + product) / (sum * sum);
    }
    momentum_t *p = point->momenta.p;
    const momentum_t before = momentum_mix(1, p[b], 1, p[c]), e = transverse(p[b], p[c], phi);
    point->weight *= momentum_dot(before, before);
    p[b] = momentum_scale(1 / z[b], p[b]);
    p[c] = momentum_scale(1 / z[c], p[c]);
    const double kt = sqrt(y_b * y_c * 2 * momentum_dot(p[b], p[c]));
    const momentum_t after = sudakov(1 - y_c, p[b], 1 - y_b, p[c], -kt, e);
    for (int i = 2; i < born->process->count; i++)
        p[i] = momentum_transform(p[i], before, after);
    p[born->radiated] = sudakov(y_c, p[b], y_b, p[c], kt, e);
}

/* In the centre of mass, v = (1 - cos theta_ab)/2, and xi = 1 is at E_a = E_b. The rest keeps its
 * mass M, where s - M^2 = 2 sqrt(s) E_B. */
static void global_recoil(fibre_point_t *point, const fibre_sector_t *sector,
                          const born_point_t *born, double xi, double v, double phi) {
    const process_t *process = born->process;
    momentum_t *p = point->momenta.p;
    const double root = p[0].c[0] + (process->incoming == 2 ? p[1].c[0] : 0);
    const double E_B = p[sector->partner].c[0];
    const double E_a = xi * E_B / (1 + sqrt(fmax(0, 1 - 2 * v * E_B / root)));
    const double E_b = (E_B - E_a) / (1 - 2 * v * E_a / root);
    const double k = sqrt(gsl_pow_2(E_a - E_b) + 4 * E_a * E_b * (1 - v));
    const double along = E_a * (E_a + E_b * (1 - 2 * v)) / k;
    const double kt = 2 * E_a * E_b * sqrt(v * (1 - v)) / k;
    const momentum_t time = {{1, 0, 0, 0}};
    const momentum_t axis = momentum_mix(1 / E_B, p[sector->partner], -1, time);
    const momentum_t e = transverse(p[sector->partner], momentum_mix(1, time, -1, axis), phi);
    for (int i = process->incoming; i < process->count; i++)
        p[i] = momentum_boost(p[i], axis, root / (root - E_a - E_b + k));
    p[born->radiated] = sudakov(E_a, time, along, axis, kt, e);
    p[sector->partner] = sudakov(E_b, time, k - along, axis, -kt, e);
    point->weight = 4 * E_a * E_a * E_b * v / (E_B * (1 - 2 * v * E_a / root));
}

fibre_point_t fibre_point(const fibre_sector_t *sector, const born_point_t *born, double xi,
                          double v, double phi) {
    fibre_point_t point = {.momenta = born->momenta, .z = {1, 1}};
    if (sector->kind == MAP_DIPOLE || sector->kind == MAP_KOSOWER)
        final_final(&point, sector, born->radiated, xi, v, phi);
    else if (sector->kind == MAP_INITIAL_FINAL)
        initial_final(&point, sector, born, xi, v, phi);
    else if (sector->kind == MAP_GLOBAL)
        global_recoil(&point, sector, born, xi, v, phi);
    else
        initial_initial(&point, sector, born, xi, v, phi);
    point.weight /= 16 * M_PI * M_PI;
    return point;
}

typedef struct {
    fibre_sector_t *sectors;
    size_t count;
} sector_list_t;

static void add(sector_list_t *list, map_kind_t kind, int partner, int other, int special) {
    ARRAY_PUSH(list->sectors, list->count, (fibre_sector_t){kind, partner, other, special});
}

/* A lepton beam can stand by, as in FKS; a space-like boson cannot. */
static void add_beams(sector_list_t *list, const born_point_t *born, int b, int c) {
    if (process_exchanged_boson(born->process) >= 0)
        return;
    for (int beam = 0; beam < 2; beam++)
        if (born_has_parton(born, beam))
            add(list, MAP_ONE_BEAM, b, c, beam);
    if (born_has_parton(born, b) && born_has_parton(born, c))
        add(list, MAP_BOTH_BEAMS, b, c, -1);
}

static void add_pair(sector_list_t *list, const born_point_t *born, int b, int c) {
    const int incoming = born->process->incoming;
    if (b < incoming && c < incoming) {
        add_beams(list, born, b, c);
    } else if (!born_has_parton(born, b) || !born_has_parton(born, c)) {
        return;
    } else if (b < incoming || c < incoming) {
        add(list, MAP_INITIAL_FINAL, b, c, -1);
    } else {
        const int specials[] = {born->radiated, b, c};
        for (size_t i = 0; i < COUNT_OF(specials); i++) {
            add(list, MAP_DIPOLE, b, c, specials[i]);
            add(list, MAP_KOSOWER, b, c, specials[i]);
        }
    }
}

/* Global recoil comes last: against a single parton it is a dipole's, whose sectors are better. */
fibre_sector_t *fibre_sectors(size_t *count, const born_point_t *born) {
    const process_t *process = born->process;
    sector_list_t list = {0};
    for (int b = 0; b < process->count; b++)
        for (int c = 0; c < process->count; c++)
            if (b != c)
                add_pair(&list, born, b, c);
    for (int b = process->incoming; b < process->count; b++)
        if (born_has_parton(born, b) && process->count - process->incoming > 2)
            add(&list, MAP_GLOBAL, b, b, -1);
    *count = list.count;
    return list.sectors;
}

particle_set_t fibre_labels(const fibre_sector_t *sector, const born_point_t *born,
                            const parton_order_t *labelling) {
    const int *label = labelling->of;
    return 1U << label[born->radiated] | 1U << label[sector->partner] | 1U << label[sector->other];
}

int fibre_key(const fibre_sector_t *sector, const born_point_t *born,
              const parton_order_t *labelling) {
    const int special = sector->special < 0 ? 0 : labelling->of[sector->special] + 1;
    return (int)fibre_labels(sector, born, labelling) << 8 | special << 4 | (int)sector->kind;
}
