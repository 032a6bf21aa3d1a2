#include "core/physics/momenta/hard_process.h"

#include "core/physics/process/particle.h"

#include <stdlib.h>

/* HepMC fixes 1 to 4. Sherpa and Pythia 6 give the hard process 3; Pythia 8 has codes of its own.
 */
enum { FINAL = 1, DECAYED = 2, DOCUMENTED = 3, BEAM = 4, PYTHIA_INCOMING = 21, PYTHIA_BOSON = 22 };

/* Choices that bound the search. An event with more particles than the first has been showered. */
enum { MAX_PARTON_LEVEL = 32, MAX_TRIES = 64 };

static bool is_collision(const record_t *record, int vertex) {
    size_t incoming = 0;
    for (size_t i = 0; vertex && i < record->count; i++)
        incoming += record->entries[i].sink == vertex;
    return incoming == 2;
}

/* The first collision of a particle with this status, or with 0 of any; 0 if there is none. */
static int find_collision(const record_t *record, int status) {
    for (size_t i = 0, tries = 0; i < record->count && tries < MAX_TRIES; i++) {
        const record_entry_t *entry = record->entries + i;
        if (status && entry->status != status)
            continue;
        if (is_collision(record, entry->sink))
            return entry->sink;
        tries++;
    }
    return 0;
}

static int find_hard_vertex(const record_t *record, int signal) {
    int vertex = find_collision(record, PYTHIA_INCOMING);
    if (!vertex && is_collision(record, signal))
        vertex = signal;
    if (!vertex)
        vertex = find_collision(record, DOCUMENTED);
    if (!vertex && record->count <= MAX_PARTON_LEVEL)
        vertex = find_collision(record, 0);
    return vertex;
}

static bool is_decayed_boson(const record_entry_t *entry) {
    if (entry->pdg == PDG_PHOTON)
        return entry->sink && (entry->status == DECAYED || entry->status == PYTHIA_BOSON);
    return entry->sink && abs(entry->pdg) >= PDG_Z && abs(entry->pdg) <= PDG_HIGGS;
}

/* Follows bosons to their decays, but no parton into its shower. */
static void mark_products(record_t *record, int vertex, int mother, int *decays) {
    for (size_t i = 0; i < record->count; i++) {
        record_entry_t *entry = record->entries + i;
        if (entry->source != vertex || entry->part != ENTRY_ASIDE)
            continue;
        entry->mother = mother;
        entry->part = ENTRY_OUTGOING;
        if (is_decayed_boson(entry) && ++*decays < MAX_TRIES) {
            entry->part = ENTRY_DECAYED;
            mark_products(record, entry->sink, (int)i, decays);
        }
    }
}

void hard_process_mark(record_t *record, int signal) {
    const int vertex = find_hard_vertex(record, signal);
    for (size_t i = 0; i < record->count; i++) {
        record_entry_t *entry = record->entries + i;
        if (vertex ? entry->sink == vertex : entry->status == BEAM)
            entry->part = ENTRY_INCOMING;
        else if (!vertex && entry->status == FINAL)
            entry->part = ENTRY_OUTGOING;
    }
    int decays = 0;
    if (vertex)
        mark_products(record, vertex, NO_MOTHER, &decays);
}
