/* The resolved process is a chain of two-body decays. Each has a mass fraction and a polar angle
 * about the particle that was split off before, so that both of its ends are soft or collinear
 * corners. */
#include "limits/kinematics/chord.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { COORDINATE_ENERGY = 3 * PROCESS_MAX_PARTICLES, COORDINATE_BJORKEN };

typedef struct {
    const trajectory_t *trajectory;
    double *inputs;
    double u[CHORD_COORDINATES];     /* from -1 to 1 */
    double logit[CHORD_COORDINATES]; /* the same, stretched at both ends */
    double x[2];   /* the fraction of each beam that enters the resolved process */
    double masses; /* of the resolved particles */
    double energy; /* of the resolved process */
    double p[PROCESS_MAX_PARTICLES][4];
} place_t;

/* Each outgoing particle has a fraction and a polar angle that are stretched; then come the
 * collision's two. */
static int stretched_coordinate(const process_t *process, long turn) {
    const int count = 2 * (process->count - process->incoming), k = (int)(turn % (count + 2));
    return k < count ? 3 * (process->incoming + k / 2) + k % 2 : COORDINATE_ENERGY + k - count;
}

chord_t chord_draw(gsl_rng *rng, const trajectory_t *trajectory, double reach, long index) {
    enum { CENTRAL, SEVERAL_EXTREMES, ONE_EXTREME, KINDS };
    const long kind = index % KINDS;
    chord_t chord = {.reach = kind == CENTRAL ? 0 : reach};
    size_t count = 0;
    for (particle_set_t rest = limit_resolved(&trajectory->limit, &trajectory->process); rest;
         rest &= rest - 1)
        chord.order[count++] = set_first(rest);
    gsl_ran_shuffle(rng, chord.order, count, sizeof *chord.order);
    for (int v = 0; v < CHORD_COORDINATES; v++) {
        const double width = kind == ONE_EXTREME ? 0.6 : 1;
        double *from = chord.ends[0] + v, *to = chord.ends[1] + v;
        *from = random_between(rng, -width, width);
        *to = random_between(rng, -width, width);
        if (kind == ONE_EXTREME ? v == stretched_coordinate(&trajectory->process, index / KINDS)
                                : gsl_rng_uniform_int(rng, 3) == 0) {
            *from = copysign(1 - 0.004 * fabs(*from), *from); /* so that no two angles are equal */
            *to = -*from;
        }
    }
    return chord;
}

/* The extremes of all coordinates together go little further than one of them could. */
static void stretch(place_t *place, const chord_t *chord, double t) {
    const int used = 3 * place->trajectory->process.count;
    double sum = 0;
    for (int v = 0; v < CHORD_COORDINATES; v++) {
        const double u = place->u[v] = (1 - t) * chord->ends[0][v] + t * chord->ends[1][v];
        place->logit[v] = u * u * u * u * u;
        if (v >= COORDINATE_ENERGY ||
            (v < used && v >= 3 * place->trajectory->process.incoming && v % 3 < 2))
            sum += fabs(place->logit[v]);
    }
    for (int v = 0; v < CHORD_COORDINATES; v++)
        place->logit[v] = 2.5 * place->u[v] + chord->reach * place->logit[v] / fmax(1, sum / 1.25);
}

static double fraction(double logit) {
    return 1 / (1 + exp(-logit));
}

/* Compiled code has a fixed energy, so a beam must keep enough of it for the masses. */
static double most_radiated(const place_t *place) {
    const trajectory_t *trajectory = place->trajectory;
    const limit_t *limit = &trajectory->limit;
    if (!trajectory->kinematics.fixed_energy ||
        process_exchanged_boson(&trajectory->process) >= 0 ||
        set_size(limit_resolved(limit, &trajectory->process)) == 1)
        return 1;
    const int beams = set_size((limit->clusters[0] | limit->clusters[1]) & 3U);
    return 1 - pow(place->masses / trajectory->kinematics.energy, 2.0 / beams);
}

