#include "limits/exact/cone.h"

#include "core/base/flint.h"

cone_t cone_orthant(int dimension) {
    cone_t cone = {.wall_count = dimension, .count = dimension};
    for (int v = 0; v < dimension; v++) {
        cone.rays[v].of[v] = 1;
        cone.on[v] = ((1U << dimension) - 1) & ~(1U << v);
    }
    return cone;
}

long rates_dot(const rates_t *a, const rates_t *b) {
    long sum = 0;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
        sum += (long)a->of[v] * b->of[v];
    return sum;
}

/* Two rays span a face if no third lies on all the walls that they share. */
static bool are_neighbours(const cone_t *cone, int a, int b) {
    const uint64_t shared = cone->on[a] & cone->on[b];
    for (int r = 0; r < cone->count; r++)
        if (r != a && r != b && (cone->on[r] & shared) == shared)
            return false;
    return true;
}

static bool add_ray(cone_t *cone, rates_t ray, uint64_t on) {
    if (cone->count == CONE_MAX_RAYS)
        return false;
    cone->rays[cone->count] = ray;
    cone->on[cone->count++] = on;
    return true;
}

/* Where the face from `a`, above the wall, to `b`, below it, crosses it. */
static bool crossing(rates_t *ray, const rates_t *a, const rates_t *b, const rates_t *normal) {
    ulong rates[SECTOR_MAX_VARIABLES], common = 0;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++) {
        rates[v] = (ulong)(rates_dot(a, normal) * b->of[v] - rates_dot(b, normal) * a->of[v]);
        common = n_gcd(common, rates[v]);
    }
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++) {
        if (rates[v] / common > CONE_MAX_RATE)
            return false;
        ray->of[v] = (int)(rates[v] / common);
    }
    return true;
}

static bool add_crossings(cone_t *clipped, const cone_t *cone, int a, const rates_t *normal) {
    for (int b = 0; b < cone->count; b++) {
        rates_t ray;
        if (rates_dot(cone->rays + b, normal) < 0 && are_neighbours(cone, a, b) &&
            (!crossing(&ray, cone->rays + a, cone->rays + b, normal) ||
             !add_ray(clipped, ray, (cone->on[a] & cone->on[b]) | 1ULL << cone->wall_count)))
            return false;
    }
    return true;
}

bool cone_clip(cone_t *cone, const rates_t *normal) {
    bool positive = false, negative = false;
    for (int r = 0; r < cone->count; r++) {
        positive |= rates_dot(cone->rays + r, normal) > 0;
        negative |= rates_dot(cone->rays + r, normal) < 0;
    }
    if (!negative)
        return true;
    if (cone->wall_count == 64)
        return false;
    cone_t clipped = {.wall_count = cone->wall_count + 1};
    for (int r = 0; positive && r < cone->count; r++) {
        const long side = rates_dot(cone->rays + r, normal);
        const uint64_t on = cone->on[r] | (side ? 0 : 1ULL << cone->wall_count);
        if ((side >= 0 && !add_ray(&clipped, cone->rays[r], on)) ||
            (side > 0 && !add_crossings(&clipped, cone, r, normal)))
            return false;
    }
    *cone = clipped;
    return true;
}
