#include "core/physics/momenta/record.h"

#include "core/base/memory.h"
#include "core/physics/process/particle.h"

#include <math.h>

enum { FIRST_LEPTON = 11, LAST_LEPTON = 16 };

/* A choice, which also ends a loop of mothers. */
enum { MAX_GENERATIONS = 64 };

typedef struct {
    int pdg;
    bool incoming;
    const record_entry_t *entry;
    const record_entry_t *partner; /* the other lepton, if the two make this boson */
} record_leg_t;

/* The event seen as a process. It is empty if it has too many particles. */
typedef struct {
    size_t count, incoming;
    record_leg_t legs[EXACT_POINT_MAX_PARTICLES];
} view_t;

void record_clear(record_t *record) {
    for (size_t i = 0; i < 4 * record->count; i++)
        fmpq_clear(record->entries[i / 4].p + i % 4);
    free(record->entries);
    *record = (record_t){0};
}

record_entry_t *record_add(record_t *record) {
    ARRAY_PUSH(record->entries, record->count, (record_entry_t){.mother = NO_MOTHER});
    record_entry_t *entry = record->entries + record->count - 1;
    for (size_t c = 0; c < 4; c++)
        fmpq_init(entry->p + c);
    return entry;
}

bool record_read_momentum(record_entry_t *entry, const rows_t *rows, size_t column,
                          problem_t *problem) {
    for (size_t c = 0; c < 4; c++) {
        if (!rows_require_finite(rows, column + c, problem))
            return false;
        const number_t *number = rows->row.numbers + column + c;
        fmpq_set(entry->p + (c + 1) % 4, number->value);
        entry->digits = FLINT_MAX(entry->digits, number->digits);
    }
    entry->mass = double_from_rational(rows->row.numbers[column + 4].value);
    return true;
}

static bool is_boson(int pdg) {
    return abs(pdg) >= PDG_PHOTON && abs(pdg) <= PDG_HIGGS;
}

/* The first boson in the chain of decays that leads to `entry`, or else `entry` itself. */
static const record_entry_t *undecayed(const record_t *record, const record_entry_t *entry) {
    const record_entry_t *boson = entry;
    for (int i = 0; i < MAX_GENERATIONS && entry->mother != NO_MOTHER; i++) {
        entry = record->entries + entry->mother;
        if (entry->part == ENTRY_DECAYED && is_boson(entry->pdg))
            boson = entry;
    }
    return boson;
}

/* Keeps the incoming legs first. */
static void add_leg(view_t *view, record_leg_t leg) {
    size_t place = view->count++;
    for (; leg.incoming && place > view->incoming; place--)
        view->legs[place] = view->legs[place - 1];
    view->legs[place] = leg;
    view->incoming += leg.incoming;
}

static bool has_entry(const view_t *view, const record_entry_t *entry) {
    for (size_t i = 0; i < view->count; i++)
        if (view->legs[i].entry == entry)
            return true;
    return false;
}

static view_t view_of(const record_t *record, bool undo_decays) {
    view_t view = {0};
    for (size_t i = 0; i < record->count; i++) {
        const record_entry_t *entry = record->entries + i;
        const bool incoming = entry->part == ENTRY_INCOMING;
        if (!incoming && entry->part != ENTRY_OUTGOING)
            continue;
        if (undo_decays && !incoming)
            entry = undecayed(record, entry);
        if (has_entry(&view, entry))
            continue;
        if (view.count == EXACT_POINT_MAX_PARTICLES)
            return (view_t){0};
        add_leg(&view, (record_leg_t){entry->pdg, incoming, entry, NULL});
    }
    return view;
}

/* The outgoing boson that decays to these two leptons, or 0. Only the process can tell whether
 * charged ones come from a photon. */
static int boson_of_leptons(int a, int b, const species_list_t *particles) {
    if ((a > 0) == (b > 0) || (abs(a) + 1) / 2 != (abs(b) + 1) / 2)
        return 0;
    if (a + b != 0)
        return (a + b) * PDG_W; /* e+ ve is -11 + 12 */
    for (size_t i = 0; i < particles->count; i++)
        if (particles->species[i].pdg == PDG_PHOTON && particles->species[i].off_shell &&
            a % 2 != 0)
            return PDG_PHOTON;
    return PDG_Z;
}

