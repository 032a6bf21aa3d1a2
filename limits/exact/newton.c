/* Factor by factor, a cone is divided among the vertices of the Newton polytope. The vertices that
 * are known each get the cell in which they lead; if the factor is larger than its vertex on an
 * edge of a cell, a probe near that edge finds a further one. */
#include "limits/exact/newton.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "limits/exact/cone.h"
#include "limits/exact/monomials.h"

#include <math.h>
#include <string.h>

enum {
    MAX_VERTICES = 32,
    MAX_PROBES = 8,       /* for one vertex, each deeper than the last */
    PROBE_BITS = 256,     /* of the phase space at the first of them */
    MAX_THRESHOLD = 1500, /* of a region */
};

static const double MAX_WORK = 4e9; /* some seconds */
/* By which a power may miss its vertex's: a logarithm does that. */
static const double SLACK = 0.09;

typedef struct {
    rates_t bits; /* -log2 of each variable */
    leading_monomial_t *leading;
} probe_t;

/* A cone, and the probes that lie in it. */
typedef struct {
    cone_t cone;
    probe_t *probes;
    size_t probe_count;
} cell_t;

typedef struct {
    rates_t of[MAX_VERTICES];
    int count;
} vertices_t;

typedef struct {
    const limit_t *sector;
    monomials_t monomials;
    gsl_rng *rng;
    leading_monomial_t **measured; /* what the probes point to */
    size_t measured_count;
    regions_t regions;
} fan_t;

static vertices_t vertices_of(const cell_t *cell, size_t factor) {
    vertices_t vertices = {0};
    for (size_t p = 0; p < cell->probe_count && vertices.count < MAX_VERTICES; p++) {
        const leading_monomial_t *leading = cell->probes[p].leading + factor;
        bool known = leading->blurred;
        for (int i = 0; i < vertices.count; i++)
            known = known || !memcmp(vertices.of + i, &leading->exponents, sizeof(rates_t));
        if (!known)
            vertices.of[vertices.count++] = leading->exponents;
    }
    return vertices;
}

/* Where vertex `a` leads. False if that is too intricate to scan. */
static bool cone_of_vertex(cone_t *cone, const fan_t *fan, const vertices_t *vertices, int a) {
    for (int b = 0; b < vertices->count; b++) {
        rates_t normal;
        for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
            normal.of[v] = vertices->of[b].of[v] - vertices->of[a].of[v];
        if (!cone_clip(cone, &normal))
            return false;
    }
    for (int r = 0; r < cone->count; r++)
        if (sector_threshold(fan->sector, cone->rays + r) > MAX_THRESHOLD)
            return false;
    return true;
}

/* A random point of `cone`, which is a part of the cell; near edge number `edge`, unless that is
 * -1. */
static void add_probe(cell_t *cell, fan_t *fan, const cone_t *cone, int edge, int attempt) {
    double bits[SECTOR_MAX_VARIABLES] = {0};
    for (int r = 0; r < cone->count; r++) {
        const double share =
            r == edge ? 2 + attempt : random_between(fan->rng, 0.5, 2) / cone->count;
        const double weight =
            share * PROBE_BITS * (1 + attempt) / sector_threshold(fan->sector, cone->rays + r);
        for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
            bits[v] += weight * cone->rays[r].of[v];
    }
    probe_t probe;
    for (int v = 0; v < SECTOR_MAX_VARIABLES; v++)
        probe.bits.of[v] = (int)round(bits[v]);
    probe.leading = monomials_leading(&fan->monomials, &probe.bits);
    ARRAY_PUSH(fan->measured, fan->measured_count, probe.leading);
    ARRAY_PUSH(cell->probes, cell->probe_count, probe);
}

/* An edge on which the factor is larger than this vertex, or -1. */
static int missed_edge(fan_t *fan, const cone_t *cone, size_t factor, const rates_t *vertex) {
    for (int r = 0; r < cone->count; r++)
        if (monomials_powers(&fan->monomials, cone->rays + r)[factor] <
            (double)rates_dot(vertex, cone->rays + r) / EXPONENT_GRID - SLACK)
            return r;
    return -1;
}

