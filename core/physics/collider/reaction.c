#include "core/physics/collider/reaction.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_lepton(const particle_t *particle) {
    return abs(particle->pdg) >= PDG_ELECTRON && abs(particle->pdg) < PDG_GLUON;
}

static bool same_generation(const particle_t *a, const particle_t *b) {
    return is_lepton(a) && is_lepton(b) && (abs(a->pdg) - 1) / 2 == (abs(b->pdg) - 1) / 2;
}

int reaction_order(const reaction_t *reaction) {
    return reaction->jets - !reaction->hadrons[0] - !reaction->hadrons[1];
}

reaction_t reaction_inclusive(const reaction_t *reaction) {
    reaction_t inclusive = *reaction;
    inclusive.jets--;
    inclusive.born.count--;
    return inclusive;
}

int reaction_charge(const reaction_t *reaction) {
    int charge = 0;
    for (int i = 0; i < reaction->born.count; i++)
        charge += process_outgoing(&reaction->born, i)->charge;
    return charge;
}

bool reaction_has_lepton_pair(const reaction_t *reaction) {
    return reaction->collider == COLLIDER_HADRONS &&
           is_lepton(reaction->born.particles[REACTION_COLOURLESS]);
}

bool reaction_has_photon(const reaction_t *reaction) {
    const int first = reaction->collider == COLLIDER_HADRONS ? REACTION_COLOURLESS : 0;
    const particle_t *particle = reaction->born.particles[first];
    return !reaction->without_photon && reaction_charge(reaction) == 0 &&
           (is_lepton(particle) ? particle->charge != 0 : particle->pdg == PDG_PHOTON);
}

/* ---- Reading */

typedef enum { SECTION_BEAMS, SECTION_OUTGOING, SECTION_EXCLUDED } section_t;

static bool read_excluded(reaction_t *reaction, const char *word, problem_t *problem) {
    const bool z = strcasecmp(word, "z") == 0, photon = strcasecmp(word, "a") == 0;
    reaction->without_z |= z;
    reaction->without_photon |= photon;
    return z || photon || FAIL(problem, "after '/' only z or a can stand, not '%.40s'", word);
}

static bool read_word(reaction_t *reaction, section_t section, const char *word,
                      problem_t *problem) {
    process_t *born = &reaction->born;
    if (section == SECTION_EXCLUDED)
        return read_excluded(reaction, word, problem);
    if (born->count + reaction->jets == PROCESS_MAX_PARTICLES - 1)
        return FAIL(problem, "it has too many particles");
    if (section == SECTION_OUTGOING && strcasecmp(word, "j") == 0) {
        reaction->jets++;
        return true;
    }
    const int hadron = (strcasecmp(word, "p") == 0) - (strcasecmp(word, "p~") == 0);
    if (section == SECTION_BEAMS && born->incoming++ < 2)
        reaction->hadrons[born->count] = hadron;
    const particle_t *particle = section == SECTION_BEAMS && hadron ? particle_from_pdg(PDG_GLUON)
                                                                    : particle_find(word, problem);
    born->particles[born->count++] = particle;
    return particle && (hadron || !particle_is_parton(particle) ||
                        FAIL(problem, "write p for a beam and j for a jet, not '%s'", word));
}

static bool read_words(reaction_t *reaction, const char *text, problem_t *problem) {
    section_t section = SECTION_BEAMS;
    for (const char *c = text + strspn(text, " \t"); *c; c += strspn(c, " \t")) {
        const size_t length = strcspn(c, " \t>/");
        if (length == 0 && *c != (section == SECTION_BEAMS ? '>' : '/'))
            return FAIL(problem, "its '%c' is out of place", *c);
        if (length == 0) {
            section = *c++ == '>' ? SECTION_OUTGOING : SECTION_EXCLUDED;
            continue;
        }
        char *word = text_slice(c, length);
        const bool ok =
            strcasecmp(word, "[QCD]") == 0 || read_word(reaction, section, word, problem);
        free(word);
        if (!ok)
            return false;
        c += length;
    }
    return (section != SECTION_BEAMS && reaction->born.incoming == 2) ||
           FAIL(problem, "it needs two beams, and then '>'");
}

/* Before the jets are added. */
static bool has_one_current(const reaction_t *reaction) {
    const particle_t *const *in = reaction->born.particles, *const *out = in + REACTION_COLOURLESS;
    const int colourless = reaction->born.count - REACTION_COLOURLESS;
    if (reaction->collider == COLLIDER_LEPTONS)
        return colourless == 0 && is_lepton(in[0]) && in[0]->charge &&
               in[0] == particle_anti(in[1]);
    if (reaction->collider == COLLIDER_DIS)
        return colourless == 1 && in[0]->charge && same_generation(in[0], out[0]) &&
               in[0]->pdg * out[0]->pdg > 0;
    if (colourless == 1)
        return out[0]->mass && abs(out[0]->pdg) >= PDG_PHOTON && abs(out[0]->pdg) <= PDG_W;
    return colourless == 2 && same_generation(out[0], out[1]) && out[0]->pdg * out[1]->pdg < 0;
}

static bool exclusions_fit(const reaction_t *reaction) {
    if (!reaction->without_z && !reaction->without_photon)
        return true;
    reaction_t whole = *reaction;
    whole.without_photon = false;
    return reaction->without_z != reaction->without_photon && reaction_has_photon(&whole) &&
           (reaction->collider != COLLIDER_HADRONS || reaction_has_lepton_pair(reaction));
}

static bool complete(reaction_t *reaction, problem_t *problem) {
    static const collider_t colliders[] = {COLLIDER_LEPTONS, COLLIDER_DIS, COLLIDER_HADRONS};
    process_t *born = &reaction->born;
    if (reaction->hadrons[0] && !reaction->hadrons[1]) {
        reaction->hadrons[1] = reaction->hadrons[0];
        reaction->hadrons[0] = 0;
        born->particles[0] = born->particles[1];
        born->particles[1] = particle_from_pdg(PDG_GLUON);
    }
    reaction->collider = colliders[abs(reaction->hadrons[0]) + abs(reaction->hadrons[1])];
    if (!has_one_current(reaction) || reaction_order(reaction) < 0 || reaction_order(reaction) > 1)
        return FAIL(
            problem,
            "the one-loop amplitudes cover p p or p p~ to a*, z, w+, w- or a lepton pair, with "
            "at most one j; a charged lepton on p to a lepton, with one or two j; and e+ e- to two "
            "or three j");
    for (int i = 0; i < reaction->jets; i++)
        born->particles[born->count++] = particle_from_pdg(PDG_GLUON);
    return exclusions_fit(reaction) ||
           FAIL(problem, "'/' takes one of z and a, where charged leptons couple to both");
}

bool reaction_parse(reaction_t *reaction, const char *text, problem_t *problem) {
    *reaction = (reaction_t){0};
    if (read_words(reaction, text, problem) && complete(reaction, problem))
        return true;
    problem_prefix(problem, "no cross section for \"%.100s\": ", text);
    return false;
}
