#include "core/physics/process/flavours.h"

#include "core/base/memory.h"

#include <string.h>

bool flavours_alike(const process_t *a, const process_t *b) {
    relabelling_t relabelling;
    return flavours_relabel(&relabelling, a, b) && relabelling.exact && !relabelling.swapped;
}

bool flavours_merge(process_t *merged, const process_t *process, int i, int j) {
    const particle_t *parent = process_parent(process, 1U << i | 1U << j);
    if (!parent)
        return false;
    *merged = *process;
    merged->particles[i] = i < process->incoming ? particle_anti(parent) : parent;
    *merged = process_without(merged, j);
    return true;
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
            classes[0] = (emission_class_t){*real, false, COUNTS_ONCE};
            return 1;
        }
    }
    size_t count = 1;
    classes[0] = (emission_class_t){*born, false, COUNTS_ONCE};
    classes[0].process.particles[classes[0].process.count++] = particle_from_pdg(PDG_GLUON);
    int gluon = born->incoming;
    while (gluon < born->count && !particle_is_gluon(born->particles[gluon]))
        gluon++;
    if (gluon == born->count)
        return count;
    const unsigned present = flavours_of(born), own = flavours_of(real) & ~present;
    for (int flavour = PDG_DOWN; flavour <= PDG_BOTTOM; flavour++)
        if (set_has(present, flavour))
            classes[count++] = with_pair(born, gluon, flavour, COUNTS_ONCE);
    const unsigned absent = ~present & ~1U; /* bit 0 is no flavour */
    classes[count++] = with_pair(born, gluon, set_first(own ? own : absent), set_size(present));
    return count;
}

/* ---- Relabelling */

typedef struct {
    const process_t *own, *wanted;
    int sign;    /* -1 for charge conjugation */
    bool rename; /* whether flavours may change */
    bool has_w;
} matching_t;

/* A W ties each up-type flavour to the down-type ones, so the types all stay or all change. */
static bool may_rename(const matching_t *matching, const renaming_t *renaming, int from, int to) {
    if (renaming->of[from])
        return renaming->of[from] == to;
    for (int other = PDG_DOWN; other <= PDG_BOTTOM; other++) {
        const int image = renaming->of[other];
        if (image == to || (image && matching->has_w && (other + image + from + to) % 2))
            return false;
    }
    return matching->rename || from == to;
}

static bool may_stand_for(const matching_t *matching, renaming_t *renaming, const particle_t *own,
                          const particle_t *wanted) {
    if (!particle_is_quark(own) || !particle_is_quark(wanted))
        return own == wanted || (matching->rename && own == particle_anti(wanted));
    if (matching->sign * own->pdg * wanted->pdg < 0 ||
        !may_rename(matching, renaming, abs(own->pdg), abs(wanted->pdg)))
        return false;
    renaming->of[abs(own->pdg)] = abs(wanted->pdg);
    return true;
}

/* Finds partners for the particles from `i` on, among those not `used`. */
static bool assign(relabelling_t *relabelling, const matching_t *matching, int i,
                   particle_set_t used) {
    const process_t *wanted = matching->wanted;
    if (i == wanted->count)
        return true;
    const bool incoming = i < wanted->incoming;
    const int end = incoming ? wanted->incoming : wanted->count;
    for (int j = incoming ? 0 : wanted->incoming; j < end; j++) {
        relabelling_t next = *relabelling;
        if (set_has(used, j) || !may_stand_for(matching, &next.renaming,
                                               matching->own->particles[i], wanted->particles[j]))
            continue;
        next.process.particles[i] = wanted->particles[j];
        next.swapped = incoming ? i != j : next.swapped;
        if (assign(&next, matching, i + 1, used | 1U << j)) {
            *relabelling = next;
            return true;
        }
    }
    return false;
}

bool flavours_relabel(relabelling_t *relabelling, const process_t *own, const process_t *wanted) {
    if (own->count != wanted->count || own->incoming != wanted->incoming)
        return false;
    bool has_w = false;
    for (int i = 0; i < own->count; i++)
        has_w = has_w || abs(own->particles[i]->pdg) == PDG_W;
    const matching_t tries[] = {{own, wanted, 1, false, has_w},
                                {own, wanted, 1, true, has_w},
                                {own, wanted, -1, true, has_w}};
    for (size_t i = 0; i < COUNT_OF(tries); i++) {
        *relabelling = (relabelling_t){.process = *own, .exact = i == 0};
        if (!assign(relabelling, tries + i, 0, 0))
            continue;
        /* A card may name the coupling of a flavour that its process lacks. */
        for (int flavour = PDG_DOWN; flavour <= PDG_BOTTOM; flavour++)
            if (!relabelling->renaming.of[flavour])
                relabelling->renaming.of[flavour] = flavour;
        return true;
    }
    return false;
}

bool flavours_same_pattern(const process_t *a, const process_t *b) {
    const matching_t matching = {a, b, .sign = 1, .rename = true};
    renaming_t renaming = {0};
    bool same = a->count == b->count && a->incoming == b->incoming;
    for (int i = 0; same && i < a->count; i++)
        same = may_stand_for(&matching, &renaming, a->particles[i], b->particles[i]);
    return same;
}

/* ---- The names of couplings */

char flavours_letter(int pdg) {
    return particle_from_pdg(pdg)->name[0];
}

/* 0 if there is none. */
static int flavour_of_letter(char letter) {
    int flavour = PDG_BOTTOM;
    while (flavour > 0 && flavours_letter(flavour) != letter)
        flavour--;
    return flavour;
}

int flavours_of_coupling(int flavours[2], const char *name) {
    const size_t length = strlen(name);
    const bool neutral = length == 2 && strchr("eva", name[0]);
    const bool mixing =
        length == 3 && name[0] == 'V' && strchr("uc", name[1]) && strchr("dsb", name[2]);
    if (!neutral && !mixing)
        return 0;
    flavours[0] = flavour_of_letter(name[1]);
    flavours[1] = flavour_of_letter(name[2]);
    return (flavours[0] > 0) + (flavours[1] > 0);
}

void flavours_rename_coupling(char *name, const renaming_t *renaming) {
    int flavours[2];
    const int count = flavours_of_coupling(flavours, name);
    /* The up-type flavour comes first, also if the types have changed places. */
    const bool reversed = count == 2 && renaming->of[flavours[1]] % 2 == 0;
    for (int i = 0; i < count; i++)
        name[1 + i] = flavours_letter(renaming->of[flavours[reversed ? 1 - i : i]]);
}
