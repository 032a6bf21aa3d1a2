/* The outgoing momenta are free, in light-cone components. A boost that leaves each k+ alone takes
 * away their total transverse momentum, and the incoming ones are made of their sum. */
#include "verify/checks/spread.h"

#include "core/physics/amplitude/parameters.h"

#include <math.h>

/* A particle's inputs: k+ = E + pz, the direction w = kT/k+, and the mass. Of an incoming particle
 * only the first counts, where a boson is exchanged: it is Q^2/W^2. */
typedef enum { SPREAD_PLUS, SPREAD_WX, SPREAD_WY, SPREAD_MASS, SPREAD_INPUTS } spread_input_t;

static fourvec_t from_light_cone(program_t *program, node_t plus, node_t minus, node_t x,
                                 node_t y) {
    const node_t half = node_fraction(program, 1, 2);
    return (fourvec_t){{node_mul(program, half, node_add(program, plus, minus)), x, y,
                        node_mul(program, half, node_sub(program, plus, minus))}};
}

/* The mean of one coordinate of w, weighted by k+. */
static node_t mean_direction(program_t *program, node_t (*in)[SPREAD_INPUTS],
                             const process_t *process, spread_input_t which) {
    node_t sum = node_integer(program, 0), weight = sum;
    for (int i = process->incoming; i < process->count; i++) {
        sum = node_add(program, sum, node_mul(program, in[i][SPREAD_PLUS], in[i][which]));
        weight = node_add(program, weight, in[i][SPREAD_PLUS]);
    }
    return node_div(program, sum, weight);
}

static fourvec_t outgoing_momentum(program_t *program, const node_t *in, const node_t mean[2],
                                   bool massive) {
    const node_t plus = in[SPREAD_PLUS];
    const node_t x = node_mul(program, plus, node_sub(program, in[SPREAD_WX], mean[0]));
    const node_t y = node_mul(program, plus, node_sub(program, in[SPREAD_WY], mean[1]));
    node_t square = node_add(program, node_pow(program, x, 2), node_pow(program, y, 2));
    if (massive)
        square = node_add(program, square, node_pow(program, in[SPREAD_MASS], 2));
    return from_light_cone(program, plus, node_div(program, square, plus), x, y);
}

static void make_incoming(program_t *program, fourvec_t *momenta, const process_t *process,
                          fourvec_t total, node_t virtuality) {
    momenta[0] = total;
    if (process->incoming == 1)
        return;
    const node_t zero = node_integer(program, 0);
    momenta[0] =
        from_light_cone(program, node_add(program, total.c[0], total.c[3]), zero, zero, zero);
    momenta[1] =
        from_light_cone(program, zero, node_sub(program, total.c[0], total.c[3]), zero, zero);
    const int boson = process_exchanged_boson(process);
    if (boson < 0)
        return;
    const fourvec_t recoil = fourvec_scale(program, virtuality, momenta[1 - boson]);
    momenta[1 - boson] = fourvec_add(program, momenta[1 - boson], recoil);
    momenta[boson] = fourvec_sub(program, momenta[boson], recoil);
}

void spread_momenta(program_t *program, fourvec_t *momenta, const process_t *process) {
    node_t in[PROCESS_MAX_PARTICLES][SPREAD_INPUTS] = {{0}};
    for (int i = 0; i < process->count * SPREAD_INPUTS; i++) {
        char name[24];
        snprintf(name, sizeof name, "spread.%d", i);
        in[i / SPREAD_INPUTS][i % SPREAD_INPUTS] = program_input(program, name);
    }
    const node_t mean[] = {mean_direction(program, in, process, SPREAD_WX),
                           mean_direction(program, in, process, SPREAD_WY)};
    fourvec_t total = fourvec_zero(program);
    for (int i = process->incoming; i < process->count; i++) {
        if (set_has(process_heavy(process), i))
            in[i][SPREAD_MASS] = mass_node(program, process_mass(process, i));
        momenta[i] = outgoing_momentum(program, in[i], mean, process_mass(process, i) > 0);
        total = fourvec_add(program, total, momenta[i]);
    }
    make_incoming(program, momenta, process, total, in[0][SPREAD_PLUS]);
}

long spread_points(long each, const settings_t *settings) {
    enum { MAX_TRAJECTORIES = 4096 };
    return each * (settings->points < MAX_TRAJECTORIES ? settings->points : MAX_TRAJECTORIES);
}

double spread_decades(long index) {
    return ldexp(0.5, (int)(index % 5));
}

static double small_number(gsl_rng *rng, double decades) {
    return pow(10, -decades * gsl_rng_uniform(rng));
}

/* In GeV; a card may hold a cut or a scale as a number. */
static const double HARD_SCALE = 500;

/* As often as not, a particle is soft, along another, or along a beam. The boost makes those with
 * the largest k+ run along beam 1. */
static void draw_particle(double (*in)[SPREAD_INPUTS], int i, int first, gsl_rng *rng,
                          double decades) {
    enum { ALONG_ANOTHER, ALONG_BEAM_1, ALONG_BEAM_2, KINDS = 6 };
    const unsigned long kind = gsl_rng_uniform_int(rng, KINDS);
    const double angle = kind <= ALONG_BEAM_2 ? small_number(rng, decades) : 1;
    const double w = random_between(rng, 0, 2) * (kind == ALONG_BEAM_2 ? 1 / angle : angle);
    const double phi = random_between(rng, 0, 2 * M_PI);
    const double energy = HARD_SCALE * small_number(rng, gsl_rng_uniform_int(rng, 2) ? decades : 1);
    in[i][SPREAD_WX] = w * cos(phi);
    in[i][SPREAD_WY] = w * sin(phi);
    if (kind == ALONG_ANOTHER && i > first) {
        const double *other = in[first + (int)gsl_rng_uniform_int(rng, (unsigned)(i - first))];
        const double stretch = 1 + hypot(other[SPREAD_WX], other[SPREAD_WY]);
        in[i][SPREAD_WX] = other[SPREAD_WX] + stretch * in[i][SPREAD_WX];
        in[i][SPREAD_WY] = other[SPREAD_WY] + stretch * in[i][SPREAD_WY];
    }
    in[i][SPREAD_PLUS] = energy / (1 + pow(hypot(in[i][SPREAD_WX], in[i][SPREAD_WY]), 2));
    in[i][SPREAD_MASS] = HARD_SCALE * small_number(rng, decades);
}

void spread_draw(ball_run_t *run, const process_t *process, gsl_rng *rng, double decades) {
    double in[PROCESS_MAX_PARTICLES][SPREAD_INPUTS] = {{0}};
    in[0][SPREAD_PLUS] = pow(10, random_between(rng, -decades, decades));
    for (int i = process->incoming; i < process->count; i++)
        draw_particle(in, i, process->incoming, rng, decades);
    for (int i = 0; i < process->count * SPREAD_INPUTS; i++)
        arb_set_d(run->inputs + i, in[i / SPREAD_INPUTS][i % SPREAD_INPUTS]);
}
