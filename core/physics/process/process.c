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

double process_mass(const process_t *process, int i) {
    const particle_t *particle = process->particles[i];
    if (abs(particle->pdg) <= PDG_TAU && process->masses[abs(particle->pdg)] > 0)
        return process->masses[abs(particle->pdg)];
    return particle->mass ? strtod(particle->mass, NULL) : 0;
}

static particle_set_t those_that(bool (*holds)(const particle_t *), const process_t *process) {
    particle_set_t set = 0;
    for (int i = 0; i < process->count; i++)
        if (holds(process->particles[i]))
            set |= 1U << i;
    return set;
}

static bool is_real_photon(const particle_t *particle) {
    return particle->pdg == PDG_PHOTON && !particle->mass;
}

static bool is_charged_fermion(const particle_t *particle) {
    return abs(particle->pdg) <= PDG_TAU && particle->charge;
}

static bool is_w(const particle_t *particle) {
    return abs(particle->pdg) == PDG_W;
}

particle_set_t process_heavy(const process_t *process) {
    particle_set_t set = those_that(particle_is_top, process);
    for (int i = 0; i < process->count; i++)
        if (is_charged_fermion(process->particles[i]) &&
            process->masses[abs(process->particles[i]->pdg)] > 0)
            set |= 1U << i;
    return set;
}

particle_set_t process_photons(const process_t *process) {
    return those_that(is_real_photon, process);
}

particle_set_t process_partons(const process_t *process) {
    return those_that(particle_is_parton, process) & ~process_heavy(process);
}

particle_set_t process_radiators(const process_t *process) {
    const particle_set_t coloured =
        those_that(particle_is_parton, process) | those_that(particle_is_top, process);
    if (!process->qed)
        return coloured;
    return coloured | process_photons(process) | those_that(is_charged_fermion, process) |
           those_that(is_w, process);
}

particle_set_t process_light(const process_t *process) {
    return process_radiators(process) & ~process_heavy(process) & ~those_that(is_w, process);
}

bool process_has_lone_higgs(const process_t *process) {
    const particle_set_t others = ((1U << process->count) - 1) & ~process_partons(process);
    return set_size(others) == 1 && process->particles[set_first(others)]->pdg == PDG_HIGGS;
}

particle_set_t process_final_state(const process_t *process) {
    return (1U << process->count) - (1U << process->incoming);
}

const particle_t *process_parent(const process_t *process, particle_set_t partons) {
    int net[PDG_TAU + 1] = {0};
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process_outgoing(process, i);
        if (set_has(partons, i) && is_charged_fermion(particle))
            net[abs(particle->pdg)] += particle->pdg > 0 ? 1 : -1;
    }
    int pdg = PDG_GLUON, unpaired = 0;
    for (int flavour = 1; flavour <= PDG_TAU; flavour++) {
        unpaired += abs(net[flavour]);
        if (net[flavour])
            pdg = net[flavour] * flavour;
    }
    return unpaired > 1 ? NULL : particle_from_pdg(pdg);
}

int process_exchanged_boson(const process_t *process) {
    for (int i = 0; process->incoming == 2 && i < 2; i++)
        if (process->particles[i]->mass && !particle_is_top(process->particles[i]))
            return i;
    return -1;
}
