#include "verify/checks/poles/radiation.h"

#include "core/physics/process/flavours.h"

const char *const radiation_input_names[RADIATION_INPUTS] = {"#xi", "#v", "#azimuth"};

/* The two partons that the soft one leaves become the parents, in their order. */
int radiation_sectors(radiation_sector_t sectors[MAX_RADIATION_SECTORS],
                      const emission_t *emission) {
    const int *legs = emission->radiators.legs;
    int count = 0;
    for (int soft = emission->radiators.incoming; soft < 3; soft++) {
        const int hard[] = {legs[soft == 0], legs[soft == 2 ? 1 : 2]};
        for (int parent = 0; parent < 2; parent++)
            sectors[count++] =
                (radiation_sector_t){legs[soft], hard[parent], hard[1 - parent], parent};
    }
    return count;
}

bool radiation_born(process_t *born, const process_t *real, const term_t *term,
                    const radiation_sector_t *sector) {
    const emission_t *emission = term->emissions;
    const particle_t *parent = process_parent(real, 1U << sector->soft | 1U << sector->partner);
    if (!parent)
        return false;
    *born = process_without(real, emission_unresolved(emission));
    born->particles[emission->parents[sector->parent]] =
        sector->partner < real->incoming ? particle_anti(parent) : parent;
    born->particles[emission->parents[1 - sector->parent]] = real->particles[sector->spectator];
    return true;
}

static fourvec_t plus(program_t *p, fourvec_t k, node_t factor, fourvec_t q) {
    return fourvec_add(p, k, fourvec_scale(p, factor, q));
}

/* k - (k.a)/(a.b) b */
static fourvec_t projected(program_t *p, fourvec_t k, fourvec_t a, fourvec_t b) {
    return plus(p, k, node_neg(p, node_div(p, fourvec_dot(p, k, a), fourvec_dot(p, a, b))), b);
}

/* A space-like unit vector at the azimuth, orthogonal to the massless P and K. */
static fourvec_t transverse(program_t *p, fourvec_t P, fourvec_t K) {
    static const long references[2][4] = {{1, 7, -3, 2}, {2, 3, 11, -5}}; /* a choice */
    fourvec_t axes[2];
    for (int i = 0; i < 2; i++) {
        fourvec_t r;
        for (int mu = 0; mu < 4; mu++)
            r.c[mu] = node_integer(p, references[i][mu]);
        axes[i] = projected(p, projected(p, r, P, K), K, P);
    }
    axes[1] = projected(p, axes[1], axes[0], axes[0]);
    const node_t t = program_input(p, radiation_input_names[RADIATION_AZIMUTH]);
    const node_t one = node_integer(p, 1), t2 = node_mul(p, t, t);
    const node_t shares[] = {node_sub(p, one, t2), node_add(p, t, t)};
    fourvec_t n = fourvec_zero(p);
    for (int i = 0; i < 2; i++) {
        const node_t length = node_sqrt(p, node_neg(p, fourvec_dot(p, axes[i], axes[i])));
        n = plus(p, n, node_div(p, shares[i], node_mul(p, length, node_add(p, one, t2))), axes[i]);
    }
    return n;
}

/* a P + b K, made massless by a transverse part. */
static fourvec_t emitted(program_t *p, node_t a, fourvec_t P, node_t b, fourvec_t K) {
    const node_t kt = node_sqrt(p, node_mul(p, node_mul(p, a, b), fourvec_invariant(p, P, K)));
    return plus(p, plus(p, fourvec_scale(p, a, P), b, K), kt, transverse(p, P, K));
}

/* The outgoing P splits, with s = y 2 P.K and the fraction z for the soft parton. */
static void split(program_t *p, fourvec_t *soft, fourvec_t *P, fourvec_t K, node_t y, node_t z) {
    *soft = emitted(p, z, *P, node_sub(p, y, node_mul(p, y, z)), K);
    *P = fourvec_sub(p, plus(p, *P, y, K), *soft);
}

/* A beam keeps all but `lost`, which the outgoing P takes up as it splits. */
static void split_beside_beam(program_t *p, fourvec_t *soft, fourvec_t *P, fourvec_t *beam,
                              node_t lost, node_t z) {
    const node_t y = node_div(p, lost, node_sub(p, node_integer(p, 1), lost));
    split(p, soft, P, *beam, y, z);
    *beam = plus(p, *beam, y, *beam);
}

/* Two mirrors take `from` to `to`, and with it every outgoing leg but the soft one. */
static void recoil(program_t *p, event_t *event, int soft, fourvec_t from, fourvec_t to) {
    const fourvec_t sum = fourvec_add(p, from, to);
    for (int leg = event->incoming; leg < event->count; leg++) {
        fourvec_t *k = &event->legs[leg].momentum;
        if (leg == soft)
            continue;
        const node_t a = node_div(p, fourvec_invariant(p, *k, sum), fourvec_dot(p, sum, sum));
        const node_t b = node_div(p, fourvec_invariant(p, *k, from), fourvec_dot(p, from, from));
        *k = plus(p, plus(p, *k, node_neg(p, a), sum), b, to);
    }
}

static void radiate(program_t *p, event_t *event, const radiation_sector_t *sector, node_t xi,
                    node_t v) {
    fourvec_t *soft = &event->legs[sector->soft].momentum,
              *P = &event->legs[sector->partner].momentum,
              *K = &event->legs[sector->spectator].momentum;
    const node_t one = node_integer(p, 1), near = node_mul(p, xi, v), far = node_sub(p, xi, near);
    const bool from_beam = sector->partner < event->incoming;
    if (from_beam && sector->spectator < event->incoming) {
        const node_t x = node_sub(p, one, xi);
        const fourvec_t before = fourvec_add(p, *P, *K);
        *soft = emitted(p, node_div(p, far, x), *P, near, *K);
        *P = fourvec_scale(p, node_div(p, one, x), *P);
        recoil(p, event, sector->soft, before, fourvec_sub(p, fourvec_add(p, *P, *K), *soft));
    } else if (from_beam) {
        split_beside_beam(p, soft, K, P, far, near);
    } else if (sector->spectator < event->incoming) {
        split_beside_beam(p, soft, P, K, near, far);
    } else {
        split(p, soft, P, *K, near, node_div(p, far, node_sub(p, one, near)));
        *K = fourvec_scale(p, node_sub(p, one, near), *K);
    }
}

event_t radiation_event(node_t *measure, program_t *program, const term_t *term,
                        const radiation_sector_t *sector, const fourvec_t *momenta) {
    const emission_t *emission = term->emissions;
    const int unresolved = emission_unresolved(emission);
    event_t event = emission->before;
    for (int leg = 0; leg < event.count; leg++)
        if (leg != unresolved)
            event.legs[leg].momentum = momenta[leg - (leg > unresolved)];
    const fourvec_t P = momenta[emission->parents[sector->parent]],
                    K = momenta[emission->parents[1 - sector->parent]];
    event.legs[sector->partner].momentum = P;
    event.legs[sector->spectator].momentum = K;
    const node_t xi = program_input(program, radiation_input_names[RADIATION_XI]),
                 v = program_input(program, radiation_input_names[RADIATION_V]);
    radiate(program, &event, sector, xi, v);
    *measure = node_mul(program, node_mul(program, node_mul(program, xi, xi), v),
                        fourvec_invariant(program, P, K));
    return event;
}
