#include "verify/checks/xsec/subprocess.h"

#include "core/base/memory.h"
#include "core/physics/amplitude/vertex.h"
#include "core/physics/generate/generate.h"

/* By rank. Up-type quarks come first, so that a class has its beams in one order. */
static const int partons[PDF_PARTONS] = {2, 4, 1, 3, 5, -2, -4, -1, -3, -5, PDG_GLUON};

int subprocess_rank(const particle_t *parton) {
    return particle_is_gluon(parton) ? 2 : parton->pdg < 0;
}

int subprocess_initial_state(int first, int second) {
    const int a = first - PDF_GLUON, b = second - PDF_GLUON;
    return (a != 0) + (b != 0) + (a * b > 0);
}

const char *subprocess_initial_state_name(const reaction_t *reaction, int state) {
    static const char *const hadrons[INITIAL_STATES] = {"gg", "qg", "qqbar", "qq"};
    if (reaction->collider == COLLIDER_HADRONS)
        return hadrons[state];
    return reaction->collider == COLLIDER_LEPTONS ? "all" : state ? "q" : "g";
}

process_t subprocess_real_pattern(const reaction_t *reaction) {
    process_t real = reaction->born;
    real.particles[real.count++] = particle_from_pdg(PDG_GLUON);
    return real;
}

/* ---- Classes */

static int density_index(const particle_t *particle) {
    return PDF_GLUON + (particle_is_quark(particle) ? particle->pdg : 0);
}

/* A neutral boson changes no flavour, and a W changes one into another. */
static bool has_diagram(const xsec_t *xsec, const process_t *process) {
    int net[PDG_BOTTOM + 1] = {0}, quarks = 0, charge = 0, changed = 0, balance = 0;
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process_outgoing(process, i);
        charge += particle->charge;
        quarks += particle_is_quark(particle);
        if (particle_is_quark(particle))
            net[abs(particle->pdg)] += particle->pdg > 0 ? 1 : -1;
    }
    const particle_t *ends[2] = {NULL, NULL};
    for (int flavour = PDG_DOWN; flavour <= PDG_BOTTOM; flavour++) {
        changed += abs(net[flavour]);
        balance += net[flavour];
        if (net[flavour])
            ends[flavour % 2] = particle_from_pdg(flavour);
    }
    if (!quarks || charge || balance || !reaction_charge(&xsec->collision.reaction))
        return quarks && !changed && !charge;
    return changed == 2 && ends[0] && ends[1] &&
           !node_is_zero(&xsec->numbers, vertex_mixing(&xsec->couplings, ends[0], ends[1]));
}

/* Whether the two have the same matrix element, with every coupling as a number. */
static bool stands_for(relabelling_t *relabelling, const xsec_t *xsec, const process_t *own,
                       const process_t *wanted) {
    if (!flavours_relabel(relabelling, own, wanted))
        return false;
    const particle_t *const *a = own->particles, *const *b = relabelling->process.particles;
    for (int i = 0; i < own->count; i++)
        if (particle_is_quark(a[i]) ? a[i]->charge != b[i]->charge : a[i] != b[i])
            return false;
    for (int j = 0; reaction_charge(&xsec->collision.reaction) && j < own->count; j++)
        for (int i = 0; i < j; i++)
            if (particle_is_quark(a[i]) && particle_is_quark(a[j]) && (a[i]->pdg + a[j]->pdg) % 2 &&
                vertex_mixing(&xsec->couplings, a[i], a[j]) !=
                    vertex_mixing(&xsec->couplings, b[i], b[j]))
                return false;
    return true;
}

typedef struct {
    const xsec_t *xsec;
    flavour_class_t *items;
    size_t count;
    process_t process;
    int multiplicity;
} class_list_t;

static void add_process(class_list_t *list) {
    const process_t *process = &list->process;
    size_t i = 0;
    relabelling_t relabelling;
    while (i < list->count &&
           !(stands_for(&relabelling, list->xsec, &list->items[i].process, process) &&
             !relabelling.swapped))
        i++;
    if (i == list->count)
        ARRAY_PUSH(list->items, list->count, (flavour_class_t){.process = *process});
    list->items[i]
        .members.of[density_index(process->particles[0])][density_index(process->particles[1])] +=
        list->multiplicity;
}

static void add_final_states(class_list_t *list, int place, int first) {
    if (place == list->process.count) {
        if (has_diagram(list->xsec, &list->process))
            add_process(list);
        return;
    }
    for (int i = first; i < PDF_PARTONS; i++) {
        list->process.particles[place] = particle_from_pdg(partons[i]);
        add_final_states(list, place + 1, i);
    }
}

