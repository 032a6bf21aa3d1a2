#include "core/physics/phase_space/branching.h"

static fourvec_t plus(program_t *p, fourvec_t k, node_t factor, fourvec_t q) {
    return fourvec_add(p, k, fourvec_scale(p, factor, q));
}

/* k - (k.a)/(a.b) b */
static fourvec_t projected(program_t *p, fourvec_t k, fourvec_t a, fourvec_t b) {
    return plus(p, k, node_neg(p, node_div(p, fourvec_dot(p, k, a), fourvec_dot(p, a, b))), b);
}

/* A space-like unit vector at tan(phi/2) = t, orthogonal to the massless P and K. */
static fourvec_t transverse(program_t *p, fourvec_t P, fourvec_t K, node_t t) {
    static const long references[2][4] = {{1, 7, -3, 2}, {2, 3, 11, -5}}; /* a choice */
    fourvec_t axes[2];
    for (int i = 0; i < 2; i++) {
        fourvec_t r;
        for (int mu = 0; mu < 4; mu++)
            r.c[mu] = node_integer(p, references[i][mu]);
        axes[i] = projected(p, projected(p, r, P, K), K, P);
    }
    axes[1] = projected(p, axes[1], axes[0], axes[0]);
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
static fourvec_t emitted(program_t *p, node_t a, fourvec_t P, node_t b, fourvec_t K, node_t t) {
    const node_t kt = node_sqrt(p, node_mul(p, node_mul(p, a, b), fourvec_invariant(p, P, K)));
    return plus(p, plus(p, fourvec_scale(p, a, P), b, K), kt, transverse(p, P, K, t));
}

/* The outgoing P splits, with s = y 2 P.K and the fraction z for the soft parton. */
static void split(program_t *p, fourvec_t *soft, fourvec_t *P, fourvec_t K, node_t y, node_t z,
                  node_t t) {
    *soft = emitted(p, z, *P, node_sub(p, y, node_mul(p, y, z)), K, t);
    *P = fourvec_sub(p, plus(p, *P, y, K), *soft);
}

/* A beam keeps all but `lost`, which the outgoing P takes up as it splits. */
static void split_beside_beam(program_t *p, fourvec_t *soft, fourvec_t *P, fourvec_t *beam,
                              node_t lost, node_t z, node_t t) {
    const node_t y = node_div(p, lost, node_sub(p, node_integer(p, 1), lost));
    split(p, soft, P, *beam, y, z, t);
    *beam = plus(p, *beam, y, *beam);
}

/* Two mirrors take `from` to `to`, and with it every outgoing particle but the soft one. */
static void recoil(program_t *p, fourvec_t *momenta, const process_t *process, int soft,
                   fourvec_t from, fourvec_t to) {
    const fourvec_t sum = fourvec_add(p, from, to);
    for (int i = process->incoming; i < process->count; i++) {
        if (i == soft)
            continue;
        const fourvec_t k = momenta[i];
        const node_t a = node_div(p, fourvec_invariant(p, k, sum), fourvec_dot(p, sum, sum));
        const node_t b = node_div(p, fourvec_invariant(p, k, from), fourvec_dot(p, from, from));
        momenta[i] = plus(p, plus(p, k, node_neg(p, a), sum), b, to);
    }
}

static void split_between_beams(program_t *p, fourvec_t *momenta, const process_t *process,
                                branching_t legs, branching_variables_t v) {
    fourvec_t *soft = momenta + legs.soft, *P = momenta + legs.partner,
              *K = momenta + legs.spectator;
    const node_t one = node_integer(p, 1), x = node_sub(p, node_sub(p, one, v.near), v.far);
    const node_t ratio = node_div(p, node_sub(p, one, v.near), node_sub(p, one, v.far));
    const node_t kept = v.shared ? node_sqrt(p, node_mul(p, x, ratio)) : one; /* by the spectator */
    const fourvec_t before = fourvec_add(p, *P, *K);
    const node_t growth[] = {node_div(p, kept, x), node_div(p, one, kept)};
    *soft = emitted(p, node_mul(p, v.far, growth[0]), *P, node_mul(p, v.near, growth[1]), *K,
                    v.azimuth);
    *P = fourvec_scale(p, growth[0], *P);
    *K = fourvec_scale(p, growth[1], *K);
    recoil(p, momenta, process, legs.soft, before, fourvec_sub(p, fourvec_add(p, *P, *K), *soft));
}

void branching_apply(program_t *program, fourvec_t *momenta, const process_t *process,
                     branching_t legs, branching_variables_t variables) {
    fourvec_t *soft = momenta + legs.soft, *P = momenta + legs.partner,
              *K = momenta + legs.spectator;
    const node_t near = variables.near, far = variables.far, t = variables.azimuth;
    const bool from_beam = legs.partner < process->incoming;
    if (from_beam && legs.spectator < process->incoming) {
        split_between_beams(program, momenta, process, legs, variables);
    } else if (from_beam) {
        split_beside_beam(program, soft, K, P, far, near, t);
    } else if (legs.spectator < process->incoming) {
        split_beside_beam(program, soft, P, K, near, far, t);
    } else {
        const node_t rest = node_sub(program, node_integer(program, 1), near);
        split(program, soft, P, *K, near, node_div(program, far, rest), t);
        *K = fourvec_scale(program, rest, *K);
    }
}
