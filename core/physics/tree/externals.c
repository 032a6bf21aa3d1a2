#include "core/physics/tree/externals.h"

/* The rotation of the quaternion (19, 11, 7, 4), times its norm. The direction that no particle may
 * have is minus the last row. */
enum { ROTATION_NORM = 547 };
static const long ROTATION[3][3] = {{417, 2, 354}, {306, 273, -362}, {-178, 474, 207}};

static wave_t light_cone(program_t *program, fourvec_t p) {
    node_t space[3];
    for (int i = 0; i < 3; i++) {
        space[i] = node_integer(program, 0);
        for (int j = 0; j < 3; j++) {
            const node_t entry = node_fraction(program, ROTATION[i][j], ROTATION_NORM);
            space[i] = node_add(program, space[i], node_mul(program, entry, p.c[1 + j]));
        }
    }
    wave_t v;
    v.c[WAVE_PLUS] = complex_of(program, node_add(program, p.c[0], space[2]));
    v.c[WAVE_MINUS] = complex_of(program, node_sub(program, p.c[0], space[2]));
    v.c[WAVE_PERP] = (complex_t){space[0], space[1]};
    v.c[WAVE_PERP_BAR] = complex_conjugate(program, v.c[WAVE_PERP]);
    return v;
}

/* A momentum is plus times `direction`, whose first component is 1. */
typedef struct {
    wave_t p, direction;
    node_t plus, inverse, mass_squared;
    bool massless;
} ray_t;

static ray_t ray_of(program_t *program, fourvec_t p, const particle_t *particle,
                    const propagator_t *propagator) {
    const bool boson = particle->mass && !particle_is_top(particle);
    ray_t ray = {.p = light_cone(program, p),
                 .massless = !boson && node_is_zero(program, propagator->mass)};
    ray.mass_squared = boson ? fourvec_dot(program, p, p) : propagator->mass_squared;
    ray.plus = ray.p.c[WAVE_PLUS].re;
    ray.inverse = node_div(program, node_integer(program, 1), ray.plus);
    ray.direction = wave_scale(program, ray.inverse, ray.p);
    ray.direction.c[WAVE_PLUS].re = node_integer(program, 1);
    return ray;
}

/* 2 p.q. Without masses it is a square, which keeps its digits when they are collinear. */
static node_t invariant(program_t *program, const ray_t *a, const ray_t *b) {
    if (!a->massless || !b->massless)
        return wave_dot(program, a->p, b->p).re;
    const node_t angle = complex_norm(
        program, complex_sub(program, a->direction.c[WAVE_PERP], b->direction.c[WAVE_PERP]));
    return node_mul(program, node_mul(program, a->plus, b->plus), angle);
}

/* (p-slash -+ m) on the two spinors of the reference direction, over p+. The weight is |p+|. */
static void set_spinors(external_t *external, program_t *program, const ray_t *ray, node_t mass,
                        bool barred) {
    static const int components[2][2] = {{0, 3}, {2, 1}};
    const node_t ratio = node_mul(program, barred ? mass : node_neg(program, mass), ray->inverse);
    for (int state = 0; state < 2; state++) {
        const int component = components[barred][state];
        wave_t reference = wave_zero(program);
        reference.c[component].re = node_integer(program, 1);
        external->waves[state] = wave_slash(program, ray->direction, reference, barred);
        external->waves[state].c[component].re = ratio;
    }
}

/* Two transverse vectors with the weight 2, and p - p^2 n/(p.n) with the weight 1/p^2. Their sum is
 * -g + p p/p^2, for a space-like p too. */
static void set_polarisations(external_t *external, program_t *program, const ray_t *ray) {
    for (int state = 0; state < 2; state++) {
        wave_t *wave = external->waves + state;
        *wave = wave_zero(program);
        wave->c[WAVE_PERP + state].re = node_integer(program, 1);
        wave->c[WAVE_MINUS] = ray->direction.c[WAVE_PERP_BAR - state];
    }
    if (external->states < MAX_STATES)
        return;
    const node_t twice = node_add(program, ray->mass_squared, ray->mass_squared);
    external->waves[LONGITUDINAL] = ray->p;
    external->waves[LONGITUDINAL].c[WAVE_MINUS].re =
        node_sub(program, ray->p.c[WAVE_MINUS].re, node_mul(program, twice, ray->inverse));
    external->longitudinal_weight = node_div(program, node_integer(program, 1), twice);
}

int externals_states(const particle_t *particle) {
    if (particle->pdg == PDG_HIGGS)
        return 1;
    return particle->mass && !particle_is_top(particle) ? MAX_STATES : 2;
}

/* Returns the weight. */
static node_t set_waves(external_t *external, program_t *program, const ray_t *ray, int field,
                        const propagator_t *propagator, bool incoming) {
    if (abs(field) < PDG_GLUON) {
        set_spinors(external, program, ray, propagator->mass, field > 0);
        return incoming ? node_neg(program, ray->plus) : ray->plus;
    }
    if (field == PDG_HIGGS) {
        external->waves[0] = wave_zero(program);
        external->waves[0].c[0].re = node_integer(program, 1);
        return propagator->strength;
    }
    set_polarisations(external, program, ray);
    return node_add(program, propagator->strength, propagator->strength);
}

/* A set with more than half of the particles gets its momentum from the others. */
static void sum_momenta(externals_t *externals, program_t *program, const ray_t *rays, int count) {
    const particle_set_t all = (1U << count) - 1;
    externals->momenta[0] = wave_zero(program);
    externals->squares[0] = node_integer(program, 0);
    for (particle_set_t set = 1; set < all; set++) {
        if (2 * set_size(set) > count)
            continue;
        const ray_t *first = rays + set_first(set);
        const particle_set_t rest = set & (set - 1);
        node_t square = node_add(program, externals->squares[rest], first->mass_squared);
        for (int i = 0; i < count; i++)
            if (set_has(rest, i))
                square = node_add(program, square, invariant(program, first, rays + i));
        externals->squares[set] = square;
        externals->momenta[set] = wave_add(program, externals->momenta[rest], first->p);
        if (2 * set_size(set) < count)
            externals->momenta[all & ~set] =
                wave_sub(program, externals->momenta[0], externals->momenta[set]);
    }
}

void externals_init(externals_t *externals, program_t *program, const process_t *process,
                    const rules_t *rules, const fourvec_t *momenta) {
    ray_t rays[TREE_MAX_PARTICLES] = {0};
    externals->weight = node_integer(program, 1);
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process_outgoing(process, i);
        const propagator_t *propagator = rules->propagators + abs(particle->pdg);
        const bool incoming = i < process->incoming;
        external_t *external = externals->particles + i;
        external->states = externals_states(particle);
        rays[i] = ray_of(program, incoming ? fourvec_neg(program, momenta[i]) : momenta[i],
                         particle, propagator);
        const node_t weight =
            set_waves(external, program, rays + i, particle->pdg, propagator, incoming);
        externals->weight = node_mul(program, externals->weight, weight);
    }
    sum_momenta(externals, program, rays, process->count);
}

void externals_polarise(externals_t *externals, program_t *program, int particle,
                        fourvec_t vector) {
    externals->particles[particle] =
        (external_t){.states = 1, .waves = {light_cone(program, vector)}};
    externals->weight = node_mul(program, externals->weight, node_fraction(program, 1, 2));
}
