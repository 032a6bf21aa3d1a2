#include "verify/checks/poles/flows.h"

#include "core/compiler/backend/ratfun.h"
#include "verify/checks/poles/flavours.h"

static int unresolved_leg(const leg_list_t *legs) {
    return legs->legs[legs->incoming == INITIAL_INITIAL ? 2 : 1];
}

process_t flows_without_unresolved(const process_t *process, const leg_list_t *legs) {
    process_t rest = *process;
    rest.count--;
    for (int i = unresolved_leg(legs); i < rest.count; i++)
        rest.particles[i] = rest.particles[i + 1];
    return rest;
}

static bool has_pole(const fmpz_mpoly_q_t f, int symbol, const fmpz_mpoly_ctx_t ring) {
    const fmpz_mpoly_struct *below = fmpz_mpoly_q_denref(f);
    for (slong i = 0; i < below->length; i++)
        if (fmpz_mpoly_get_term_var_exp_si(below, i, symbol, ring) == 0)
            return false;
    return true;
}

/* Whether, in four dimensions, it is unchanged when partons 1 and 2 are exchanged. */
static bool is_even(const fmpz_mpoly_q_t antenna, const fmpz_mpoly_ctx_t ring) {
    fmpz_mpoly_q_struct *f = ratfun_vec_init(2, ring), *swapped = f + 1;
    const bool finite = ring_substitute(f, antenna, SYMBOL_EPS, &(fmpq){0, 1}, ring);
    ring_swap_beams(swapped, f, ring); /* s01 and s02 are the symbols x1 and x2 */
    const bool even = finite && fmpz_mpoly_q_equal(f, swapped, ring);
    ratfun_vec_clear(f, 2, ring);
    return even;
}

static void add_flow(flows_t *flows, const process_t *born) {
    problem_t ignored;
    for (int i = 0; i < flows->count; i++)
        if (process_equal(flows->borns + i, born))
            return;
    if (amplitude_available(born, &ignored))
        flows->borns[flows->count++] = *born;
}

static void add_merged(flows_t *flows, const process_t *process, int radiator, int unresolved) {
    process_t born;
    if (flavours_merge(&born, process, radiator, unresolved))
        add_flow(flows, &born);
}

bool flows_find(flows_t *flows, generic_point_t *point, const process_t *process,
                const term_t *term, const fmpz_mpoly_q_t antenna) {
    const leg_list_t *list = &term->emissions[0].radiators;
    const int *legs = list->legs, unresolved = unresolved_leg(list);
    const bool two_beams = list->incoming == INITIAL_INITIAL;
    const bool last_pole = has_pole(antenna, SYMBOL_S12, point->ring);
    flows->count = 0;
    if (has_pole(antenna, two_beams ? SYMBOL_S02 : SYMBOL_S01, point->ring))
        add_merged(flows, process, legs[0], unresolved);
    if (last_pole)
        add_merged(flows, process, legs[two_beams ? 1 : 2], unresolved);
    /* The initial-final map does not tell its two outgoing partons apart. */
    if (!two_beams && (list->incoming == INITIAL_FINAL || flows->count == 0) &&
        has_pole(antenna, SYMBOL_S02, point->ring)) {
        process_t exchanged = *process;
        exchanged.particles[legs[1]] = process->particles[legs[2]];
        exchanged.particles[legs[2]] = process->particles[legs[1]];
        add_merged(flows, &exchanged, legs[0], unresolved);
    }
    if (flows->count == 0 && particle_is_gluon(process->particles[unresolved]))
        add_merged(flows, process, legs[0], unresolved);
    return flows->count < 2 ||
           (list->incoming == INITIAL_FINAL && !last_pole && is_even(antenna, point->ring)) ||
           FAIL_IN(point->problem, term->expr,
                   "the limits of this antenna have different Born processes; split it into one "
                   "term for each");
}