/* Generators leave out a boson that is far off shell, and one that the beams make or radiate. */
static view_t join_leptons(const record_t *record, const species_list_t *particles) {
    const view_t plain = view_of(record, false);
    view_t view = {0}, leptons = {0};
    for (const record_leg_t *leg = plain.legs; leg < plain.legs + plain.count; leg++) {
        const bool lepton = abs(leg->pdg) >= FIRST_LEPTON && abs(leg->pdg) <= LAST_LEPTON;
        add_leg(lepton && undecayed(record, leg->entry) == leg->entry ? &leptons : &view, *leg);
    }
    if (leptons.count != 2)
        return (view_t){0};
    const record_leg_t *a = leptons.legs, *b = leptons.legs + 1;
    const int pdg =
        boson_of_leptons(a->incoming ? -a->pdg : a->pdg, b->incoming ? -b->pdg : b->pdg, particles);
    add_leg(&view, (record_leg_t){a->incoming && abs(pdg) == PDG_W ? -pdg : pdg, a->incoming,
                                  a->entry, b->entry});
    return view;
}

static void copy_leg(exact_point_t *point, size_t i, const record_leg_t *leg) {
    const record_entry_t *entry = leg->entry, *partner = leg->partner;
    for (size_t c = 0; c < 4; c++) {
        fmpq *p = point->p + 4 * i + c;
        fmpq_set(p, entry->p + c);
        if (partner)
            (partner->part == entry->part ? fmpq_add : fmpq_sub)(p, p, partner->p + c);
    }
    point->digits = FLINT_MAX(point->digits, entry->digits);
    point->masses[i] = partner || entry->part == ENTRY_DECAYED ? NAN : entry->mass;
}

static bool fill(exact_point_t *point, const view_t *view, const species_list_t *particles) {
    if (view->count != particles->count || view->incoming != particles->incoming)
        return false;
    int pdg[EXACT_POINT_MAX_PARTICLES] = {0};
    size_t order[EXACT_POINT_MAX_PARTICLES];
    for (size_t i = 0; i < view->count; i++)
        pdg[i] = view->legs[i].pdg;
    if (!species_match(order, pdg, particles))
        return false;
    point->digits = 0;
    for (size_t i = 0; i < view->count; i++)
        copy_leg(point, i, view->legs + order[i]);
    return true;
}

bool record_select(exact_point_t *point, const record_t *record, const species_list_t *particles) {
    point->line = record->line;
    point->generated = true;
    const view_t views[] = {view_of(record, false), view_of(record, true),
                            join_leptons(record, particles)};
    for (size_t i = 0; i < COUNT_OF(views); i++)
        if (fill(point, views + i, particles))
            return true;
    return false;
}

static bool is_parton(int pdg) {
    const particle_t *particle = particle_from_pdg(pdg);
    return particle && particle_is_parton(particle);
}

/* As in "u u~ > z d g". */
static int compare_legs(const void *first, const void *second) {
    const record_leg_t *a = first, *b = second;
    if (a->incoming != b->incoming)
        return b->incoming - a->incoming;
    if (is_parton(a->pdg) != is_parton(b->pdg))
        return is_parton(a->pdg) - is_parton(b->pdg);
    if (abs(a->pdg) != abs(b->pdg))
        return abs(a->pdg) - abs(b->pdg);
    return (a->pdg < 0) - (b->pdg < 0);
}

short_text_t record_channel(const record_t *record) {
    view_t view = view_of(record, true);
    bool partons = false;
    for (size_t i = 0; i < view.count; i++)
        partons |= is_parton(view.legs[i].pdg);
    if (!partons) /* "e- e+ > z" would hide the jets */
        view = view_of(record, false);
    qsort(view.legs, view.count, sizeof *view.legs, compare_legs);
    text_t text = {0};
    for (size_t i = 0; i < view.count && view.incoming > 0; i++) {
        const record_leg_t *leg = view.legs + i;
        const particle_t *particle = particle_from_pdg(leg->pdg);
        const bool virtual = leg->pdg == PDG_PHOTON && leg->entry->part == ENTRY_DECAYED;
        text_append(&text, "%s", i == view.incoming ? " > " : i > 0 ? " " : "");
        if (particle)
            text_append(&text, "%s%s", particle->name, virtual ? "*" : "");
        else
            text_append(&text, "%d", leg->pdg);
    }
    return text_take_short(&text);
}

void record_explain(const record_t *record, const species_list_t *particles, problem_t *problem) {
    const view_t view = view_of(record, false);
    int pdg[EXACT_POINT_MAX_PARTICLES] = {0};
    for (size_t i = 0; i < view.count; i++)
        pdg[i] = view.legs[i].pdg;
    if (view.incoming == 0)
        problem_set(problem, "the event marks no hard process");
    else if (view.count == particles->count && view.incoming == particles->incoming)
        species_explain(pdg, particles, problem);
    else
        problem_set(problem, "the event is %zu > %zu particles, but the process is %zu > %zu",
                    view.incoming, view.count - view.incoming, particles->incoming,
                    particles->count - particles->incoming);
}
