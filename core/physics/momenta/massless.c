#include "core/physics/momenta/massless.h"

/* Newton's method is applied to a convex function, so it cannot go astray. */
enum { BITS = 256, KEPT_BITS = 128, NEWTON_STEPS = 20 };

/* With u the total momentum over its mass, each momentum is p = (p.u) u + k. */
typedef struct {
    arb_t total;      /* sqrt(s) */
    arb_ptr u, k;     /* four components, and four for each particle */
    arb_ptr k2, m2;   /* -k^2, and the squared mass that the particle is to have */
    arb_ptr energies; /* the new p.u */
} rest_frame_t;

static void minkowski(arb_t result, arb_srcptr p, arb_srcptr q) {
    arb_mul(result, p, q, BITS);
    for (int c = 1; c < 4; c++)
        arb_submul(result, p + c, q + c, BITS);
}

static void split(rest_frame_t *frame, const exact_point_t *point,
                  const species_list_t *particles) {
    for (size_t i = 0; i < 4 * point->count; i++) {
        arb_set_fmpq(frame->k + i, point->p + i, BITS);
        if (i < 4 * particles->incoming)
            arb_add(frame->u + i % 4, frame->u + i % 4, frame->k + i, BITS);
    }
    minkowski(frame->total, frame->u, frame->u);
    arb_sqrt(frame->total, frame->total, BITS);
    _arb_vec_scalar_div(frame->u, frame->u, 4, frame->total, BITS);
    for (size_t i = 0; i < point->count; i++) {
        arb_ptr k = frame->k + 4 * i;
        if (!species_is_massless(particles->species + i))
            minkowski(frame->m2 + i, k, k);
        minkowski(frame->energies + i, k, frame->u);
        for (int c = 0; c < 4; c++)
            arb_submul(k + c, frame->energies + i, frame->u + c, BITS);
        minkowski(frame->k2 + i, k, k);
        arb_neg(frame->k2 + i, frame->k2 + i);
    }
}

/* E1 = (s + m1^2 - m2^2)/(2 sqrt s), which holds for a space-like boson too. */
static void stretch_incoming(arb_t factor, rest_frame_t *frame) {
    arb_ptr energy = frame->energies;
    arb_sub(energy, frame->m2, frame->m2 + 1, BITS);
    arb_div(energy, energy, frame->total, BITS);
    arb_add(energy, energy, frame->total, BITS);
    arb_mul_2exp_si(energy, energy, -1);
    arb_sub(energy + 1, frame->total, energy, BITS);
    arb_sqr(factor, energy, BITS);
    arb_sub(factor, factor, frame->m2, BITS);
    arb_div(factor, factor, frame->k2, BITS);
    arb_sqrt(factor, factor, BITS);
}

/* Solves sum sqrt(x^2 k^2 + m^2) = sqrt(s) for x. */
static void stretch_outgoing(arb_t x, rest_frame_t *frame, size_t first, size_t end) {
    arb_t excess, slope, term;
    arb_init(excess);
    arb_init(slope);
    arb_init(term);
    arb_one(x);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        arb_neg(excess, frame->total);
        arb_zero(slope);
        for (size_t i = first; i < end; i++) {
            arb_ptr energy = frame->energies + i;
            arb_mul(term, x, frame->k2 + i, BITS);
            arb_set(energy, frame->m2 + i);
            arb_addmul(energy, x, term, BITS);
            arb_sqrt(energy, energy, BITS);
            arb_add(excess, excess, energy, BITS);
            arb_div(term, term, energy, BITS);
            arb_add(slope, slope, term, BITS);
        }
        arb_div(term, excess, slope, BITS);
        arb_sub(x, x, term, BITS);
        arb_get_mid_arb(x, x);
    }
    arb_clear(excess);
    arb_clear(slope);
    arb_clear(term);
}

/* A single particle on its side stays as it is. */
static bool rebuild_side(exact_point_t *point, rest_frame_t *frame, size_t first, size_t end) {
    if (end - first == 1)
        return true;
    arb_t factor;
    arb_init(factor);
    if (first == 0)
        stretch_incoming(factor, frame);
    else
        stretch_outgoing(factor, frame, first, end);
    bool ok = arb_is_positive(factor);
    for (size_t i = 4 * first; ok && i < 4 * end; i++) {
        arb_ptr p = frame->k + i;
        arb_mul(p, p, factor, BITS);
        arb_addmul(p, frame->energies + i / 4, frame->u + i % 4, BITS);
        arb_set_round(p, p, KEPT_BITS);
        ok = arb_is_finite(p);
        if (ok)
            arf_get_fmpq(point->p + i, arb_midref(p));
    }
    arb_clear(factor);
    return ok;
}

bool massless_project(exact_point_t *point, const species_list_t *particles) {
    const slong count = (slong)point->count, size = 4 + 7 * count;
    rest_frame_t frame = {.u = _arb_vec_init(size)};
    frame.k = frame.u + 4;
    frame.k2 = frame.k + 4 * count;
    frame.m2 = frame.k2 + count;
    frame.energies = frame.m2 + count;
    arb_init(frame.total);
    split(&frame, point, particles);
    const bool ok = rebuild_side(point, &frame, 0, particles->incoming) &&
                    rebuild_side(point, &frame, particles->incoming, point->count);
    arb_clear(frame.total);
    _arb_vec_clear(frame.u, size);
    return ok;
}
