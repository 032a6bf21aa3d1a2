#include "core/physics/collider/collision.h"

#include "core/compiler/backend/rational.h"

#include <math.h>

/* ---- Variables. Each function multiplies its Jacobian into `weight`. */

/* The share of points below collision->pt: a choice. */
static const double BELOW = 0.15;

/* phi = 4 atan(u), which needs no transcendental function. */
double collision_draw_azimuth(double *weight, dice_t *dice) {
    const double u = 2 * dice_roll(dice) - 1;
    *weight *= 4 / (M_PI * (1 + u * u));
    return 2 * u / (1 - u * u);
}

static double draw_within(double *weight, dice_t *dice, double most) {
    *weight *= 2 * most;
    return (2 * dice_roll(dice) - 1) * most;
}

static double draw_logarithmic(double *weight, dice_t *dice, double low, double high) {
    const double range = log(high / low), value = low * exp(range * dice_roll(dice));
    *weight *= range > 0 ? range * value : 0;
    return value;
}

/* Dense at both ends of (0, 1). */
static double draw_ends(double *weight, dice_t *dice) {
    const double r = dice_roll(dice);
    *weight *= 6 * r * (1 - r);
    return r * r * (3 - 2 * r);
}

/* log(q2/M^2) = Gamma/M sinh(w) makes a smooth bump of the peak, and covers its tails. */
static double draw_resonance(double *weight, const collision_t *collision, dice_t *dice) {
    const double m2 = collision->mass * collision->mass, g = collision->width / collision->mass;
    const double low = asinh(log(collision->q2.low / m2) / g);
    const double range = asinh(log(collision->q2.high / m2) / g) - low;
    const double e = exp(low + range * dice_roll(dice)), q2 = m2 * exp(g * (e - 1 / e) / 2);
    *weight *= range * g * (e + 1 / e) / 2 * q2;
    return q2;
}

static double draw_pt(double *weight, const collision_t *collision, dice_t *dice, double most,
                      bool real) {
    const double r = dice_roll(dice), below = real || !collision->pt_is_cut ? BELOW : 0;
    const double edge = fmin(collision->pt, most);
    if (r < below) {
        *weight *= edge / below;
        return edge * r / below;
    }
    const double range = (1 / edge - 1 / most) / (1 - below),
                 pt = 1 / (1 / edge - range * (r - below));
    *weight *= range * pt * pt;
    return pt;
}

/* d sigma = x1 f1 x2 f2 |M|^2 dy_jet dy_boson dpT^2/(16 pi s^2) */
static double draw_boson_and_jet(double *v, const collision_t *collision, dice_t *dice, bool real) {
    const double S = collision->energy * collision->energy, q2 = v[COLLISION_Q2];
    double weight = 1;
    const double pt = draw_pt(&weight, collision, dice, (S - q2) / (2 * collision->energy), real);
    const double mt = sqrt(pt * pt + q2), base = pt * pt + mt * mt;
    const double gap = exp(draw_within(&weight, dice, acosh(fmax(1, (S - base) / (2 * pt * mt)))));
    const double s = base + pt * mt * (gap + 1 / gap);
    const double boost = exp(draw_within(&weight, dice, fmax(0, log(S / s) / 2)));
    v[COLLISION_PT] = pt;
    v[COLLISION_JET] = boost * sqrt(s) / (pt + mt * gap);
    v[COLLISION_BOSON] = v[COLLISION_JET] * gap;
    return weight * pt / (8 * M_PI * s * s);
}

static double draw_hadrons(double *v, const collision_t *collision, dice_t *dice, bool real) {
    double weight = 1;
    v[COLLISION_Q2] = collision->q2.low;
    if (reaction_has_lepton_pair(&collision->reaction)) {
        weight = 1 / (2 * M_PI * 16 * M_PI); /* dq2/(2 pi) dcos/(16 pi) */
        v[COLLISION_Q2] = draw_resonance(&weight, collision, dice);
        v[COLLISION_COSINE] = draw_within(&weight, dice, 1);
        v[COLLISION_AZIMUTH] = collision_draw_azimuth(&weight, dice);
    }
    if (collision->reaction.jets)
        return weight * draw_boson_and_jet(v, collision, dice, real);
    const double q2 = v[COLLISION_Q2];
    v[COLLISION_BOSON] = exp(draw_within(&weight, dice, log(collision->energy / sqrt(q2))));
    return weight * M_PI / (q2 * q2);
}

