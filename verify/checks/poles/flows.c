#include "verify/checks/poles/flows.h"

#include "core/physics/tree/tree.h"

static bool has_pole(const fmpz_mpoly_q_t antenna, int invariant) {
    return ring_pole_order(antenna, (symbol_t)invariant) > 0;
}

/* Whether, in four dimensions, it is unchanged when partons 1 and 2 are exchanged. */
static bool is_even(generic_point_t *point, const fmpz_mpoly_q_t antenna) {
    fmpz_mpoly_q_struct *f = generic_point_function(point),
                        *swapped = generic_point_function(point);
    if (!ring_substitute(f, antenna, SYMBOL_EPS, &(fmpq){0, 1}))
        return false;
    ring_swap_beams(swapped, f); /* s01 and s02 are the symbols x1 and x2 */
    return fmpz_mpoly_q_equal(f, swapped, RING);
}

bool flows_has_born(const generic_point_t *point, const process_t *real, const process_t *born) {
    problem_t ignored;
    return point->trees ? tree_is_born_of(born, real) : amplitude_available(born, &ignored);
}

static void add_merged(flows_t *flows, const generic_point_t *point, const process_t *process,
                       int radiator, int unresolved) {
    process_t born;
    if (!flavours_merge(&born, process, radiator, unresolved) ||
        !flows_has_born(point, process, &born))
        return;
    for (int i = 0; i < flows->count; i++)
        if (process_equal(flows->borns + i, &born))
            return;
    flows->borns[flows->count++] = born;
}

bool flows_find(flows_t *flows, generic_point_t *point, const process_t *process,
                const term_t *term, const fmpz_mpoly_q_t antenna) {
    const leg_list_t *list = &term->emissions[0].radiators;
    const int *legs = list->legs, unresolved = emission_unresolved(term->emissions);
    const bool two_beams = list->incoming == INITIAL_INITIAL;
    const bool last_pole = has_pole(antenna, SYMBOL_S12);
    flows->count = 0;
    if (has_pole(antenna, two_beams ? SYMBOL_S02 : SYMBOL_S01))
        add_merged(flows, point, process, legs[0], unresolved);
    if (last_pole)
        add_merged(flows, point, process, legs[two_beams ? 1 : 2], unresolved);
    /* The initial-final map does not tell its two outgoing partons apart. */
    if (!two_beams && (list->incoming == INITIAL_FINAL || flows->count == 0) &&
        has_pole(antenna, SYMBOL_S02)) {
        process_t exchanged = *process;
        exchanged.particles[legs[1]] = process->particles[legs[2]];
        exchanged.particles[legs[2]] = process->particles[legs[1]];
        add_merged(flows, point, &exchanged, legs[0], unresolved);
    }
    if (flows->count == 0 && particle_is_gluon(process->particles[unresolved]))
        add_merged(flows, point, process, legs[0], unresolved);
    return flows->count < 2 ||
           (list->incoming == INITIAL_FINAL && !last_pole && is_even(point, antenna)) ||
           FAIL_IN(point->problem, term->expr,
                   "the limits of this antenna have different Born processes; split it into one "
                   "term for each");
}
