#include "core/physics/collider/clustering.h"

#include <string.h>

static double beam_distance(const jet_definition_t *definition, momentum_t p) {
    if (definition->algorithm == JETS_CAMBRIDGE)
        return 1;
    return definition->algorithm == JETS_KT ? momentum_pt2(p) : 1 / momentum_pt2(p);
}

/* Infinite where the azimuths alone keep the two apart, as 1 - cos(phi) > R^2/2 shows. */
static double pair_distance(const jet_definition_t *definition, momentum_t a, momentum_t b) {
    const double R2 = definition->radius * definition->radius;
    const double along = a.c[1] * b.c[1] + a.c[2] * b.c[2],
                 across = a.c[1] * b.c[2] - a.c[2] * b.c[1];
    if (along < (1 - R2 / 2) * sqrt(along * along + across * across))
        return INFINITY;
    const double phi = atan2(across, along), y = momentum_rapidity(a) - momentum_rapidity(b);
    return fmin(beam_distance(definition, a), beam_distance(definition, b)) * (phi * phi + y * y) /
           R2;
}

static int add_jet(momentum_t *jets, int count, const jet_definition_t *definition,
                   momentum_t jet) {
    const double pt2 = momentum_pt2(jet);
    if (!(pt2 > definition->ptmin * definition->ptmin) ||
        (isfinite(definition->ymax) && !(fabs(momentum_rapidity(jet)) < definition->ymax)))
        return count;
    int place = count;
    for (; place > 0 && momentum_pt2(jets[place - 1]) < pt2; place--)
        jets[place] = jets[place - 1];
    jets[place] = jet;
    return count + 1;
}

int clustering_jets(momentum_t jets[MAX_JET_PARTONS], const jet_definition_t *definition,
                    const momentum_t *partons, int count) {
    if (count == 1)
        return add_jet(jets, 0, definition, *partons);
    momentum_t p[MAX_JET_PARTONS];
    memcpy(p, partons, (size_t)count * sizeof *p);
    int found = 0;
    for (; count > 0; count--) {
        int a = 0, b = 0;
        double least = INFINITY;
        for (int j = 0; j < count; j++)
            for (int i = j; i >= 0; i--) {
                const double d = i == j ? beam_distance(definition, p[j])
                                        : pair_distance(definition, p[i], p[j]);
                if (d < least)
                    least = d, a = i, b = j;
            }
        if (a == b)
            found = add_jet(jets, found, definition, p[b]);
        else
            p[a] = momentum_mix(1, p[a], 1, p[b]);
        p[b] = p[count - 1];
    }
    return found;
}

/* 2 min(E^2) (1 - cos theta) */
static double durham_distance(momentum_t a, momentum_t b) {
    const double Ea = a.c[0], Eb = b.c[0];
    a.c[0] = b.c[0] = 0;
    const double cosine = -momentum_dot(a, b) / sqrt(momentum_dot(a, a) * momentum_dot(b, b));
    return 2 * fmin(Ea * Ea, Eb * Eb) * (1 - cosine);
}

double clustering_y23(const momentum_t *partons, int count) {
    momentum_t p[MAX_JET_PARTONS];
    double energy = 0, largest = 0;
    for (int i = 0; i < count; i++) {
        p[i] = partons[i];
        energy += p[i].c[0];
    }
    for (; count > 2; count--) {
        int a = 0, b = 1;
        double least = INFINITY;
        for (int j = 1; j < count; j++)
            for (int i = 0; i < j; i++) {
                const double d = durham_distance(p[i], p[j]);
                if (d < least)
                    least = d, a = i, b = j;
            }
        largest = fmax(largest, least);
        p[a] = momentum_mix(1, p[a], 1, p[b]);
        p[b] = p[count - 1];
    }
    return largest / (energy * energy);
}
