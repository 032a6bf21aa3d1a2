/* Along a fibre a term's mapped momenta stay put, so a cut on them removes all of it or nothing. A
 * restriction such as the dipoles' alpha removes the hard part, at every azimuth alike. A partition
 * into sectors can depend on the azimuth, but then does so for soft partons too. Anything else is a
 * cut on other momenta. */
#include "limits/integrated/balance.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "limits/numeric/ladder_points.h"

#include <math.h>

/* Few places lie across the edge of a cut, so code that has one gets MORE times the Born points. */
enum { BORNS_PER_POINT = 16, MORE = 4, PIECES_PER_BORN = 8, AZIMUTHS = 8, LEAST_CASES = 3 };

/* Next to the limit, without and with a technical cut-off: xi and v, inside any restriction in use;
 * and the least invariant, over s, that the cut-off leaves alone. */
static const double DEEP[2] = {3e-3, 3e-2}, FLOOR[2] = {1e-9, 1e-6};

typedef struct {
    long cut, passes_where_cut, turns_hard, turns_soft;
    particles_t passing_at, turning_at;
} cut_counts_t;

typedef struct {
    term_maps_t *maps;
    const fibre_piece_t *piece;
    particles_t last; /* the latest momenta */
} cut_probe_t;

/* For each term of the piece, at how many of the azimuths it is not zero. Release with free(). */
static int *count_on(cut_probe_t *probe, const born_point_t *born, double xi, double v) {
    const fibre_piece_t *piece = probe->piece;
    int *on = NEW(int, piece->term_count);
    for (int i = 0; i < AZIMUTHS; i++) {
        const fibre_point_t point =
            term_maps_visit(probe->maps, piece, born, xi, v, 1 + 2 * M_PI * i / AZIMUTHS);
        probe->last = labelling_apply(&piece->labelling, &point.momenta);
        for (size_t t = 0; t < piece->term_count; t++)
            on[t] += term_maps_value(probe->maps, piece->terms[t], born) != 0;
    }
    return on;
}

static bool is_above_floor(const cut_probe_t *probe) {
    momenta_row_t row;
    for (int i = 0; i < 4 * PROCESS_MAX_PARTICLES; i++)
        row[i] = probe->last.p[i / 4].c[i % 4];
    return momenta_smallest(row, probe->maps->process) > FLOOR[probe->maps->cut_off];
}

/* False if the Born is too close to a limit of its own. */
static bool search_piece(cut_counts_t *counts, cut_probe_t *probe, const born_point_t *born,
                         const born_point_t *passing, gsl_rng *rng) {
    const double xi = pow(0.03, gsl_rng_uniform_pos(rng)), v = pow(0.03, gsl_rng_uniform_pos(rng));
    const fibre_sector_t *sector = &probe->piece->sector;
    /* Where the frame moves along the fibre, so does a rapidity. */
    const bool frame_stays = !probe->maps->centred || (sector->partner >= born->process->incoming &&
                                                       sector->other >= born->process->incoming);
    const double small = DEEP[probe->maps->cut_off];
    int *deep = count_on(probe, born, small, small);
    if (!is_above_floor(probe)) {
        free(deep);
        return false;
    }
    int *uncut = count_on(probe, passing, small, small), *soft = count_on(probe, born, small, v);
    int *hard = count_on(probe, born, xi, v);
    for (size_t t = 0; t < probe->piece->term_count; t++) {
        cut_counts_t *count = counts + probe->piece->terms[t];
        count->cut += uncut[t] && !deep[t];
        if (frame_stays && uncut[t] && !deep[t] && hard[t] && !count->passes_where_cut++)
            count->passing_at = probe->last;
        if (hard[t] % AZIMUTHS && !count->turns_hard++)
            count->turning_at = probe->last;
        count->turns_soft += soft[t] % AZIMUTHS != 0;
    }
    free(uncut), free(deep), free(soft), free(hard);
    return true;
}

static void blame(cut_fault_t *fault, const cut_counts_t *count, int term) {
    const bool passes = count->passes_where_cut >= count->turns_hard;
    const long cases = passes ? count->passes_where_cut : count->turns_hard;
    if (cases >= LEAST_CASES && cases > 5 * count->turns_soft && cases > fault->cases)
        *fault = (cut_fault_t){term + 1, cases, fault->tried, passes,
                               passes ? count->passing_at : count->turning_at};
}

static bool has_cut(const cut_counts_t *counts, int terms) {
    bool found = false;
    for (int t = 0; t < terms; t++)
        found = found || counts[t].cut || counts[t].turns_hard;
    return found;
}

cut_fault_t cuts_search(term_maps_t *maps, const born_point_t *passing,
                        const settings_t *settings) {
    size_t count = (size_t)settings->points * BORNS_PER_POINT * MORE;
    int terms = 0;
    for (int t = 0; t < CODE_MAX_TERMS; t++)
        terms = maps->known[t] ? t + 1 : terms;
    born_point_t *borns = NEW(born_point_t, count);
    cut_counts_t *counts = NEW(cut_counts_t, (size_t)terms);
    count = born_points_draw(borns, count, maps->process, settings, true);
    gsl_rng *rng = random_stream(settings->seed, "cuts", 0);
    cut_fault_t fault = {0};
    for (size_t i = 0; terms && i < count * PIECES_PER_BORN; i++) {
        if (i == count * PIECES_PER_BORN / MORE && !has_cut(counts, terms))
            break;
        const born_point_t *born = borns + i / PIECES_PER_BORN;
        cut_probe_t probe = {maps,
                             .piece = maps->pieces + gsl_rng_uniform_int(rng, maps->piece_count)};
        fault.tried += search_piece(counts, &probe, born, passing, rng);
    }
    for (int t = 0; t < terms; t++)
        blame(&fault, counts + t, t);
    gsl_rng_free(rng);
    free(counts);
    free(borns);
    return fault;
}
