/* Each piece has (4 pi)^eps/Gamma(1 - eps) taken out, and mu = mu_R. */
#include "limits/integrated/slicing.h"
#include "core/physics/process/qcd.h"

#include <gsl/gsl_sf_dilog.h>
#include <math.h>

static const double ZETA2 = M_PI * M_PI / 6;

typedef struct {
    const strengths_t *strengths;
    const born_point_t *born;
    slicing_cuts_t cuts;
    scales_t scales;
    double orders[EPS_ORDERS];
} slice_t;

slicing_cuts_t slicing_cuts(const born_point_t *born, int test) {
    const double moved = test == TEST_MOVED;
    return (slicing_cuts_t){log(born->scale / 2) - 0.6 * moved, -moved};
}

/* (mu^2/(4 E_cut^2 x))^eps/eps^2 + Li2(1 - x) - zeta2, with x = (1 - cos theta_ab)/2. */
static void add_soft(slice_t *slice, int a, int b) {
    const momentum_t *p = slice->born->momenta.p;
    const double x = momentum_dot(p[a], p[b]) / (2 * p[a].c[0] * p[b].c[0]);
    const double l = 2 * (log(slice->scales.mu_r / 2) - slice->cuts.log_energy) - log(x);
    const double strength = 2 * slice->strengths->soft[a][b];
    slice->orders[EPS_DOUBLE_POLE] += strength;
    slice->orders[EPS_SINGLE_POLE] += strength * l;
    slice->orders[EPS_FINITE] += strength * (l * l / 2 + gsl_sf_dilog(1 - x) - ZETA2);
}

/* ln(4 E^2 delta/mu^2) */
static double log_collinear(const slice_t *slice, int a) {
    return 2 * log(2 * slice->born->momenta.p[a].c[0] / slice->scales.mu_r) + slice->cuts.log_angle;
}

/* ln(E_cut/E), the least fraction that is not soft. */
static double log_soft(const slice_t *slice, int a) {
    return slice->cuts.log_energy - log(slice->born->momenta.p[a].c[0]);
}

/* -1/eps int dz P(z, eps) [4 z^2 (1 - z)^2 E^2 delta/mu^2]^-eps, from E_cut/E to 1/2. With
 * w = z (1 - z), the kernel of both orders is `pole`/w + `flat` + `hump` w. */
static void add_final(slice_t *slice, int a) {
    const strengths_t *s = slice->strengths;
    const double pole = 2 * s->same[a] + 2 * s->gluon[a];
    const double flat = -3 * s->same[a] - 4 * s->gluon[a] + 2 * s->other[a];
    const double hump = 2 * s->gluon[a] - 4 * s->other[a], l = log_soft(slice, a);
    const double plain = -pole * l + flat / 2 + hump / 12;
    const double with_log = -pole * (l * l / 2 + ZETA2) - flat - hump * 5 / 36;
    const double order_eps = -s->same[a] / 2 - s->other[a] / 3;
    slice->orders[EPS_SINGLE_POLE] -= plain;
    slice->orders[EPS_FINITE] += plain * log_collinear(slice, a) + 2 * with_log - order_eps;
}

typedef struct {
    const z_kernel_t *kernel;
    z_kernel_t order_eps;
    double gamma; /* the coefficient of delta(1 - z) in the counterterm */
} splitting_t;

/* -1/eps int dz h(z) P(z, eps) [4 (1 - z)^2 E^2 delta/(z^2 mu^2)]^-eps up to 1 - E_cut/E, and the
 * counterterm (mu^2/mu_F^2)^eps P/eps. */
static void add_splitting(slice_t *slice, int beam, double strength, const splitting_t *splitting,
                          const shape_moments_t *moments, int shape) {
    const z_kernel_t *kernel = splitting->kernel;
    const double pole = kernel->c[0], l = log_soft(slice, beam);
    const double plain = kernel_convolve(kernel, LOG_NONE, moments, shape);
    slice->orders[EPS_SINGLE_POLE] += strength * (pole * l + splitting->gamma);
    slice->orders[EPS_FINITE] +=
        strength * (log_collinear(slice, beam) * (plain - pole * l) - pole * l * l +
                    2 * kernel_convolve(kernel, LOG_ONE_LESS_Z, moments, shape) -
                    2 * kernel_convolve(kernel, LOG_Z, moments, shape) -
                    kernel_convolve(&splitting->order_eps, LOG_NONE, moments, shape) +
                    2 * log(slice->scales.mu_r / slice->scales.mu_f) * (plain + splitting->gamma));
}

static void add_beam(slice_t *slice, int beam, const shape_moments_t *moments, int shape,
                     int flavours) {
    const splitting_t of_quark[] = {{&KERNEL_QQ, {{0, 0, -1, 1, 0}}, 1.5},
                                    {&KERNEL_GQ, {{0, 0, 0, -1, 0}}, 0}};
    const splitting_t of_gluon[] = {{&KERNEL_GG, {{0}}, 11.0 / 6 - flavours / (3 * CA)},
                                    {&KERNEL_QG, {{0, 0, 0, -2, 2}}, 0}};
    const splitting_t *splittings =
        particle_is_gluon(slice->born->process->particles[beam]) ? of_gluon : of_quark;
    add_splitting(slice, beam, slice->strengths->same[beam], splittings, moments, shape);
    add_splitting(slice, beam, slice->strengths->other[beam], splittings + 1, moments, shape);
}

sums_t slicing_integral(const strengths_t *strengths, const born_point_t *born,
                        const shape_moments_t *moments, scales_t scales, int flavours) {
    sums_t sums = {0};
    for (int test = 0; test < TESTS; test++) {
        slice_t slice = {strengths, born, slicing_cuts(born, test), .scales = scales};
        for (int a = 0; a < born->process->count; a++) {
            if (!born_has_parton(born, a))
                continue;
            for (int b = 0; b < a; b++)
                if (born_has_parton(born, b))
                    add_soft(&slice, a, b);
            if (a < born->process->incoming)
                add_beam(&slice, a, moments + a, test_shape(test, a), flavours);
            else
                add_final(&slice, a);
        }
        for (eps_order_t order = 0; order < EPS_ORDERS; order++)
            sums.of[sums_index(order, test)] = slice.orders[order];
    }
    return sums;
}

/* -CF/2 for each quark and -CA/6 for each gluon (hep-ph/9610553). */
double slicing_dred_shift(const strengths_t *strengths, const born_point_t *born) {
    double shift = 0;
    for (int a = 0; a < born->process->count; a++) {
        const bool gluon_beam =
            a < born->process->incoming && particle_is_gluon(born->process->particles[a]);
        shift -= strengths->same[a] / (gluon_beam ? 6 : 2) + strengths->gluon[a] / 6;
    }
    return shift;
}
