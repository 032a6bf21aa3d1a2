#include "limits/kinematics/frame.h"

#include "core/physics/phase_space/phase_space.h"

/* E + pz and E - pz, or the other way round. */
static node_t light_cone(program_t *program, fourvec_t k, bool plus) {
    return node_apply(program, plus ? OP_ADD : OP_SUB, k.c[0], k.c[3]);
}

static fourvec_t from_light_cone(program_t *program, node_t plus, node_t minus, fourvec_t k) {
    const node_t half = node_fraction(program, 1, 2);
    k.c[0] = node_mul(program, half, node_add(program, plus, minus));
    k.c[3] = node_mul(program, half, node_sub(program, plus, minus));
    return k;
}

/* The Lorentz transformation that leaves the parton's beam as it is and takes the transverse
 * momentum off the boson: kT -> kT - a k+, with a = qT/q+ and + the boson's direction. */
static void align_boson(program_t *program, fourvec_t *momenta, int count, int boson) {
    const bool forward = boson == 0;
    const fourvec_t q = momenta[boson];
    for (int i = 0; i < count; i++) {
        fourvec_t k = momenta[i];
        const node_t along = light_cone(program, k, forward);
        node_t against = light_cone(program, k, !forward);
        for (int m = 1; m <= 2; m++) {
            const node_t a = node_div(program, q.c[m], light_cone(program, q, forward));
            const node_t moved = node_sub(program, k.c[m], node_mul(program, a, along));
            against =
                node_sub(program, against, node_mul(program, a, node_add(program, k.c[m], moved)));
            k.c[m] = i == boson ? node_integer(program, 0) : moved;
        }
        momenta[i] =
            from_light_cone(program, forward ? along : against, forward ? against : along, k);
    }
}

/* Along the beam, to the frame in which E - pz of `p` is `wanted` times its E + pz. */
static void boost_until(program_t *program, fourvec_t *momenta, int count, fourvec_t p,
                        node_t wanted) {
    const node_t now =
        node_div(program, light_cone(program, p, false), light_cone(program, p, true));
    const node_t boost = node_sqrt(program, node_div(program, now, wanted));
    for (int i = 0; i < count; i++)
        momenta[i] = from_light_cone(
            program, node_mul(program, light_cone(program, momenta[i], true), boost),
            node_div(program, light_cone(program, momenta[i], false), boost), momenta[i]);
}

/* Where all that is resolved is massive, a trajectory lets a beam recoil. This scales the massless
 * momenta back to the nominal energy, and shares the rest, Q, between two massive ones. */
static void restore_energy(program_t *program, fourvec_t *momenta, const trajectory_t *trajectory,
                           int a, int b) {
    const process_t *process = &trajectory->process;
    const node_t nominal =
        program_input(program, trajectory->program.inputs[parameter_index(0, PARAMETER_SIZE)]);
    const node_t scale = node_div(program, nominal, momenta[0].c[0]);
    for (int i = 0; i < process->count; i++)
        if (trajectory->kinematics.masses[i] == 0)
            momenta[i] = fourvec_scale(program, scale, momenta[i]);
    const node_t m2[] = {fourvec_dot(program, momenta[a], momenta[a]),
                         fourvec_dot(program, momenta[b], momenta[b])};
    phase_space_share(program, momenta, process, a, b, m2);
}

void frame_standard(program_t *program, fourvec_t *momenta, const trajectory_t *trajectory) {
    const process_t *process = &trajectory->process;
    const int boson = process_exchanged_boson(process);
    if (process->incoming == 1)
        return;
    if (boson >= 0) {
        align_boson(program, momenta, process->count, boson);
        boost_until(program, momenta, process->count, momenta[boson],
                    boson ? node_integer(program, -4) : node_fraction(program, -1, 4));
        return;
    }
    boost_until(program, momenta, process->count, fourvec_add(program, momenta[0], momenta[1]),
                node_integer(program, 1));
    const particle_set_t others =
        limit_resolved(&trajectory->limit, process) & ~(1U << trajectory->absorber);
    if (others && !trajectory->shares && trajectory->recoiler < process->incoming)
        restore_energy(program, momenta, trajectory, set_first(others), trajectory->absorber);
}
