#include "limits/integrated/born_point.h"

#include "limits/kinematics/chord.h"
#include "limits/numeric/ladder_points.h"

#include <gsl/gsl_permutation.h>
#include <math.h>

/* Fractions and squared angles down to 1e-3, as in the other searches of the Born region. */
static const double REACH = 4.5;

static particle_set_t outgoing_partons(const process_t *process) {
    return process_partons(process) & process_final_state(process);
}

bool born_has_parton(const born_point_t *born, int place) {
    return place != born->radiated && set_has(process_partons(born->process), place);
}

static void fill(born_point_t *born, const momenta_row_t row) {
    for (int i = 0; i < born->process->count; i++)
        for (int c = 0; c < 4 && i != born->radiated; c++)
            born->momenta.p[i].c[c] = (double)row[4 * (i - (i > born->radiated)) + c];
    double least = INFINITY, most = 0;
    for (int a = 0; a < born->process->count; a++) {
        for (int b = 0; b < a; b++) {
            if (!born_has_parton(born, a) || !born_has_parton(born, b))
                continue;
            const double s = 2 * momentum_dot(born->momenta.p[a], born->momenta.p[b]);
            least = fmin(least, s), most = fmax(most, s);
        }
    }
    born->scale = sqrt(most);
    born->hardness = least / most;
}

size_t born_points_draw(born_point_t *points, size_t count, const process_t *process,
                        const settings_t *settings, bool wide) {
    int radiated = process->count - 1;
    while (!set_has(outgoing_partons(process), radiated))
        radiated--;
    const process_t born = process_without(process, radiated);
    kinematics_t kinematics = kinematics_of(&born, settings);
    kinematics.rapidity = 0;
    trajectory_t trajectory;
    quad_run_t run;
    trajectory_init(&trajectory, &born, &(limit_t){0}, &kinematics);
    quad_run_init(&run, &trajectory.program, true);
    gsl_rng *rng = random_stream(settings->seed, "integrated", wide);
    size_t found = 0;
    for (long i = 0; i < (long)count; i++) {
        point_t point;
        momenta_row_t row;
        if (wide) {
            const chord_t chord = chord_draw(rng, &trajectory, REACH, i);
            chord_point(&point, &trajectory, &chord, gsl_rng_uniform_pos(rng));
        } else if (!sampler_draw_one(&point, &trajectory, settings->seed, "integrated", i)) {
            continue;
        }
        if (!momenta_at(row, &run, &trajectory, &point))
            continue;
        points[found] = (born_point_t){.process = process, .radiated = radiated, .eta = {1, 1}};
        fill(points + found++, row);
    }
    for (size_t i = 0; i < found; i++)
        for (int beam = 0; beam < process->incoming; beam++)
            points[i].least[beam] = 0.1;
    gsl_rng_free(rng);
    quad_run_clear(&run);
    trajectory_clear(&trajectory);
    return found;
}

int labellings_of(parton_order_t labellings[MAX_LABELLINGS], const process_t *process) {
    parton_order_t identity;
    int places[PROCESS_MAX_PARTICLES], count = 0;
    size_t partons = 0;
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++) {
        identity.of[i] = i;
        if (set_has(outgoing_partons(process), i))
            places[partons++] = i;
    }
    gsl_permutation *permutation = gsl_permutation_calloc(partons);
    do {
        labellings[count] = identity;
        for (size_t i = 0; i < partons; i++)
            labellings[count].of[places[i]] = places[gsl_permutation_get(permutation, i)];
    } while (++count < MAX_LABELLINGS && gsl_permutation_next(permutation) == GSL_SUCCESS);
    gsl_permutation_free(permutation);
    return count;
}

particles_t labelling_apply(const parton_order_t *labelling, const particles_t *momenta) {
    particles_t labelled;
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        labelled.p[labelling->of[i]] = momenta->p[i];
    return labelled;
}