typedef enum { POLYTOPE_WHOLE, POLYTOPE_PROBED, POLYTOPE_LOST } polytope_state_t;

static polytope_state_t probe_for_vertex(cell_t *cell, fan_t *fan, size_t factor,
                                         const vertices_t *vertices, int attempt) {
    if (attempt == MAX_PROBES || fan->monomials.work > MAX_WORK || fan->monomials.trouble)
        return POLYTOPE_LOST;
    if (!vertices->count) {
        add_probe(cell, fan, &cell->cone, -1, attempt);
        return POLYTOPE_PROBED;
    }
    for (int a = 0; a < vertices->count; a++) {
        cone_t cone = cell->cone;
        if (!cone_of_vertex(&cone, fan, vertices, a))
            return POLYTOPE_LOST;
        const int edge = missed_edge(fan, &cone, factor, vertices->of + a);
        if (edge >= 0) {
            add_probe(cell, fan, &cone, edge, attempt);
            return POLYTOPE_PROBED;
        }
    }
    return POLYTOPE_WHOLE;
}

/* Those that lead somewhere in the cell; none if they cannot all be found. */
static vertices_t find_vertices(cell_t *cell, fan_t *fan, size_t factor) {
    vertices_t vertices = vertices_of(cell, factor);
    for (int attempt = 0;;) {
        const polytope_state_t state = probe_for_vertex(cell, fan, factor, &vertices, attempt);
        if (state != POLYTOPE_PROBED)
            return state == POLYTOPE_WHOLE ? vertices : (vertices_t){0};
        const int before = vertices.count;
        vertices = vertices_of(cell, factor);
        attempt = vertices.count > before ? 0 : attempt + 1;
    }
}

static cell_t cell_of_vertex(const cell_t *cell, const fan_t *fan, const vertices_t *vertices,
                             int a) {
    cell_t part = {.cone = cell->cone};
    (void)cone_of_vertex(&part.cone, fan, vertices, a);
    for (const probe_t *probe = cell->probes; probe < cell->probes + cell->probe_count; probe++) {
        bool inside = true;
        for (int b = 0; b < vertices->count; b++)
            inside &= b == a || rates_dot(vertices->of + a, &probe->bits) <
                                    rates_dot(vertices->of + b, &probe->bits);
        if (inside)
            ARRAY_PUSH(part.probes, part.probe_count, *probe);
    }
    return part;
}

static void keep_rays(regions_t *regions, const cone_t *cone) {
    for (int r = 0; r < cone->count; r++) {
        size_t i = 0;
        while (i < regions->count &&
               memcmp(regions->rays + i, cone->rays + r, sizeof(rates_t)) != 0)
            i++;
        if (i == regions->count)
            ARRAY_PUSH(regions->rays, regions->count, cone->rays[r]);
    }
}

/* The factors before `first` have one monomial in the cell, so the next is a polynomial there. */
static void subdivide(fan_t *fan, cell_t cell, size_t first) {
    vertices_t vertices = {0};
    size_t factor = first;
    while (cell.cone.count && vertices.count <= 1 && factor < fan->monomials.factors.output_count) {
        vertices = find_vertices(&cell, fan, factor++);
        fan->regions.complete &= vertices.count > 0;
    }
    if (vertices.count <= 1)
        keep_rays(&fan->regions, &cell.cone);
    for (int a = 0; vertices.count > 1 && a < vertices.count; a++)
        subdivide(fan, cell_of_vertex(&cell, fan, &vertices, a), factor);
    free(cell.probes);
}

regions_t newton_regions(const approach_t *approach, const point_t *point) {
    fan_t fan = {&approach->trajectory.limit, .rng = random_stream(0, "newton", 0),
                 .regions.complete = true};
    monomials_init(&fan.monomials, approach, point);
    subdivide(&fan, (cell_t){.cone = cone_orthant(sector_variables(fan.sector))}, 0);
    for (size_t i = 0; i < fan.measured_count; i++)
        free(fan.measured[i]);
    free(fan.measured);
    monomials_clear(&fan.monomials);
    gsl_rng_free(fan.rng);
    return fan.regions;
}
