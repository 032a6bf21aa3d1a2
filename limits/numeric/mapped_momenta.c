#include "limits/kinematics/chord.h"
#include "limits/numeric/searches.h"

#include <math.h>

enum { POINTS_PER_TRAJECTORY = 8 };

/* Of the total energy, or its square. A boost can amplify round-off a good deal, and a wrong map is
 * off by far more. */
static const double TOLERANCE = 1e-7;
/* Nearer a limit a map may lose all its digits, and matters least. */
static const double FLOOR = 1e-5;

typedef struct {
    const process_t *process;
    const quadruple_t *real, *mapped;
    double energy;
} mapping_t;

static double square(const quadruple_t *p) {
    return (double)(p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3]);
}

static bool is_small(quadruple_t difference, double scale) {
    return fabs((double)difference) < TOLERANCE * scale;
}

static const char *fault_of_particle(const mapping_t *map, int i) {
    const quadruple_t *p = map->mapped + 4 * (size_t)i, *before = map->real + 4 * (size_t)i;
    const bool parton = set_has(process_radiators(map->process), i);
    if (!isfinite(square(p)))
        return "is not a number";
    if (!is_small(square(p) - square(before), map->energy * map->energy))
        return "is off its mass shell";
    if (i != process_exchanged_boson(map->process) && p[0] < -TOLERANCE * map->energy)
        return "has a negative energy";
    if (i >= map->process->incoming || !parton)
        return NULL;
    if (!is_small(p[1], map->energy) || !is_small(p[2], map->energy) || p[3] * before[3] < 0)
        return "has left its beam's axis";
    return NULL;
}

static bool is_conserved(const mapping_t *map) {
    for (size_t m = 0; m < 4; m++) {
        quadruple_t sum = 0;
        for (size_t i = 0; i < (size_t)map->process->count; i++)
            sum += (i < (size_t)map->process->incoming ? -1 : 1) * map->mapped[4 * i + m];
        if (!is_small(sum, map->energy))
            return false;
    }
    return true;
}

static bool is_sound(code_result_t *result, const walk_t *walk, int term) {
    mapping_t map = {walk->weighing->process, walk->momenta, walk->weighing->terms.mapped[term], 0};
    for (int i = map.process->incoming; i < map.process->count; i++)
        map.energy += (double)map.real[4 * (size_t)i];
    const particle_set_t gone = momenta_gone(map.mapped, map.process);
    for (int i = 0; i < map.process->count; i++) {
        const char *fault = set_has(gone, i) ? NULL : fault_of_particle(&map, i);
        if (fault) {
            result_set(result, VERDICT_FAIL, "in term %d, the mapped momentum of particle %d %s",
                       term + 1, i + 1, fault);
            return false;
        }
    }
    if (!is_conserved(&map))
        result_set(result, VERDICT_FAIL, "the mapped momenta of term %d are not conserved",
                   term + 1);
    return result->verdict != VERDICT_FAIL;
}

void search_mapped_momenta(code_result_t *result, weighing_t *weighing) {
    const settings_t *settings = weighing->settings;
    walk_t walk;
    walk_init(&walk, weighing, &(limit_t){0});
    gsl_rng *rng = random_stream(settings->seed, "mapped-momenta", 0);
    long seen = 0;
    for (long i = 0;
         i < POINTS_PER_TRAJECTORY * settings->points && result->verdict != VERDICT_FAIL; i++) {
        const chord_t chord = chord_draw(rng, &walk.trajectory, search_reach(settings), i);
        point_t point;
        chord_point(&point, &walk.trajectory, &chord, i % 2 ? 0 : 0.4);
        if (!momenta_at(walk.momenta, &walk.run, &walk.trajectory, &point) ||
            momenta_smallest(walk.momenta, weighing->process) < FLOOR)
            continue;
        weighing_check_layout(weighing, walk.momenta);
        for (int t = 0; t < weighing->terms.count && result->verdict != VERDICT_FAIL; t++)
            seen += weighing_has_momenta(weighing, t) && is_sound(result, &walk, t);
    }
    if (result->verdict == VERDICT_FAIL) {
        result_note(result, "give every particle that is not gone, the incoming ones too, as the "
                            "term's Born sees it");
        walk_show(result, &walk, NULL);
    } else if (seen) {
        result_set(result, VERDICT_PASS, "on shell and conserved: %ld mapped events", seen);
    } else {
        result_skip(result, "every term is zero at resolved points");
    }
    gsl_rng_free(rng);
    walk_clear(&walk);
}
