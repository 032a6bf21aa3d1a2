#include "limits/numeric/path.h"

#include "core/base/memory.h"
#include "core/compiler/program/compose.h"
#include "limits/kinematics/frame.h"
#include "limits/kinematics/sampler.h"

#include <math.h>

enum { MAX_DRAWS = 200 };

struct path {
    const external_plan_t *plan;
    ladder_shape_t shape;
    trajectory_t trajectory;
    program_t program; /* the trajectory, in the frame that the code expects */
    quad_run_t run;
    char *stream;
    sampler_t sampler;
    long drawn;
    point_t point;
};

/* The soft parton of a soft-collinear limit, or -1. Here its energy goes like lambda^2, so that
 * the sum over opposite azimuths is even in lambda. */
static int soft_and_collinear(const limit_t *limit) {
    const particle_set_t both = limit->soft & limit->clusters[0];
    return both ? set_first(both) : -1;
}

/* The smallest invariant falls to about 1e-10. A soft quark stops sooner: it has no singularity to
 * measure, and code is seldom written to survive the loss of its squared energy against 1. */
static double steps_per_decade(const limit_t *limit, const process_t *process) {
    const bool quark = limit->soft && particle_is_quark(process->particles[set_first(limit->soft)]);
    if (soft_and_collinear(limit) >= 0)
        return quark ? 24 : 16;
    if (limit->clusters[0] || set_size(limit->soft) > 1)
        return 7;
    return quark ? 6 : 4;
}

/* The smallest invariant starts near 0.05. Quadruple precision takes steps of twice the size.
 *
 * To pass is to be known so well that a fault of 1e-6, in a term that makes a twentieth of the
 * singularity, would have shown. A soft-collinear limit is a corner of two limits that are held to
 * that, and has far less room above round-off. */
static ladder_shape_t shape_of(const trajectory_t *trajectory, bool quad) {
    const limit_t *limit = &trajectory->limit;
    const bool corner = soft_and_collinear(limit) >= 0;
    const bool pair = !limit->soft && set_size(limit->clusters[0]) == 2 && !limit->clusters[1];
    const double smallest = corner ? 4 : limit->clusters[0] || set_size(limit->soft) > 1 ? 2 : 1;
    const double steps = steps_per_decade(limit, &trajectory->process);
    return (ladder_shape_t){.top = pow(10, -4 / (3 * smallest)),
                            .ratio = pow(10, (quad ? -2 : -1) / steps),
                            .power = limit_threshold(limit) + (corner ? 2 : 0),
                            .resolution = corner ? 1e-4 : 5e-8,
                            .azimuths = corner ? 2
                                        : pair ? 4
                                               : trajectory->azimuths,
                            .quarter_turns = pair};
}

path_t *path_new(const external_plan_t *plan, const limit_t *limit) {
    const process_t *process = &plan->process;
    /* Nearer the edge, double precision has no room between the next power and round-off. */
    kinematics_t kinematics = {
        .energy = plan->energy, .edge = plan->quad ? 1e-3 : 0.05, .rapidity = plan->rapidity};
    for (int i = 0; i < process->count; i++)
        kinematics.masses[i] = plan->masses[i];
    path_t *path = NEW(path_t, 1);
    path->plan = plan;
    trajectory_init(&path->trajectory, process, limit, &kinematics);
    path->shape = shape_of(&path->trajectory, plan->quad);

    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    trajectory_import(&path->program, momenta, &path->trajectory);
    if (plan->rapidity == 0)
        frame_standard(&path->program, momenta, &path->trajectory);
    for (int i = 0; i < process->count; i++)
        fourvec_output(&path->program, momenta[i]);
    program_prune(&path->program);
    quad_run_init(&path->run, &path->program, true);
    path->stream = limit_name(limit);
    sampler_init(&path->sampler, &path->trajectory, plan->seed, path->stream);
    return path;
}

void path_free(path_t *path) {
    sampler_clear(&path->sampler);
    free(path->stream);
    quad_run_clear(&path->run);
    program_clear(&path->program);
    trajectory_clear(&path->trajectory);
    free(path);
}

const ladder_shape_t *path_shape(const path_t *path) {
    return &path->shape;
}

void path_refine(path_t *path) {
    path->shape.ratio = sqrt(path->shape.ratio);
    path->drawn = 0;
}

bool path_has_spin(const path_t *path) {
    return path->trajectory.azimuths > 1;
}

static void run_at(quadruple_t *momenta, path_t *path, const point_t *point) {
    quadruple_t inputs[TRAJECTORY_MAX_INPUTS];
    for (size_t i = 0; i < path->program.input_count; i++)
        inputs[i] = point->inputs[i];
    quad_run(&path->run, momenta, inputs);
}

