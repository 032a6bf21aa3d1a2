#include "limits/kinematics/sampler.h"

#include <math.h>

/* Short parameters keep exact arithmetic cheap. The ranges that they are drawn from are choices,
 * which keep every point well away from any limit but its own. */
enum { PARAMETER_BITS = 16, MAX_ATTEMPTS = 100000 };

typedef enum { FRACTION_CENTRAL, FRACTION_LOW, FRACTION_HIGH } fraction_kind_t;

/* The point being drawn. */
typedef struct {
    const trajectory_t *trajectory;
    gsl_rng *rng;
    double *inputs;
    double x[2];    /* the fraction of each beam that enters the resolved process */
    double energy;  /* of the resolved process */
    double kinetic; /* what its masses leave of that */
    int objects;    /* its outgoing particles */
} draw_t;

void sampler_init(sampler_t *sampler, const trajectory_t *trajectory, uint64_t seed,
                  const char *stream) {
    *sampler = (sampler_t){trajectory, seed, stream, random_stream(seed, stream, 0), {0}};
    double_run_init(&sampler->resolved, &trajectory->resolved);
}

void sampler_clear(sampler_t *sampler) {
    gsl_rng_free(sampler->rng);
    double_run_clear(&sampler->resolved);
}

static double shortened(double value) {
    int exponent = 0;
    const double mantissa = frexp(value, &exponent);
    return ldexp(round(ldexp(mantissa, PARAMETER_BITS)), exponent - PARAMETER_BITS);
}

static void set(const draw_t *draw, int particle, coordinate_t parameter, double value) {
    draw->inputs[parameter_index(particle, parameter)] = shortened(value);
}

/* `reach` is how far towards the edge to go, from 0 to 1 on a logarithmic scale. */
static double draw_fraction(const draw_t *draw, fraction_kind_t kind, double reach) {
    const double edge = draw->trajectory->kinematics.edge;
    if (kind == FRACTION_CENTRAL || edge >= 0.15)
        return shortened(random_between(draw->rng, 0.25, 0.75));
    const double small =
        shortened(0.15 * pow(edge / 0.15, reach) * random_between(draw->rng, 1, 2));
    return kind == FRACTION_LOW ? small : 1 - small;
}

/* A second member's offset lies at least 60 degrees from the first's, so that neither pair is
 * more collinear than the other. */
static void draw_cluster(draw_t *draw, particle_set_t members, fraction_kind_t kind, double reach) {
    const limit_t *limit = &draw->trajectory->limit;
    const int leader = set_first(members & ~limit->soft);
    const double total = draw_fraction(draw, kind, reach);
    double left = total, angle = random_between(draw->rng, 0, 2 * M_PI);
    for (particle_set_t rest = members & ~(1U << leader); rest; rest &= rest - 1) {
        const int i = set_first(rest);
        const double z =
            set_size(rest) > 1 ? shortened(left * random_between(draw->rng, 0.25, 0.75)) : left;
        const double radius = random_between(draw->rng, 0.4, 0.8);
        draw->inputs[parameter_index(i, PARAMETER_Z)] = z;
        set(draw, i, PARAMETER_CX, radius * cos(angle));
        set(draw, i, PARAMETER_CY, radius * sin(angle));
        left -= z;
        angle += random_between(draw->rng, M_PI / 3, 5 * M_PI / 3);
    }
    if (leader < draw->trajectory->process.incoming && !(members & limit->soft))
        draw->x[leader] = 1 - total;
}

static void choose_energies(draw_t *draw) {
    const trajectory_t *trajectory = draw->trajectory;
    const process_t *process = &trajectory->process;
    const double nominal = trajectory->kinematics.energy, shrink = sqrt(draw->x[0] * draw->x[1]);
    double masses = 0;
    for (int i = process->incoming; i < process->count; i++)
        masses += trajectory->kinematics.masses[i];
    const bool exchanged = process_exchanged_boson(process) >= 0;
    const bool fits = draw->objects > 1 && nominal * shrink > (shrink < 1 ? 1.1 : 1.001) * masses;
    if (process->incoming == 1)
        draw->energy = trajectory->kinematics.masses[0];
    else if (exchanged)
        draw->energy = fmax(nominal, 2 * masses);
    else if (fits)
        draw->energy = nominal * shrink;
    else if (draw->objects > 1) /* too little is left for the masses */
        draw->energy = 2 * masses;
    else /* one massive particle fixes it */
        draw->energy = masses;
    draw->kinetic = draw->objects > 1 ? draw->energy - masses : draw->energy;
    for (int i = 0; i < 2 && process->incoming == 2; i++) {
        if (exchanged)
            set(draw, i, PARAMETER_SIZE,
                draw->energy * random_between(draw->rng, 0.55, 0.9) / draw->x[i]);
        else
            draw->inputs[parameter_index(i, PARAMETER_SIZE)] =
                fits ? nominal / 2 : shortened(draw->energy / shrink / 2);
    }
}

