#include "core/physics/momenta/record.h"

#include "core/base/memory.h"
#include "core/base/text.h"

void record_init(record_t *event, size_t count) {
    *event = (record_t){.count = count, .p = _fmpq_vec_init(4 * (slong)count)};
}

void record_clear(record_t *event) {
    _fmpq_vec_clear(event->p, 4 * (slong)event->count);
}

void record_set(record_t *event, size_t particle, size_t component, const number_t *number) {
    fmpq_set(event->p + 4 * particle + component, number->value);
    event->digits = FLINT_MAX(event->digits, number->digits);
}

void record_dot(fmpq_t result, const fmpq *p, const fmpq *q) {
    fmpq_mul(result, p, q);
    for (int i = 1; i < 4; i++)
        fmpq_submul(result, p + i, q + i);
}

static bool refuse_particles(const int *pdg, const roster_t *roster, problem_t *problem) {
    text_t found = {0}, wanted = {0};
    for (size_t i = 0; i < roster->count; i++) {
        const char *space = i > 0 ? " " : "", *before = i == roster->incoming ? " > " : space;
        text_append(&found, "%s%d", before, pdg[i]);
        text_append(&wanted, "%s%d", before, roster->species[i].pdg);
    }
    problem_set(problem,
                "the event's particles have the PDG codes %s, but the process has %s; name the "
                "event's process, or keep only the events of this one",
                found.data, wanted.data);
    free(found.data);
    free(wanted.data);
    return false;
}

bool record_sort(record_t *event, const int *pdg, const roster_t *roster, problem_t *problem) {
    fmpq sorted[4 * RECORD_MAX_PARTICLES];
    bool taken[RECORD_MAX_PARTICLES] = {false};
    for (size_t i = 0; i < roster->count; i++) {
        const size_t end = i < roster->incoming ? roster->incoming : roster->count;
        size_t from = i < roster->incoming ? 0 : roster->incoming;
        while (from < end && (taken[from] || pdg[from] != roster->species[i].pdg))
            from++;
        if (from == end)
            return refuse_particles(pdg, roster, problem);
        taken[from] = true;
        for (size_t c = 0; c < 4; c++)
            sorted[4 * i + c] = event->p[4 * from + c];
    }
    for (size_t i = 0; i < 4 * roster->count; i++)
        event->p[i] = sorted[i];
    return true;
}

bool species_is_massless(const species_t *species) {
    return !species->off_shell && !species->mass_squared;
}

static bool are_orthogonal(const fmpq *p, const fmpq *q) {
    fmpq_t product;
    fmpq_init(product);
    record_dot(product, p, q);
    const bool zero = fmpq_is_zero(product);
    fmpq_clear(product);
    return zero;
}

bool record_find_singularity(const record_t *event, const roster_t *roster, problem_t *problem) {
    const species_t *species = roster->species;
    for (size_t i = 0; i < roster->count; i++) {
        if (species_is_massless(species + i) && fmpq_is_zero(event->p + 4 * i)) {
            problem_set(problem, "particle %zu (%s) has no energy", i + 1, species[i].name);
            return true;
        }
    }
    for (size_t j = 0; j < roster->count; j++) {
        for (size_t i = 0; i < j; i++) {
            if (species_is_massless(species + i) && species_is_massless(species + j) &&
                are_orthogonal(event->p + 4 * i, event->p + 4 * j)) {
                problem_set(problem, "particles %zu (%s) and %zu (%s) are exactly collinear", i + 1,
                            species[i].name, j + 1, species[j].name);
                return true;
            }
        }
    }
    return false;
}
