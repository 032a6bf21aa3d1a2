#include "core/physics/amplitude/partons.h"

partons_t partons_sort(program_t *program, const process_t *process, const fourvec_t *momenta) {
    partons_t partons = {0};
    int antiquarks = 0;
    for (int i = 0; i < process->count; i++) {
        parton_t parton = {.flavour = process_outgoing(process, i), .label = i + 1};
        if (!particle_is_parton(parton.flavour)) {
            partons.boson = parton.flavour;
            partons.colourless++;
            continue;
        }
        const bool crossed = i < process->incoming;
        if (momenta)
            parton.p = crossed ? fourvec_neg(program, momenta[i]) : momenta[i];
        partons.count++;
        partons.crossed_quarks += crossed && particle_is_quark(parton.flavour);
        if (particle_is_gluon(parton.flavour))
            partons.gluons[partons.gluon_count++] = parton;
        else if (parton.flavour->pdg > 0)
            partons.quarks[partons.pairs++] = parton;
        else
            partons.antiquarks[antiquarks++] = parton;
    }
    return partons;
}
