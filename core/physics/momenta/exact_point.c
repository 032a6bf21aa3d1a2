#include "core/physics/momenta/exact_point.h"

#include "core/base/text.h"

#include <string.h>

void exact_point_init(exact_point_t *event, size_t count) {
    *event = (exact_point_t){.count = count, .p = _fmpq_vec_init(4 * (slong)count)};
}

void exact_point_clear(exact_point_t *event) {
    _fmpq_vec_clear(event->p, 4 * (slong)event->count);
}

void exact_point_set(exact_point_t *event, size_t particle, size_t component,
                     const number_t *number) {
    fmpq_set(event->p + 4 * particle + component, number->value);
    event->digits = FLINT_MAX(event->digits, number->digits);
}

void exact_point_dot(fmpq_t result, const fmpq *p, const fmpq *q) {
    fmpq_mul(result, p, q);
    for (int i = 1; i < 4; i++)
        fmpq_submul(result, p + i, q + i);
}

void species_explain(const int *pdg, const species_list_t *particles, problem_t *problem) {
    text_t found = {0}, wanted = {0};
    for (size_t i = 0; i < particles->count; i++) {
        const char *space = i > 0 ? " " : "", *before = i == particles->incoming ? " > " : space;
        text_append(&found, "%s%d", before, pdg[i]);
        text_append(&wanted, "%s%d", before, particles->species[i].pdg);
    }
    problem_set(problem, "the event's particles have the PDG codes %s, but the process has %s",
                found.data, wanted.data);
    free(found.data);
    free(wanted.data);
}

bool species_match(size_t *order, const int *pdg, const species_list_t *particles) {
    bool taken[EXACT_POINT_MAX_PARTICLES] = {false};
    for (size_t i = 0; i < particles->count; i++) {
        const size_t end = i < particles->incoming ? particles->incoming : particles->count;
        size_t from = i < particles->incoming ? 0 : particles->incoming;
        while (from < end && (taken[from] || pdg[from] != particles->species[i].pdg))
            from++;
        if (from == end)
            return false;
        taken[from] = true;
        order[i] = from;
    }
    return true;
}

bool exact_point_sort(exact_point_t *event, const int *pdg, const species_list_t *particles) {
    size_t order[EXACT_POINT_MAX_PARTICLES] = {0};
    if (!species_match(order, pdg, particles))
        return false;
    fmpq given[4 * EXACT_POINT_MAX_PARTICLES];
    memcpy(given, event->p, 4 * particles->count * sizeof *given);
    for (size_t i = 0; i < particles->count; i++)
        memcpy(event->p + 4 * i, given + 4 * order[i], 4 * sizeof *given);
    return true;
}

bool species_is_massless(const species_t *species) {
    return !species->off_shell && !species->mass_squared;
}

static bool are_orthogonal(const fmpq *p, const fmpq *q) {
    fmpq_t product;
    fmpq_init(product);
    exact_point_dot(product, p, q);
    const bool zero = fmpq_is_zero(product);
    fmpq_clear(product);
    return zero;
}

bool exact_point_find_singularity(const exact_point_t *event, const species_list_t *particles,
                                  problem_t *problem) {
    const species_t *species = particles->species;
    for (size_t i = 0; i < particles->count; i++) {
        if (species_is_massless(species + i) && fmpq_is_zero(event->p + 4 * i)) {
            problem_set(problem, "particle %zu (%s) has no energy", i + 1, species[i].name);
            return true;
        }
    }
    for (size_t j = 0; j < particles->count; j++) {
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