static void place_cluster(place_t *place, particle_set_t members) {
    const trajectory_t *trajectory = place->trajectory;
    const int leader = set_first(members & ~trajectory->limit.soft);
    const bool beam = leader < trajectory->process.incoming && !(members & trajectory->limit.soft);
    particle_set_t rest = members & ~(1U << leader);
    double left =
        fraction(place->logit[3 * (size_t)set_first(rest)]) * (beam ? most_radiated(place) : 1);
    if (beam)
        place->x[leader] = 1 - left;
    for (; rest; rest &= rest - 1) {
        const particle_set_t later = rest & (rest - 1);
        const double z = later ? left * fraction(place->logit[3 * (size_t)set_first(later)]) : left;
        place->inputs[parameter_index(set_first(rest), PARAMETER_Z)] = z;
        left -= z;
    }
}

static void place_beams(place_t *place, int objects) {
    const trajectory_t *trajectory = place->trajectory;
    const kinematics_t *kinematics = &trajectory->kinematics;
    const bool exchanged = process_exchanged_boson(&trajectory->process) >= 0;
    const double shrink = sqrt(place->x[0] * place->x[1]);
    const double logit = place->logit[COORDINATE_ENERGY];
    const double kinetic =
        kinematics->energy * (kinematics->fixed_energy ? 1 : exp(logit > 0 ? logit / 2 : logit));
    if (trajectory->process.incoming == 1)
        place->energy = kinematics->masses[0];
    else if (objects == 1 && !exchanged)
        place->energy = place->masses;
    else
        place->energy =
            kinematics->fixed_energy && !exchanged ? kinetic * shrink : place->masses + kinetic;
    for (int i = 0; i < 2 && trajectory->process.incoming == 2; i++)
        place->inputs[parameter_index(i, PARAMETER_SIZE)] =
            place->energy / 2 /
            (exchanged ? fraction(-place->logit[COORDINATE_BJORKEN]) * place->x[i] : shrink);
}

static void turn(double *p, double logit, double phi) {
    const double cosine = tanh(logit / 2), sine = 1 / cosh(logit / 2);
    const double x = cosine * p[1] + sine * p[3], y = p[2];
    p[3] = cosine * p[3] - sine * p[1];
    p[1] = x * cos(phi) - y * sin(phi);
    p[2] = x * sin(phi) + y * cos(phi);
}

/* The particles order[0 ... count - 1], in the rest frame of their total mass. */
static void decay(place_t *place, const int *order, int count, double mass) {
    const double *masses = place->trajectory->kinematics.masses,
                 *logit = place->logit + 3 * (size_t)*order;
    double least = 0;
    for (int i = 1; i < count; i++)
        least += masses[order[i]];
    const double m = masses[*order];
    const double rest = least + (count > 2 ? (mass - m - least) * sqrt(fraction(logit[0])) : 0);
    const double k =
        sqrt((mass - m - rest) * (mass + m + rest) * (mass - m + rest) * (mass + m - rest)) /
        (2 * mass);
    const double recoil = hypot(rest, k);
    if (count > 2)
        decay(place, order + 1, count - 1, rest);
    for (int i = 0; i < count; i++) {
        double *p = place->p[order[i]];
        const double energy = p[0];
        p[0] = i == 0 ? hypot(m, k) : count == 2 ? recoil : (recoil * energy - k * p[3]) / rest;
        p[3] = i == 0 ? k : count == 2 ? -k : (recoil * p[3] - k * energy) / rest;
        turn(p, logit[1], M_PI * place->u[3 * (size_t)*order + 2]);
    }
}

static void place_alone(place_t *place, int i, double energy) {
    const double mass = place->trajectory->kinematics.masses[i];
    place->p[i][0] = hypot(mass, energy);
    place->p[i][3] = energy;
    turn(place->p[i], 2.5 * place->u[3 * (size_t)i + 1], M_PI * place->u[3 * (size_t)i + 2]);
}