/* d sigma = dx dQ2 f |M|^2/(16 pi (x s)^2). A second jet leaves the parton z = x^(r^2). */
static double draw_dis(double *v, const collision_t *collision, dice_t *dice) {
    const double s = collision->energy * collision->energy;
    const bounds_t xs = collision->x, ys = collision->y;
    double weight = 1, q2 = collision->q2.low, x = xs.low;
    if (q2 < collision->q2.high)
        q2 = draw_logarithmic(&weight, dice, fmax(q2, s * xs.low * ys.low),
                              fmin(collision->q2.high, s * xs.high * ys.high));
    if (x < xs.high)
        x = draw_logarithmic(&weight, dice, fmax(x, q2 / (s * ys.high)),
                             fmin(xs.high, q2 / (s * ys.low)));
    v[COLLISION_Q2] = q2;
    v[COLLISION_X] = x;
    if (reaction_order(&collision->reaction)) {
        const double r = dice_roll(dice), lost = -expm1(r * r * log(x));
        weight *= -2 * r * log(x) * (1 - lost) * q2 / (16 * M_PI * M_PI);
        v[COLLISION_HARD] = lost;
        v[COLLISION_HARD + 1] = draw_ends(&weight, dice);
        v[COLLISION_HARD + 2] = collision_draw_azimuth(&weight, dice);
    }
    return weight / (16 * M_PI * x * x * x * s * s);
}

static double draw_annihilation(double *v, const collision_t *collision, dice_t *dice) {
    const double s = v[COLLISION_Q2] = collision->energy * collision->energy;
    double weight = 1 / (2 * s * 16 * M_PI);
    v[COLLISION_COSINE] = draw_within(&weight, dice, 1);
    if (reaction_order(&collision->reaction)) {
        const double y = v[COLLISION_HARD] = draw_ends(&weight, dice);
        v[COLLISION_HARD + 1] = (1 - y) * draw_ends(&weight, dice);
        v[COLLISION_HARD + 2] = collision_draw_azimuth(&weight, dice);
        weight *= (1 - y) * s / (16 * M_PI * M_PI);
    }
    return weight;
}

double collision_draw(double *variables, const collision_t *collision, dice_t *dice, bool real) {
    if (collision->reaction.collider == COLLIDER_HADRONS)
        return draw_hadrons(variables, collision, dice, real);
    return collision->reaction.collider == COLLIDER_DIS
               ? draw_dis(variables, collision, dice)
               : draw_annihilation(variables, collision, dice);
}

/* ---- Momenta */

static node_t half(program_t *p, node_t a) {
    return node_mul(p, node_fraction(p, 1, 2), a);
}

/* From E + pz and E - pz. */
static fourvec_t light_cone(program_t *p, node_t plus, node_t minus, node_t px, node_t py) {
    return (fourvec_t){
        {half(p, node_add(p, plus, minus)), px, py, half(p, node_sub(p, plus, minus))}};
}

static fourvec_t beam(program_t *p, node_t twice_energy, bool forward) {
    const node_t zero = node_integer(p, 0);
    return light_cone(p, forward ? twice_energy : zero, forward ? zero : twice_energy, zero, zero);
}

/* Along z, so that the rapidity grows by log(boost). */
static fourvec_t boosted(program_t *p, fourvec_t k, node_t boost) {
    return light_cone(p, node_mul(p, node_add(p, k.c[0], k.c[3]), boost),
                      node_div(p, node_sub(p, k.c[0], k.c[3]), boost), k.c[1], k.c[2]);
}

/* (1, n), at a polar cosine and tan(phi/2) = t. */
static fourvec_t direction(program_t *p, node_t cosine, node_t t) {
    const node_t one = node_integer(p, 1), t2 = node_mul(p, t, t);
    const node_t sine = node_sqrt(p, node_sub(p, one, node_mul(p, cosine, cosine)));
    const node_t scale = node_div(p, sine, node_add(p, one, t2));
    return (fourvec_t){{one, node_mul(p, scale, node_sub(p, one, t2)),
                        node_mul(p, scale, node_add(p, t, t)), cosine}};
}

