#include "core/physics/process/process.h"

#include "core/base/text.h"

#include <stdlib.h>

static short_text_t spell(const process_t *process, bool slug) {
    const char *arrow = slug ? "_to_" : " > ", *space = slug ? "_" : " ";
    text_t text = {0};
    for (int i = 0; i < process->count; i++) {
        if (i > 0)
            text_append(&text, "%s", i == process->incoming ? arrow : space);
        text_append(&text, "%s", slug ? process->particles[i]->slug : process->particles[i]->name);
    }
    return text_take_short(&text);
}

short_text_t process_text(const process_t *process) {
    return spell(process, false);
}

short_text_t process_slug(const process_t *process) {
    return spell(process, true);
}

bool process_equal(const process_t *a, const process_t *b) {
    bool equal = a->count == b->count && a->incoming == b->incoming;
    for (int i = 0; equal && i < a->count; i++)
        equal = a->particles[i] == b->particles[i];
    return equal;
}

process_t process_without(const process_t *process, int outgoing) {
    process_t rest = *process;
    rest.count--;
    for (int i = outgoing; i < rest.count; i++)
        rest.particles[i] = rest.particles[i + 1];
    return rest;
}

unsigned long process_symmetry_factor(const process_t *process) {
    unsigned long factor = 1;
    for (int i = process->incoming; i < process->count; i++) {
        unsigned long copies = 0;
        for (int j = process->incoming; j <= i; j++)
            copies += process->particles[j] == process->particles[i];
        factor *= copies;
    }
    return factor;
}

const particle_t *process_outgoing(const process_t *process, int i) {
    return i < process->incoming ? particle_anti(process->particles[i]) : process->particles[i];
}

particle_set_t process_partons(const process_t *process) {
    particle_set_t set = 0;
    for (int i = 0; i < process->count; i++)
        if (particle_is_parton(process->particles[i]))
            set |= 1U << i;
    return set;
}

bool process_has_lone_higgs(const process_t *process) {
    const particle_set_t others = ((1U << process->count) - 1) & ~process_partons(process);
    return set_size(others) == 1 && process->particles[set_first(others)]->pdg == PDG_HIGGS;
}

particle_set_t process_final_state(const process_t *process) {
    return (1U << process->count) - (1U << process->incoming);
}

const particle_t *process_parent(const process_t *process, particle_set_t partons) {
    int net[PDG_BOTTOM + 1] = {0};
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process_outgoing(process, i);
        if (set_has(partons, i) && particle_is_quark(particle))
            net[abs(particle->pdg)] += particle->pdg > 0 ? 1 : -1;
    }
    int pdg = PDG_GLUON, unpaired = 0;
    for (int flavour = 1; flavour <= PDG_BOTTOM; flavour++) {
        unpaired += abs(net[flavour]);
        if (net[flavour])
            pdg = net[flavour] * flavour;
    }
    return unpaired > 1 ? NULL : particle_from_pdg(pdg);
}

int process_exchanged_boson(const process_t *process) {
    for (int i = 0; process->incoming == 2 && i < 2; i++)
        if (process->particles[i]->mass)
            return i;
    return -1;
}
