#include "limits/numeric/ladder_points.h"

#include "core/base/memory.h"

#include <math.h>
#include <string.h>

enum { MAX_DRAWS = 200 };

/* Over a ladder, the smallest invariant falls from about 0.05 to 1e-10. */
typedef struct {
    double invariant_power; /* of lambda, in that invariant */
    double steps_per_decade;
    double resolution;
} descent_t;

/* To pass is to be known so well that a fault of 1e-6, in a term that makes a twentieth of the
 * singularity, would have shown. A soft-collinear limit is a corner of two limits that are held to
 * that, and has far less room above round-off. */
static const double RESOLUTION = 5e-8, CORNER_RESOLUTION = 1e-4;

/* A soft quark stops sooner than a gluon: it has no singularity to measure, and code is seldom
 * written to survive the loss of its squared energy against 1. */
static descent_t descent_of(const limit_t *limit, const process_t *process) {
    const bool quark = limit->soft && particle_is_quark(process->particles[set_first(limit->soft)]);
    if (limit_is_soft_collinear(limit))
        return (descent_t){4, quark ? 24 : 16, CORNER_RESOLUTION};
    if (limit->clusters[0] || set_size(limit->soft) > 1)
        return (descent_t){2, 7, RESOLUTION};
    return (descent_t){1, quark ? 6 : 4, RESOLUTION};
}

/* Quadruple precision takes steps of twice the size. */
static ladder_shape_t shape_of(const trajectory_t *trajectory, bool quad) {
    const limit_t *limit = &trajectory->limit;
    const descent_t descent = descent_of(limit, &trajectory->process);
    return (ladder_shape_t){.top = pow(10, -4 / (3 * descent.invariant_power)),
                            .ratio = pow(10, (quad ? -2 : -1) / descent.steps_per_decade),
                            .power = limit_threshold(limit),
                            .resolution = descent.resolution,
                            .azimuths = trajectory->azimuths,
                            .quarter_turns = limit_is_one_pair(limit),
                            .has_spin = trajectory->kinematics.all_azimuths ||
                                        limit_is_averaged(limit, &trajectory->process, 0) ||
                                        limit_is_averaged(limit, &trajectory->process, 1)};
}

void ladder_points_init(ladder_points_t *points, const process_t *process, const limit_t *limit,
                        const settings_t *settings) {
    const kinematics_t kinematics = kinematics_of(process, settings);
    limit_t even = *limit; /* so that the sum over opposite azimuths is even in lambda */
    even.softer = limit_is_soft_collinear(limit) ||
                  (limit_has_recoil(limit) &&
                   (kinematics.all_azimuths || limit_is_averaged(limit, process, 0)));
    *points = (ladder_points_t){.name = limit_name(limit)};
    trajectory_init(&points->trajectory, process, &even, &kinematics);
    points->shape = shape_of(&points->trajectory, settings->quad);
    points->momenta = NEW(momenta_row_t, LADDER_STEPS * (size_t)points->shape.azimuths);
    points->wide = limit->quasi ? NEW(momenta_row_t, LADDER_STEPS) : NULL;
    quad_run_init(&points->run, &points->trajectory.program, true);
    sampler_init(&points->sampler, &points->trajectory, settings->seed, points->name.text);
}

void ladder_points_clear(ladder_points_t *points) {
    free(points->momenta);
    free(points->wide);
    sampler_clear(&points->sampler);
    quad_run_clear(&points->run);
    trajectory_clear(&points->trajectory);
}

void ladder_points_refine(ladder_points_t *points) {
    points->shape.ratio = sqrt(points->shape.ratio);
    points->drawn = 0;
}

