#include "verify/checks/poles/radiation.h"

#include "core/physics/phase_space/branching.h"
#include "core/physics/process/flavours.h"

const char *const radiation_input_names[RADIATION_INPUTS] = {"#xi", "#v", "#azimuth"};

/* The two partons that the soft one leaves become the parents, in their order. */
int radiation_sectors(radiation_sector_t sectors[MAX_RADIATION_SECTORS],
                      const emission_t *emission) {
    const int *legs = emission->radiators.legs;
    int count = 0;
    for (int soft = emission->radiators.incoming; soft < 3; soft++) {
        const int hard[] = {legs[soft == 0], legs[soft == 2 ? 1 : 2]};
        for (int parent = 0; parent < 2; parent++)
            sectors[count++] =
                (radiation_sector_t){legs[soft], hard[parent], hard[1 - parent], parent};
    }
    return count;
}

bool radiation_born(process_t *born, const process_t *real, const term_t *term,
                    const radiation_sector_t *sector) {
    const emission_t *emission = term->emissions;
    const particle_t *parent = process_parent(real, 1U << sector->soft | 1U << sector->partner);
    if (!parent)
        return false;
    *born = process_without(real, emission_unresolved(emission));
    born->particles[emission->parents[sector->parent]] =
        sector->partner < real->incoming ? particle_anti(parent) : parent;
    born->particles[emission->parents[1 - sector->parent]] = real->particles[sector->spectator];
    return true;
}

static void radiate(program_t *p, event_t *event, const radiation_sector_t *sector, node_t xi,
                    node_t v) {
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (int leg = 0; leg < event->count; leg++)
        momenta[leg] = event->legs[leg].momentum;
    const node_t near = node_mul(p, xi, v);
    branching_apply(
        p, momenta, &(process_t){.count = event->count, .incoming = event->incoming},
        (branching_t){sector->soft, sector->partner, sector->spectator},
        (branching_variables_t){near, node_sub(p, xi, near),
                                program_input(p, radiation_input_names[RADIATION_AZIMUTH]), false});
    for (int leg = 0; leg < event->count; leg++)
        event->legs[leg].momentum = momenta[leg];
}

event_t radiation_event(node_t *measure, program_t *program, const term_t *term,
                        const radiation_sector_t *sector, const fourvec_t *momenta) {
    const emission_t *emission = term->emissions;
    const int unresolved = emission_unresolved(emission);
    event_t event = emission->before;
    for (int leg = 0; leg < event.count; leg++)
        if (leg != unresolved)
            event.legs[leg].momentum = momenta[leg - (leg > unresolved)];
    const fourvec_t P = momenta[emission->parents[sector->parent]],
                    K = momenta[emission->parents[1 - sector->parent]];
    event.legs[sector->partner].momentum = P;
    event.legs[sector->spectator].momentum = K;
    const node_t xi = program_input(program, radiation_input_names[RADIATION_XI]),
                 v = program_input(program, radiation_input_names[RADIATION_V]);
    radiate(program, &event, sector, xi, v);
    *measure = node_mul(program, node_mul(program, node_mul(program, xi, xi), v),
                        fourvec_invariant(program, P, K));
    return event;
}