/* Of a boson that has no pz and no py, with the axes of Collins and Soper. */
static fourvec_t decay_product(program_t *p, fourvec_t boson, const node_t *v) {
    const fourvec_t n = direction(p, v[COLLISION_COSINE], v[COLLISION_AZIMUTH]);
    const node_t mass = node_sqrt(p, v[COLLISION_Q2]), E = boson.c[0], px = boson.c[1];
    const fourvec_t twice = {{node_add(p, E, node_mul(p, px, n.c[1])),
                              node_add(p, px, node_mul(p, E, n.c[1])), node_mul(p, mass, n.c[2]),
                              node_mul(p, mass, n.c[3])}};
    return fourvec_scale(p, node_fraction(p, 1, 2), twice);
}

static void hadron_momenta(fourvec_t *momenta, program_t *p, const reaction_t *reaction,
                           const node_t *v) {
    const node_t zero = node_integer(p, 0), pt = reaction->jets ? v[COLLISION_PT] : zero;
    const node_t mt = node_sqrt(p, node_add(p, v[COLLISION_Q2], node_mul(p, pt, pt)));
    const fourvec_t central = {{mt, node_neg(p, pt), zero, zero}};
    fourvec_t total = boosted(p, central, v[COLLISION_BOSON]), *out = momenta + REACTION_COLOURLESS;
    out[0] = total;
    if (reaction_has_lepton_pair(reaction)) {
        out[0] = boosted(p, decay_product(p, central, v), v[COLLISION_BOSON]);
        out[1] = fourvec_sub(p, total, out[0]);
    }
    if (reaction->jets) {
        fourvec_t *jet = momenta + reaction->born.count - 1;
        *jet = boosted(p, (fourvec_t){{pt, pt, zero, zero}}, v[COLLISION_JET]);
        total = fourvec_add(p, total, *jet);
    }
    momenta[0] = beam(p, node_add(p, total.c[0], total.c[3]), true);
    momenta[1] = beam(p, node_sub(p, total.c[0], total.c[3]), false);
}

/* The lepton has E - pz = Q/y. */
static void dis_momenta(fourvec_t *momenta, program_t *p, node_t s, const node_t *v) {
    const node_t zero = node_integer(p, 0), Q = node_sqrt(p, v[COLLISION_Q2]);
    const node_t large = node_div(p, node_mul(p, s, v[COLLISION_X]), Q),
                 small = node_sub(p, large, Q);
    const node_t pt = node_sqrt(p, node_mul(p, large, small));
    momenta[0] = light_cone(p, small, large, pt, zero);
    momenta[1] = beam(p, Q, true);
    momenta[2] = light_cone(p, large, small, pt, zero);
    momenta[3] = beam(p, Q, false);
}

static void annihilation_momenta(fourvec_t *momenta, program_t *p, node_t energy, const node_t *v) {
    momenta[0] = beam(p, energy, true);
    momenta[1] = beam(p, energy, false);
    momenta[2] =
        fourvec_scale(p, half(p, energy), direction(p, v[COLLISION_COSINE], node_integer(p, 0)));
    momenta[3] = fourvec_sub(p, fourvec_add(p, momenta[0], momenta[1]), momenta[2]);
}

void collision_momenta(fourvec_t *momenta, program_t *program, const collision_t *collision,
                       const node_t *variables) {
    const reaction_t *reaction = &collision->reaction;
    const node_t energy = rational_node(program, collision->energy),
                 *hard = variables + COLLISION_HARD;
    const bool dis = reaction->collider == COLLIDER_DIS;
    if (reaction->collider == COLLIDER_HADRONS) {
        hadron_momenta(momenta, program, reaction, variables);
        return;
    }
    if (dis)
        dis_momenta(momenta, program, node_mul(program, energy, energy), variables);
    else
        annihilation_momenta(momenta, program, energy, variables);
    if (reaction_order(reaction))
        branching_apply(program, momenta, &reaction->born, (branching_t){4, 3, dis ? 1 : 2},
                        (branching_variables_t){hard[0], hard[1], hard[2], false});
}

node_t collision_fraction(program_t *program, const collision_t *collision, const node_t *variables,
                          fourvec_t parton) {
    const node_t plus = node_add(program, parton.c[0], parton.c[0]);
    if (collision->reaction.collider == COLLIDER_HADRONS)
        return node_div(program, plus, rational_node(program, collision->energy));
    return node_div(program, node_mul(program, plus, variables[COLLISION_X]),
                    node_sqrt(program, variables[COLLISION_Q2]));
}