/* False if the beam has no such parton. A lepton beam counts as the gluon. */
static bool set_beam(class_list_t *list, int beam, int pdg, int flavours) {
    if (!list->xsec->collision.reaction.hadrons[beam])
        return pdg == PDG_GLUON;
    list->process.particles[beam] = particle_from_pdg(pdg);
    return pdg == PDG_GLUON || abs(pdg) <= flavours;
}

/* Where nothing tells the beams apart, one order of two partons counts for both. */
static flavour_class_t *list_classes(size_t *count, const xsec_t *xsec, const process_t *pattern,
                                     int flavours) {
    const reaction_t *reaction = &xsec->collision.reaction;
    const bool mirror = reaction->hadrons[0] == reaction->hadrons[1] &&
                        !analysis_has(&xsec->analysis, MEASURES_DIRECTION);
    class_list_t list = {xsec, .process = *pattern};
    for (int a = 0; a < PDF_PARTONS; a++)
        for (int b = mirror ? a : 0; b < PDF_PARTONS; b++) {
            list.multiplicity = 1 + (mirror && a != b);
            if (set_beam(&list, 0, partons[a], flavours) &&
                set_beam(&list, 1, partons[b], flavours))
                add_final_states(&list, reaction->born.count - reaction->jets, 0);
        }
    *count = list.count;
    return list.items;
}

/* ---- Cards */

/* A user's card may hold a charge as a number, and a tree does. A built-in card has symbols. */
static bool find_source(source_t *source, const xsec_t *xsec, const suite_t *suite, bool builtin,
                        const process_t *wanted) {
    for (const suite_channel_t *entry = suite->channels;
         entry < suite->channels + suite->channel_count; entry++) {
        const channel_t *channel = source->channel = entry->channel;
        if (entry->builtin != builtin || channel->card->unresolved != 1)
            continue;
        if (builtin && !channel->has_trees
                ? flavours_relabel(&source->relabelling, &channel->process, wanted)
                : stands_for(&source->relabelling, xsec, &channel->process, wanted))
            return true;
    }
    return false;
}

static void find_places(flavour_class_t *real, const reaction_t *reaction) {
    const relabelling_t *relabelling = &real->source.relabelling;
    int parton = reaction->born.count - reaction->jets;
    for (int i = 0; i < real->process.count; i++) {
        const particle_t *particle = relabelling->process.particles[i];
        if (i < REACTION_COLOURLESS)
            real->places[i] = relabelling->swapped ? 1 - i : i;
        else if (particle_is_parton(particle))
            real->places[i] = parton++;
        else
            real->places[i] =
                REACTION_COLOURLESS + (particle != real->process.particles[REACTION_COLOURLESS]);
    }
}

static bool find_card(flavour_class_t *real, suite_t *generated, const xsec_t *xsec,
                      problem_t *problem) {
    source_t *source = &real->source;
    const process_t *wanted = &real->process;
    if (!find_source(source, xsec, xsec->suite, false, wanted) &&
        !find_source(source, xsec, xsec->suite, true, wanted) &&
        !find_source(source, xsec, generated, true, wanted)) {
        if (!suite_add_card(generated, generate_card(generated->formulas, wanted, problem),
                            "generated", problem))
            return false;
        *source = source_of(generated->channels[generated->channel_count - 1].channel);
    }
    find_places(real, &xsec->collision.reaction);
    return true;
}

/* A Born counts even with a quark that has no density, since a gluon's splitting leads to it. */
bool subprocesses_make(subprocesses_t *subprocesses, const xsec_t *xsec, problem_t *problem) {
    const reaction_t *reaction = &xsec->collision.reaction;
    const process_t real = subprocess_real_pattern(reaction);
    *subprocesses = (subprocesses_t){.generated.formulas = xsec->suite->formulas};
    subprocesses->borns =
        list_classes(&subprocesses->born_count, xsec, &reaction->born, PDG_BOTTOM);
    if (xsec->parts != 1U << XSEC_BORN)
        subprocesses->reals = list_classes(&subprocesses->real_count, xsec, &real,
                                           xsec->pdf ? xsec->pdf->flavours : 0);
    for (size_t i = 0; i < subprocesses->real_count; i++)
        if (!find_card(subprocesses->reals + i, &subprocesses->generated, xsec, problem))
            return false;
    return subprocesses->born_count ||
           FAIL(problem, "with this CKM matrix no quark couples to the W");
}

void subprocesses_clear(subprocesses_t *subprocesses) {
    free(subprocesses->borns);
    free(subprocesses->reals);
    suite_clear(&subprocesses->generated);
}