static quadruple_t minkowski(const quadruple_t *p, const quadruple_t *q) {
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

bool momenta_at(momenta_row_t momenta, quad_run_t *run, const trajectory_t *trajectory,
                const point_t *point) {
    quadruple_t inputs[TRAJECTORY_MAX_INPUTS];
    for (size_t i = 0; i < trajectory->program.input_count; i++)
        inputs[i] = point->inputs[i];
    quad_run(run, momenta, inputs);
    const quadruple_t *p = momenta;
    for (int i = 0; i < trajectory->process.count; i++, p += 4)
        if (i == process_exchanged_boson(&trajectory->process) ? !(minkowski(p, p) < 0) : !(*p > 0))
            return false;
    return true;
}

double momenta_smallest(const momenta_row_t momenta, const process_t *process) {
    const quadruple_t s =
        process->incoming == 1 ? minkowski(momenta, momenta) : 2 * minkowski(momenta, momenta + 4);
    double smallest = 1;
    const particle_set_t radiators = process_radiators(process);
    for (particle_set_t a = process_light(process), seen = 0; a; a &= a - 1) {
        const quadruple_t *p = momenta + 4 * (size_t)set_first(a);
        seen |= 1U << set_first(a);
        for (particle_set_t b = radiators & ~seen; b; b &= b - 1) {
            const quadruple_t *q = momenta + 4 * (size_t)set_first(b);
            smallest = fmin(smallest, fabs((double)(2 * minkowski(p, q) / s)));
        }
    }
    return smallest;
}

/* The sampler raises the energy where a small momentum fraction leaves too little for the masses,
 * but compiled code may rely on it. */
static bool keeps_the_energy(const trajectory_t *trajectory, const point_t *point) {
    const process_t *process = &trajectory->process;
    return process->incoming == 1 || process_exchanged_boson(process) >= 0 ||
           set_size(limit_resolved(&trajectory->limit, process)) == 1 ||
           point->inputs[parameter_index(0, PARAMETER_SIZE)] == trajectory->kinematics.energy / 2;
}

static bool place_wide(ladder_points_t *points, int step) {
    point_t point = points->point;
    point.inputs[INPUT_LAMBDA] = ladder_lambda(&points->shape, step);
    for (int i = 0; i < points->trajectory.process.count; i++)
        for (coordinate_t c = PARAMETER_CX; c <= PARAMETER_CY; c++)
            point.inputs[parameter_index(i, c)] *= points->shape.top / point.inputs[INPUT_LAMBDA];
    return momenta_at(points->wide[step], &points->run, &points->trajectory, &point);
}

/* Near the top of a ladder, lambda is large enough to leave phase space. */
bool ladder_points_place(ladder_points_t *points, const point_t *point) {
    point_t rung = points->point = *point;
    for (int row = 0; row < LADDER_STEPS * points->shape.azimuths; row++) {
        rung.inputs[INPUT_LAMBDA] = ladder_lambda(&points->shape, row / points->shape.azimuths);
        trajectory_turn(&rung, &points->trajectory, row % points->shape.azimuths);
        if (!momenta_at(points->momenta[row], &points->run, &points->trajectory, &rung))
            return false;
    }
    for (int step = 0; points->wide && step < LADDER_STEPS; step++)
        if (!place_wide(points, step))
            return false;
    return true;
}

bool ladder_points_next(ladder_points_t *points) {
    for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
        if (!sampler_draw(&points->point, &points->sampler, points->drawn++))
            return false;
        if (keeps_the_energy(&points->trajectory, &points->point) &&
            ladder_points_place(points, &points->point))
            return true;
    }
    return false;
}

/* Two soft partons, if that leaves a process. If not, the Born is 2 -> 2, and loses its jets when
 * everything is squeezed towards the beams. */
static limit_t jet_test_limit(const process_t *process) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, process, 2), chosen = limits[0];
    for (size_t i = 0; i < count; i++)
        if (set_size(limits[i].soft) == 2)
            chosen = limits[i];
    free(limits);
    return chosen;
}

static bool draw_pair(momenta_row_t resolved, momenta_row_t lost, ladder_points_t *points) {
    const double small = 4e-3; /* about 1 GeV in 1 TeV: below any jet, above a technical cut-off */
    const process_t *process = &points->trajectory.process;
    if (!ladder_points_next(points))
        return false;
    point_t point = points->point;
    point.inputs[INPUT_LAMBDA] = points->shape.top;
    memcpy(resolved, *points->momenta, sizeof(momenta_row_t));
    if (set_size(points->trajectory.limit.soft) == 2) {
        point.inputs[INPUT_LAMBDA] = small;
    } else {
        for (int i = process->incoming; i < process->count; i++) {
            point.inputs[parameter_index(i, PARAMETER_WX)] *= small;
            point.inputs[parameter_index(i, PARAMETER_WY)] *= small;
        }
    }
    return momenta_at(lost, &points->run, &points->trajectory, &point);
}

/* With photons, a Born is taken to have jets only if a photon or a gluon is left in it. */
static bool born_has_jets(const process_t *process) {
    const particle_set_t light = process_light(process);
    int bosons = 0;
    for (int i = 0; i < process->count; i++)
        bosons += set_has(light, i) && process->particles[i]->pdg >= PDG_GLUON;
    return set_size(process_partons(process)) >= 4 || (set_size(light) >= 4 && bosons >= 2);
}

bool jet_test_points(momenta_row_t momenta[JET_TEST_POINTS], const process_t *process,
                     const settings_t *settings) {
    if (settings->unresolved != 1 || !born_has_jets(process))
        return false;
    const limit_t limit = jet_test_limit(process);
    ladder_points_t points;
    ladder_points_init(&points, process, &limit, settings);
    int count = 0;
    for (int attempt = 0; count < JET_TEST_POINTS && attempt < JET_TEST_POINTS * 4; attempt++)
        count += draw_pair(momenta[count], momenta[count + 1], &points) ? 2 : 0;
    ladder_points_clear(&points);
    return count == JET_TEST_POINTS;
}