/* Drawn in the rest frame of the resolved process, then taken to the frame of the beams. */
static void draw_momentum(const draw_t *draw, int i) {
    const trajectory_t *trajectory = draw->trajectory;
    const bool exchanged = process_exchanged_boson(&trajectory->process) >= 0;
    const double mass = trajectory->kinematics.masses[i];
    const double share = exchanged ? 1.0 / draw->objects : 0.8 / fmax(draw->objects, 3);
    const double energy = mass + draw->kinetic * share * random_between(draw->rng, 0.6, 1.4);
    const double momentum = sqrt(energy * energy - mass * mass);
    const double cosine = random_between(draw->rng, -0.85, 0.85);
    const double phi = random_between(draw->rng, 0, 2 * M_PI);
    const double plus =
        (energy + momentum * cosine) * (exchanged ? 1 : sqrt(draw->x[0] / draw->x[1]));
    const double w = momentum * sqrt(1 - cosine * cosine) / plus;
    set(draw, i, PARAMETER_SIZE, plus / 2);
    set(draw, i, PARAMETER_WX, w * cos(phi));
    set(draw, i, PARAMETER_WY, w * sin(phi));
}

static double minkowski(const double *p, const double *q) {
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

/* A mass that the process gives may be too small to keep two particles apart. */
static bool may_be_close(const trajectory_t *trajectory, int i) {
    return trajectory->process.particles[i]->mass && trajectory->kinematics.masses[i] > 0;
}

/* Positive energies, and every invariant of two other momenta a fair part of the whole. */
static bool is_resolved(const draw_t *draw, const double *momenta) {
    const trajectory_t *trajectory = draw->trajectory;
    const process_t *process = &trajectory->process;
    const limit_t *limit = &trajectory->limit;
    const particle_set_t soft = limit->soft & ~limit->clusters[0] & ~limit->clusters[1];
    const particle_set_t present =
        limit_resolved(limit, process) | soft | ~process_final_state(process);
    const double parts = draw->objects + set_size(soft) + 1;
    const double least = 0.4 * draw->energy * draw->kinetic / (parts * parts);
    for (int i = 0; i < process->count; i++) {
        const double *p = momenta + 4 * (size_t)i;
        if (!set_has(present, i))
            continue;
        if (!(p[0] > 0) || (i == process_exchanged_boson(process) && -minkowski(p, p) < least))
            return false;
        for (int j = 0; j < i && !may_be_close(trajectory, i); j++)
            if (set_has(present, j) && !may_be_close(trajectory, j) &&
                !(2 * minkowski(p, momenta + 4 * (size_t)j) > least))
                return false;
    }
    return true;
}

static void draw_corner(draw_t *draw, long index) {
    const bool corner = index < CORNER_COUNT;
    for (int c = 0; c < MAX_CLUSTERS && draw->trajectory->limit.clusters[c]; c++) {
        const long kind = corner ? index : (long)gsl_rng_uniform_int(draw->rng, CORNER_COUNT);
        draw_cluster(draw, draw->trajectory->limit.clusters[c], (fraction_kind_t)kind,
                     corner ? 1 : gsl_rng_uniform(draw->rng));
    }
    static const double directions[CORNER_COUNT] = {0, 1, -1};
    const double direction = corner ? directions[index] : random_between(draw->rng, -1, 1);
    draw->inputs[INPUT_BOOST] = shortened(exp(direction * draw->trajectory->kinematics.rapidity));
}

/* Only a massless momentum can be rescaled. */
static bool recoils_off_shell(const trajectory_t *trajectory) {
    return !trajectory->shares && trajectory->recoiler >= 0 &&
           trajectory->kinematics.masses[trajectory->recoiler] > 0;
}

bool sampler_draw(point_t *point, sampler_t *sampler, long index) {
    const trajectory_t *trajectory = sampler->trajectory;
    const process_t *process = &trajectory->process;
    *point = (point_t){0};
    random_restart(sampler->rng, sampler->seed, sampler->stream, (uint64_t)index);
    draw_t draw = {trajectory, sampler->rng, point->inputs, .x = {1, 1},
                   .objects = set_size(limit_resolved(&trajectory->limit, process))};
    trajectory_turn(point, trajectory, 0);
    draw_corner(&draw, index);
    double momenta[4 * PROCESS_MAX_PARTICLES];
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        choose_energies(&draw);
        if (draw.kinetic <= 0 || recoils_off_shell(trajectory))
            return false;
        for (int i = process->incoming; i < process->count; i++)
            draw_momentum(&draw, i);
        double_run(&sampler->resolved, momenta, point->inputs);
        if (is_resolved(&draw, momenta))
            return true;
    }
    return false;
}

bool sampler_draw_one(point_t *point, const trajectory_t *trajectory, uint64_t seed,
                      const char *stream, long index) {
    sampler_t sampler;
    sampler_init(&sampler, trajectory, seed, stream);
    const bool drawn = sampler_draw(point, &sampler, index);
    sampler_clear(&sampler);
    return drawn;
}