void path_momenta(quadruple_t *momenta, path_t *path, int step, int azimuth) {
    static const double cosines[] = {1, 0, -1, 0}, sines[] = {0, 1, 0, -1};
    point_t point = path->point;
    point.inputs[INPUT_LAMBDA] = ladder_lambda(&path->shape, step);
    trajectory_turn(&point, &path->trajectory, azimuth);
    if (path->shape.quarter_turns) { /* also for a quark: opposite azimuths cancel the odd powers */
        point.inputs[INPUT_AZIMUTHS] = cosines[azimuth % 4];
        point.inputs[INPUT_AZIMUTHS + 1] = sines[azimuth % 4];
    }
    const int corner = soft_and_collinear(&path->trajectory.limit);
    if (corner >= 0) {
        point.inputs[INPUT_AZIMUTHS] = azimuth ? -1 : 1;
        point.inputs[parameter_index(corner, PARAMETER_Z)] *= point.inputs[INPUT_LAMBDA];
    }
    run_at(momenta, path, &point);
}

void path_end(quadruple_t *momenta, path_t *path) {
    run_at(momenta, path, &path->point);
}

static bool is_physical(const quadruple_t *momenta, const process_t *process) {
    for (int i = 0; i < process->count; i++)
        if (i != process_exchanged_boson(process) && !(momenta[4 * (size_t)i] > 0))
            return false;
    return true;
}

/* The sampler raises the energy where a small momentum fraction leaves too little for the masses,
 * but external code may rely on it. */
static bool keeps_the_energy(const path_t *path) {
    const process_t *process = &path->plan->process;
    return process->incoming == 1 || process_exchanged_boson(process) >= 0 ||
           set_size(limit_resolved(&path->trajectory.limit, process)) == 1 ||
           path->point.inputs[parameter_index(0, PARAMETER_SIZE)] == path->plan->energy / 2;
}

bool path_next(path_t *path) {
    quadruple_t momenta[4 * PROCESS_MAX_PARTICLES];
    for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
        if (!sampler_draw(&path->point, &path->sampler, path->drawn++))
            return false;
        bool usable = keeps_the_energy(path);
        for (int a = 0; usable && a < path->shape.azimuths; a++) {
            path_momenta(momenta, path, 0, a);
            usable = is_physical(momenta, &path->plan->process);
        }
        path_momenta(momenta, path, LADDER_STEPS - 1, 0);
        if (usable && is_physical(momenta, &path->plan->process))
            return true;
    }
    return false;
}

/* Two soft partons, if that leaves a process. If not, the Born is 2 -> 2, and loses its jets when
 * everything is squeezed towards the beams. */
static limit_t probed_limit(const process_t *process) {
    size_t count = 0;
    limit_t *limits = limits_of(&count, process, 2), chosen = limits[0];
    for (size_t i = 0; i < count; i++)
        if (set_size(limits[i].soft) == 2)
            chosen = limits[i];
    free(limits);
    return chosen;
}

static bool draw_probe(quadruple_t *resolved, quadruple_t *lost, path_t *path) {
    const double small = 4e-3; /* about 1 GeV in 1 TeV: below any jet, above a technical cut-off */
    const process_t *process = &path->plan->process;
    if (!path_next(path))
        return false;
    point_t point = path->point;
    point.inputs[INPUT_LAMBDA] = path->shape.top;
    run_at(resolved, path, &point);
    if (set_size(path->trajectory.limit.soft) == 2) {
        point.inputs[INPUT_LAMBDA] = small;
    } else {
        for (int i = process->incoming; i < process->count; i++) {
            point.inputs[parameter_index(i, PARAMETER_WX)] *= small;
            point.inputs[parameter_index(i, PARAMETER_WY)] *= small;
        }
    }
    run_at(lost, path, &point);
    return is_physical(lost, process);
}

bool path_probes(quadruple_t momenta[PROBE_POINTS][4 * PROCESS_MAX_PARTICLES],
                 const external_plan_t *plan) {
    if (plan->unresolved != 1 || set_size(process_partons(&plan->process)) < 4)
        return false;
    const limit_t limit = probed_limit(&plan->process);
    path_t *path = path_new(plan, &limit);
    int count = 0;
    for (int attempt = 0; count < PROBE_POINTS && attempt < PROBE_POINTS * 4; attempt++)
        count += draw_probe(momenta[count], momenta[count + 1], path) ? 2 : 0;
    path_free(path);
    return count == PROBE_POINTS;
}
