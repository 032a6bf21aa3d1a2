/* Three fixed radiators are mapped. The dilation and the Lorentz transformation that take their
 * parents to the given ones then take them to the radiators that are sought. */
#include "core/physics/card/unmap.h"

static fourvec_t constant_vector(program_t *program, const long components[4]) {
    fourvec_t p;
    for (int mu = 0; mu < 4; mu++)
        p.c[mu] = node_integer(program, components[mu]);
    return p;
}

/* Massless, along no axis, and inside the phase space of each kind of map. */
static event_t with_fixed_radiators(program_t *program, const emission_t *emission) {
    static const long momenta[3][4] = {{33, 18, -18, 21}, {13, -3, 4, -12}, {3, 2, 2, 1}};
    event_t event = emission->before;
    for (int leg = 0; leg < event.count; leg++)
        event.legs[leg].momentum = fourvec_zero(program);
    for (int i = 0; i < 3; i++)
        event.legs[emission->radiators.legs[i]].momentum = constant_vector(program, momenta[i]);
    return event;
}

/* k in the mirror that exchanges two vectors which have one square and this difference. */
static fourvec_t reflect(program_t *program, fourvec_t k, fourvec_t difference) {
    const node_t depth = node_div(program, fourvec_invariant(program, k, difference),
                                  fourvec_dot(program, difference, difference));
    return fourvec_sub(program, k, fourvec_scale(program, depth, difference));
}

static void place_radiators(compiler_t *compiler, event_t *event, const emission_t *emission,
                            const event_t *mapped) {
    program_t *program = compiler->program;
    event_t image = *event;
    int parents[2];
    event_map(compiler, &image, parents, emission_map_name(emission), &emission->radiators);
    const fourvec_t from[] = {image.legs[parents[0]].momentum, image.legs[parents[1]].momentum};
    const fourvec_t to[] = {mapped->legs[parents[0]].momentum, mapped->legs[parents[1]].momentum};
    const node_t scale = node_sqrt(program, node_div(program, fourvec_dot(program, to[0], to[1]),
                                                     fourvec_dot(program, from[0], from[1])));
    const fourvec_t first = fourvec_sub(program, fourvec_scale(program, scale, from[0]), to[0]);
    const fourvec_t second = fourvec_sub(
        program, reflect(program, fourvec_scale(program, scale, from[1]), first), to[1]);
    for (int i = 0; i < 3; i++) {
        fourvec_t *p = &event->legs[emission->radiators.legs[i]].momentum;
        *p = reflect(program, reflect(program, fourvec_scale(program, scale, *p), first), second);
    }
}

/* The map is a Lorentz transformation B of the spectator, and (B^-1 k)_mu = k.(B e_mu). */
static fourvec_t spectator_before(compiler_t *compiler, const event_t *event,
                                  const emission_t *emission, int leg, fourvec_t k) {
    static const long axes[4][4] = {{1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}};
    program_t *program = compiler->program;
    fourvec_t before;
    for (int mu = 0; mu < 4; mu++) {
        event_t image = *event;
        image.legs[leg].momentum = constant_vector(program, axes[mu]);
        int parents[2];
        event_map(compiler, &image, parents, emission_map_name(emission), &emission->radiators);
        const int after = event_find(&image, event->legs[leg].origin);
        before.c[mu] = fourvec_dot(program, k, image.legs[after].momentum);
    }
    return before;
}

event_t unmap_event(compiler_t *compiler, const emission_t *emission, const event_t *mapped) {
    event_t event = with_fixed_radiators(compiler->program, emission);
    place_radiators(compiler, &event, emission, mapped);
    for (int after = 0; after < mapped->count; after++) {
        if (after == emission->parents[0] || after == emission->parents[1])
            continue;
        const int leg = event_find(&event, mapped->legs[after].origin);
        const fourvec_t k = mapped->legs[after].momentum;
        event.legs[leg].momentum = emission->radiators.incoming == INITIAL_INITIAL
                                       ? spectator_before(compiler, &event, emission, leg, k)
                                       : k;
    }
    return event;
}
