/* With w_a = E_a prod_beams (1 - cos theta_a,beam) and d_ab = 1 - cos theta_ab,
 *
 *     W = sum over sets of `jets` partons of  prod_a w_a  prod_{a<b} d_ab.
 *
 * W is linear in each energy and vanishes with each angle, so it is infrared safe, and zero unless
 * there are that many jets. The observable is W^2, which outweighs any singularity of a reduced
 * matrix element, times an anisotropic shape, which exposes a wrong map. */
#include "limits/kinematics/observable.h"

typedef struct {
    program_t *program;
    particle_set_t light;
    int count;
    fourvec_t direction[PROCESS_MAX_PARTICLES]; /* k/E */
    node_t weight[PROCESS_MAX_PARTICLES];
} weighted_partons_t;

static void add_parton(weighted_partons_t *partons, const event_t *event, fourvec_t k,
                       node_t unit) {
    program_t *program = partons->program;
    const node_t one = node_integer(program, 1);
    fourvec_t direction = fourvec_scale(program, node_div(program, one, k.c[0]), k);
    direction.c[0] = one;
    node_t weight = node_mul(program, unit, k.c[0]);
    for (int beam = 0; event->incoming == 2 && beam < 2; beam++)
        if (set_has(partons->light, beam))
            weight = node_mul(program, weight,
                              node_apply(program, beam ? OP_ADD : OP_SUB, one, direction.c[3]));
    partons->direction[partons->count] = direction;
    partons->weight[partons->count++] = weight;
}

static node_t product_over(const weighted_partons_t *partons, particle_set_t set) {
    program_t *program = partons->program;
    node_t product = node_integer(program, 1);
    for (int a = 0; a < partons->count; a++) {
        if (!set_has(set, a))
            continue;
        product = node_mul(program, product, partons->weight[a]);
        for (int b = 0; b < a; b++)
            if (set_has(set, b))
                product =
                    node_mul(program, product,
                             fourvec_dot(program, partons->direction[a], partons->direction[b]));
    }
    return product;
}

/* The projection on a time-like vector that lies along no axis or diagonal. */
static node_t skew(program_t *program, fourvec_t k) {
    const fourvec_t axis = {{node_integer(program, 1), node_fraction(program, 1, 2),
                             node_fraction(program, -1, 4), node_fraction(program, 3, 8)}};
    return fourvec_dot(program, axis, k);
}

node_t observable_build(program_t *program, const event_t *event, particle_set_t light, int jets,
                        long scale) {
    const node_t unit = node_fraction(program, 1, (unsigned long)scale);
    weighted_partons_t partons = {.program = program, .light = light};
    node_t shape = node_integer(program, 1), size = node_integer(program, 0);
    for (int i = event->incoming; i < event->count; i++) {
        const fourvec_t k = event->legs[i].momentum;
        if (!(event->legs[i].origin & ~light))
            add_parton(&partons, event, k, unit);
        else
            shape = node_add(program, shape,
                             node_pow(program, node_mul(program, unit, skew(program, k)), 2));
    }
    for (int a = 0; a < partons.count; a++) {
        const node_t anisotropy = node_pow(program, skew(program, partons.direction[a]), 2);
        shape = node_add(program, shape, node_mul(program, partons.weight[a], anisotropy));
    }
    for (particle_set_t set = 0; set < 1U << partons.count; set++)
        if (set_size(set) == jets)
            size = node_add(program, size, product_over(&partons, set));
    return node_mul(program, node_pow(program, size, 2), shape);
}
