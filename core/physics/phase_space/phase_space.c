#include "core/physics/phase_space/phase_space.h"

fourvec_t phase_space_massless(program_t *program, node_t size, direction_t w, bool backward) {
    const node_t w2 = node_add(program, node_pow(program, w.x, 2), node_pow(program, w.y, 2));
    const node_t minus = node_mul(program, size, w2), twice = node_add(program, size, size);
    const node_t pz = node_sub(program, size, minus);
    return (fourvec_t){{node_add(program, size, minus), node_mul(program, twice, w.x),
                        node_mul(program, twice, w.y), backward ? node_neg(program, pz) : pz}};
}

static fourvec_t as_outgoing(program_t *program, const process_t *process, int i, fourvec_t p) {
    return i < process->incoming ? fourvec_neg(program, p) : p;
}

/* The absorber gets R - t n, where R is what the others leave, n is the recoiler, and
 * t = (R^2 - m^2)/(2 R.n). */
void phase_space_balance(program_t *program, fourvec_t *momenta, const process_t *process,
                         int absorber, int recoiler, node_t m2) {
    fourvec_t rest = fourvec_zero(program);
    for (int i = 0; i < process->count; i++)
        if (i != absorber && i != recoiler)
            rest = fourvec_sub(program, rest, as_outgoing(program, process, i, momenta[i]));
    if (recoiler >= 0) {
        const fourvec_t n = as_outgoing(program, process, recoiler, momenta[recoiler]);
        const node_t excess = node_sub(program, fourvec_dot(program, rest, rest), m2);
        const node_t t = node_div(program, excess, fourvec_invariant(program, rest, n));
        momenta[recoiler] = fourvec_scale(program, t, momenta[recoiler]);
        rest = fourvec_sub(program, rest, fourvec_scale(program, t, n));
    }
    momenta[absorber] = as_outgoing(program, process, absorber, rest);
}

void phase_space_share(program_t *program, fourvec_t *momenta, const process_t *process, int a,
                       int b, const node_t m2[2]) {
    fourvec_t Q = fourvec_zero(program);
    for (int i = 0; i < process->count; i++)
        if (i != a && i != b)
            Q = fourvec_sub(program, Q, as_outgoing(program, process, i, momenta[i]));
    const fourvec_t k = momenta[a];
    const node_t Q2 = fourvec_dot(program, Q, Q);
    const node_t part = node_div(program, node_add(program, Q2, node_sub(program, m2[0], m2[1])),
                                 node_add(program, Q2, Q2));
    const fourvec_t along = fourvec_scale(program, part, Q);
    const fourvec_t across = fourvec_sub(
        program, k, fourvec_scale(program, node_div(program, fourvec_dot(program, k, Q), Q2), Q));
    const node_t stretch =
        node_div(program, node_sub(program, m2[0], fourvec_dot(program, along, along)),
                 fourvec_dot(program, across, across));
    momenta[a] =
        fourvec_add(program, along, fourvec_scale(program, node_sqrt(program, stretch), across));
    momenta[b] = fourvec_sub(program, Q, momenta[a]);
}

fourvec_t phase_space_boost(program_t *program, fourvec_t k, node_t factor) {
    const node_t half = node_fraction(program, 1, 2);
    const node_t up = node_mul(program, half, factor), down = node_div(program, half, factor);
    const node_t plus = node_mul(program, up, node_add(program, k.c[0], k.c[3]));
    const node_t minus = node_mul(program, down, node_sub(program, k.c[0], k.c[3]));
    k.c[0] = node_add(program, plus, minus);
    k.c[3] = node_sub(program, plus, minus);
    return k;
}
