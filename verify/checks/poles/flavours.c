#include "verify/checks/poles/flavours.h"

#include "verify/checks/poles/catani.h"

#include <stdlib.h>

bool flavours_alike(const process_t *a, const process_t *b) {
    if (a->count != b->count || a->incoming != b->incoming)
        return false;
    particle_set_t used = 0;
    for (int i = 0; i < a->count; i++) {
        const int last = i < a->incoming ? i : a->count - 1;
        int j = i < a->incoming ? i : a->incoming;
        while (j <= last && (set_has(used, j) || a->particles[i] != b->particles[j]))
            j++;
        if (j > last)
            return false;
        used |= 1U << j;
    }
    return true;
}

bool flavours_merge(process_t *merged, const process_t *process, int i, int j) {
    const particle_t *parent = process_parent(process, 1U << i | 1U << j);
    if (!parent)
        return false;
    *merged = *process;
    merged->particles[i] = i < process->incoming ? particle_anti(parent) : parent;
    merged->count--;
    for (int k = j; k < merged->count; k++)
        merged->particles[k] = merged->particles[k + 1];
    return true;
}

size_t flavours_borns(process_t borns[MAX_BORNS], const process_t *real) {
    const particle_set_t partons = process_partons(real);
    size_t count = 0;
    for (int j = real->count - 1; j > 0 && j >= real->incoming; j--) {
        for (int i = j - 1; i >= 0 && count < MAX_BORNS; i--) {
            process_t born;
            problem_t ignored;
            bool fresh =
                set_has(partons, i) && set_has(partons, j) && flavours_merge(&born, real, i, j);
            for (size_t k = 0; fresh && k < count; k++)
                fresh = !flavours_alike(borns + k, &born);
            if (fresh && amplitude_available(&born, &ignored) && catani_covers(&born, &ignored))
                borns[count++] = born;
        }
    }
    return count;
}

/* Bit f is set if the process has a quark or an antiquark of flavour f. */
static unsigned flavours_of(const process_t *process) {
    unsigned flavours = 0;
    for (int i = 0; i < process->count; i++)
        if (particle_is_quark(process->particles[i]))
            flavours |= 1U << abs(process->particles[i]->pdg);
    return flavours;
}

static emission_class_t with_pair(const process_t *born, int gluon, int flavour, int excluded) {
    emission_class_t class = {*born, true, excluded};
    class.process.particles[gluon] = particle_from_pdg(flavour);
    class.process.particles[class.process.count++] = particle_from_pdg(-flavour);
    return class;
}

size_t flavours_emissions(emission_class_t classes[MAX_EMISSIONS], const process_t *real,
                          const process_t *born) {
    for (int beam = 0; beam < real->incoming; beam++) {
        if (real->particles[beam] != born->particles[beam]) {
            classes[0] = (emission_class_t){*real, false, -1};
            return 1;
        }
    }
    size_t count = 1;
    classes[0] = (emission_class_t){*born, false, -1};
    classes[0].process.particles[classes[0].process.count++] = particle_from_pdg(PDG_GLUON);
    int gluon = born->incoming;
    while (gluon < born->count && !particle_is_gluon(born->particles[gluon]))
        gluon++;
    if (gluon == born->count)
        return count;
    const unsigned present = flavours_of(born), own = flavours_of(real) & ~present;
    for (int flavour = PDG_DOWN; flavour <= PDG_BOTTOM; flavour++)
        if (set_has(present, flavour))
            classes[count++] = with_pair(born, gluon, flavour, -1);
    classes[count++] =
        with_pair(born, gluon, set_first(own ? own : ~(present | 1U)), set_size(present));
    return count;
}

/* ---- Reading one process as another */

typedef struct {
    const process_t *own, *wanted;
    int sign;    /* -1 for charge conjugation */
    bool rename; /* whether flavours may change */
    bool charged;
} match_t;

/* A W ties each up-type flavour to the down-type ones, so the types all stay or all change. */
static bool may_rename(const match_t *match, const renaming_t *renaming, int from, int to) {
    if (renaming->of[from])
        return renaming->of[from] == to;
    for (int other = PDG_DOWN; other <= PDG_BOTTOM; other++) {
        const int image = renaming->of[other];
        if (image == to || (image && match->charged && (other + image + from + to) % 2))
            return false;
    }
    return match->rename || from == to;
}

static bool may_stand_for(const match_t *match, renaming_t *renaming, const particle_t *own,
                          const particle_t *wanted) {
    if (!particle_is_quark(own) || !particle_is_quark(wanted))
        return own == wanted || (match->rename && own == particle_anti(wanted));
    if (match->sign * own->pdg * wanted->pdg < 0 ||
        !may_rename(match, renaming, abs(own->pdg), abs(wanted->pdg)))
        return false;
    renaming->of[abs(own->pdg)] = abs(wanted->pdg);
    return true;
}

/* Finds partners for the particles from `i` on, among those not `used`. */
static bool assign(relabelling_t *reading, const match_t *match, int i, particle_set_t used) {
    const process_t *wanted = match->wanted;
    if (i == wanted->count)
        return true;
    const bool incoming = i < wanted->incoming;
    const int end = incoming ? wanted->incoming : wanted->count;
    for (int j = incoming ? 0 : wanted->incoming; j < end; j++) {
        relabelling_t next = *reading;
        if (set_has(used, j) ||
            !may_stand_for(match, &next.renaming, match->own->particles[i], wanted->particles[j]))
            continue;
        next.process.particles[i] = wanted->particles[j];
        next.swapped = incoming ? i != j : next.swapped;
        if (assign(&next, match, i + 1, used | 1U << j)) {
            *reading = next;
            return true;
        }
    }
    return false;
}

bool flavours_read_as(relabelling_t *reading, const process_t *own, const process_t *wanted) {
    if (own->count != wanted->count || own->incoming != wanted->incoming)
        return false;
    bool charged = false;
    for (int i = 0; i < own->count; i++)
        charged = charged || abs(own->particles[i]->pdg) == PDG_W;
    const match_t tries[] = {{own, wanted, 1, false, charged},
                             {own, wanted, 1, true, charged},
                             {own, wanted, -1, true, charged}};
    for (int i = 0; i < 3; i++) {
        *reading = (relabelling_t){.process = *own, .exact = i == 0};
        if (!assign(reading, tries + i, 0, 0))
            continue;
        /* A card may name the coupling of a flavour that its process lacks. */
        for (int flavour = PDG_DOWN; flavour <= PDG_BOTTOM; flavour++)
            if (!reading->renaming.of[flavour])
                reading->renaming.of[flavour] = flavour;
        return true;
    }
    return false;
}
