/* Four-momenta in double precision: (E, px, py, pz). */
#ifndef CORE_PHYSICS_PHASE_SPACE_MOMENTUM_H
#define CORE_PHYSICS_PHASE_SPACE_MOMENTUM_H

typedef struct {
    double c[4];
} momentum_t;

static inline double momentum_dot(momentum_t p, momentum_t q) {
    return p.c[0] * q.c[0] - p.c[1] * q.c[1] - p.c[2] * q.c[2] - p.c[3] * q.c[3];
}

/* a p + b q */
static inline momentum_t momentum_mix(double a, momentum_t p, double b, momentum_t q) {
    for (int i = 0; i < 4; i++)
        p.c[i] = a * p.c[i] + b * q.c[i];
    return p;
}

static inline momentum_t momentum_scale(double a, momentum_t p) {
    return momentum_mix(a, p, 0, p);
}

/* Along `axis`, which is (0, n) for a unit vector n: E + p.n grows by `factor`. */
static inline momentum_t momentum_boost(momentum_t p, momentum_t axis, double factor) {
    const double along = -momentum_dot(p, axis), energy = p.c[0];
    const double cosh_y = (factor + 1 / factor) / 2, sinh_y = (factor - 1 / factor) / 2;
    p = momentum_mix(1, p, (cosh_y - 1) * along + sinh_y * energy, axis);
    p.c[0] = cosh_y * energy + sinh_y * along;
    return p;
}

/* By the boost in the plane of two vectors of one mass that takes `from` to `to`. */
static inline momentum_t momentum_transform(momentum_t p, momentum_t from, momentum_t to) {
    const momentum_t sum = momentum_mix(1, from, 1, to);
    return momentum_mix(1,
                        momentum_mix(1, p, -2 * momentum_dot(p, sum) / momentum_dot(sum, sum), sum),
                        2 * momentum_dot(p, from) / momentum_dot(from, from), to);
}

#endif