/* From the rest frame of the resolved process to that of the beams. */
static void store(const place_t *place, int i, double scale) {
    const double *p = place->p[i], mass = place->trajectory->kinematics.masses[i];
    const bool exchanged = process_exchanged_boson(&place->trajectory->process) >= 0;
    const double plus =
        (p[3] > 0 ? p[0] + p[3] : (mass * mass + p[1] * p[1] + p[2] * p[2]) / (p[0] - p[3])) *
        (exchanged ? 1 : sqrt(place->x[0] / place->x[1]));
    place->inputs[parameter_index(i, PARAMETER_SIZE)] = scale * plus / 2;
    place->inputs[parameter_index(i, PARAMETER_WX)] = p[1] / plus;
    place->inputs[parameter_index(i, PARAMETER_WY)] = p[2] / plus;
}

/* The smallest invariant of two resolved partons or beams, over the squared energy; at most 1. */
static double separation(const place_t *place, particle_set_t resolved) {
    const process_t *process = &place->trajectory->process;
    double least = 1;
    for (resolved &= process_light(process); resolved; resolved &= resolved - 1) {
        const double *p = place->p[set_first(resolved)];
        if (process->incoming == 2)
            least = fmin(least, 4 * (p[0] - fabs(p[3])) / place->energy);
        for (particle_set_t other = resolved & (resolved - 1); other; other &= other - 1) {
            const double *q = place->p[set_first(other)];
            least = fmin(least, 8 * (p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]) /
                                    (place->energy * place->energy));
        }
    }
    return fmax(least, 1e-30);
}

/* An offset c is an angle 2c/(1 + |w|^2). */
static void place_offsets(const place_t *place, particle_set_t members, double angle) {
    const int leader = set_first(members & ~place->trajectory->limit.soft);
    const double *w = place->inputs + parameter_index(leader, PARAMETER_WX);
    const double radius = 0.5 * angle * (1 + w[0] * w[0] + w[1] * w[1]);
    members &= ~(1U << leader);
    for (double phi = M_PI * place->u[3 * (size_t)set_first(members) + 2]; members;
         members &= members - 1) {
        place->inputs[parameter_index(set_first(members), PARAMETER_CX)] = radius * cos(phi);
        place->inputs[parameter_index(set_first(members), PARAMETER_CY)] = radius * sin(phi);
        phi += 2;
    }
}

void chord_point(point_t *point, const trajectory_t *trajectory, const chord_t *chord, double t) {
    const limit_t *limit = &trajectory->limit;
    const particle_set_t resolved = limit_resolved(limit, &trajectory->process);
    const int objects = set_size(resolved);
    *point = (point_t){.inputs[INPUT_BOOST] = 1};
    trajectory_turn(point, trajectory, 0);
    place_t place = {trajectory, point->inputs, .x = {1, 1}};
    stretch(&place, chord, t);
    for (int i = 0; i < objects; i++)
        place.masses += trajectory->kinematics.masses[chord->order[i]];
    for (int c = 0; c < MAX_CLUSTERS && limit->clusters[c]; c++)
        place_cluster(&place, limit->clusters[c]);
    place_beams(&place, objects);
    if (objects > 1)
        decay(&place, chord->order, objects, place.energy);
    else
        place_alone(&place, *chord->order, place.energy / 2);
    for (int i = 0; i < objects; i++)
        store(&place, chord->order[i], 1);
    const double small = separation(&place, resolved);
    const double kinetic = objects > 1 ? place.energy - place.masses : place.energy;
    for (particle_set_t soft = limit->soft & ~limit->clusters[0] & ~limit->clusters[1]; soft;
         soft &= soft - 1) {
        place_alone(&place, set_first(soft), kinetic / 4);
        store(&place, set_first(soft), small);
    }
    for (int c = 0; c < MAX_CLUSTERS && limit->clusters[c]; c++)
        place_offsets(&place, limit->clusters[c], sqrt(small * kinetic / place.energy));
}
