#include "verify/checks/poles/pole_sum.h"

#include "verify/checks/leading.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/catani.h"
#include "verify/checks/poles/colour.h"
#include "verify/checks/poles/flows.h"
#include "verify/checks/poles/term_poles.h"

static const fmpq zero = {0, 1};

bool pole_sum_init(pole_sum_t *sum, generic_point_t *point, const process_t *real,
                   const process_t *born) {
    *sum = (pole_sum_t){.point = point, .real = *real, .born = *born};
    sum->amplitude = generic_point_function(point);
    sum->series = generic_point_series(point);
    sum->work = generic_point_series(point);
    for (int j = 0; j < born->count; j++)
        for (int i = 0; i < j; i++)
            sum->logs[i][j] = generic_point_function(point);
    generic_point_momenta(sum->momenta, point, born);
    return generic_point_amplitude(sum->amplitude, point, born, sum->momenta);
}

void pole_sum_clear(pole_sum_t *sum) {
    free(sum->strays.data);
}

/* The entry for log|s_ij|. Four massless partons have s12 = s34, and so on. */
static fmpz_mpoly_q_struct *log_entry(pole_sum_t *sum, int i, int j) {
    const process_t *born = &sum->born;
    particle_set_t pair = 1U << i | 1U << j;
    if (born->count == 4 && set_size(process_partons(born)) == 4 && !set_has(pair, 0))
        pair ^= process_partons(born);
    return sum->logs[set_first(pair)][set_first(pair & (pair - 1))];
}

/* The part that has a delta function for each beam. */
static fmpz_mpoly_q_struct *end_point(distribution_t *distribution, const process_t *process) {
    const int beams = beams_count(process);
    return distribution
        ->part[beams > 0 ? BASIS_DELTA : BASIS_ONE][beams > 1 ? BASIS_DELTA : BASIS_ONE];
}

bool pole_sum_add(pole_sum_t *sum, const laurent_t *series, const fmpz_mpoly_q_t factor, int i,
                  int j) {
    if (!laurent_mul(sum->work, series, factor))
        return FAIL(sum->point->problem, "a coefficient has a pole at eps = 0");
    distribution_zero(&sum->work->finite);
    laurent_add(sum->series, sum->series, sum->work);
    if (i != j)
        fmpz_mpoly_q_sub(log_entry(sum, i, j), log_entry(sum, i, j),
                         end_point(&sum->work->pole2, &sum->real), RING);
    return true;
}

/* ---- Integrated terms */

/* A term whose mapped legs are being put on the Born's: leg i is the Born's particle to[i]. */
typedef struct {
    const source_t *source;
    const term_t *term;
    fmpz_mpoly_q_struct *antenna, *share;
    const radiation_sector_t *sector; /* for quadrature; NULL for the exact integral of `antenna` */
    int to[PROCESS_MAX_PARTICLES];
    bool added; /* in at least one way; by quadrature, with a pole */
} placement_t;

static const laurent_t *integral_of(generic_point_t *point, const placement_t *placement) {
    const term_t *term = placement->term;
    return source_integral(point, placement->antenna,
                           (configuration_t)term->emissions[0].radiators.incoming, term->expr);
}

static eps_use_t eps_use(const source_t *source) {
    return source->channel->card->norm ? EPS_IN_COEFFICIENT : EPS_NOWHERE;
}

/* With the weight in it. NULL on failure. */
static const laurent_t *sector_integral(bool *singular, pole_sum_t *sum,
                                        const placement_t *placement, const fourvec_t *momenta) {
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *unit = generic_point_function(point);
    fmpz_mpoly_q_div(unit, placement->share, sum->amplitude, RING);
    term_poles_t poles = {
        point,   placement->source,          placement->term,
        momenta, eps_use(placement->source), .unit = generic_point_size(point, unit)};
    laurent_t *integral = generic_point_series(point);
    if (!term_poles_add(integral, &poles, placement->sector, 0, 1))
        return NULL;
    sum->error += poles.error;
    *singular = *singular || poles.singular;
    return integral;
}

static bool add_placed(pole_sum_t *sum, placement_t *placement) {
    generic_point_t *point = sum->point;
    const emission_t *emission = placement->term->emissions;
    const int *to = placement->to;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    for (int leg = 0; leg < sum->born.count; leg++)
        momenta[leg] = sum->momenta[to[leg]];
    const laurent_t *integral = placement->sector
                                    ? sector_integral(&placement->added, sum, placement, momenta)
                                    : integral_of(point, placement);
    fmpz_mpoly_q_struct *weight = generic_point_function(point);
    fmpz_mpoly_q_one(weight, RING);
    if (!integral ||
        (!placement->sector && !source_weight(weight, point, placement->source, placement->term,
                                              momenta, eps_use(placement->source))))
        return false;
    fmpz_mpoly_q_mul(weight, weight, placement->share, RING);
    laurent_set(sum->work, integral);
    distribution_zero(&sum->work->finite);
    beams_place(sum->work, emission->radiators.incoming, to[emission->radiators.legs[0]],
                &sum->real);
    placement->added = placement->added || !placement->sector;
    return pole_sum_add(sum, sum->work, weight, to[emission->parents[0]], to[emission->parents[1]]);
}

/* Adds the term for each way to put the legs of `flow` from `leg` on, on particles not `used`. */
static bool add_placements(pole_sum_t *sum, placement_t *placement, const process_t *flow, int leg,
                           particle_set_t used) {
    const process_t *born = &sum->born;
    if (leg == born->count)
        return add_placed(sum, placement);
    const int beam = placement->source->relabelling.swapped ? born->incoming - 1 - leg : leg;
    for (int i = 0; i < born->count; i++) {
        if (set_has(used, i) || born->particles[i] != flow->particles[leg] ||
            (leg < born->incoming ? i != beam : i < born->incoming))
            continue;
        placement->to[leg] = i;
        if (!add_placements(sum, placement, flow, leg + 1, used | 1U << i))
            return false;
    }
    return true;
}

static void note_stray(pole_sum_t *sum, const term_t *term) {
    text_append(&sum->strays,
                "%s:%d: this term has poles, but the partons that are collinear in them leave "
                "no Born process\n",
                term->expr->file, term->expr->line);
}

static bool note_if_stray(pole_sum_t *sum, const placement_t *placement) {
    const laurent_t *integral = integral_of(sum->point, placement);
    if (integral && laurent_has_poles(integral))
        note_stray(sum, placement->term);
    return integral != NULL;
}

/* The observable is even in identical partons, so a term is averaged over their placements. */
static bool add_exactly(pole_sum_t *sum, const source_t *source, const term_t *term,
                        const fmpz_mpoly_q_t factor) {
    generic_point_t *point = sum->point;
    placement_t placement = {source, term, .antenna = generic_point_function(point),
                             .share = generic_point_function(point)};
    flows_t flows;
    if (!source_antenna(placement.antenna, point, source, term, &term->emissions[0].radiators) ||
        !flows_find(&flows, point, &source->relabelling.process, term, placement.antenna))
        return false;
    if (flows.count == 0)
        return note_if_stray(sum, &placement);
    const slong ways = flows.count * (slong)process_symmetry_factor(&sum->born);
    fmpz_mpoly_q_div_si(placement.share, factor, ways, RING);
    for (int i = 0; i < flows.count; i++)
        if (!add_placements(sum, &placement, flows.borns + i, 0, 0))
            return false;
    sum->terms += placement.added;
    return true;
}

/* Each sector has a Born of its own. One with none must have no pole. */
static bool add_by_quadrature(pole_sum_t *sum, const source_t *source, const term_t *term,
                              const fmpz_mpoly_q_t factor) {
    generic_point_t *point = sum->point;
    const process_t *real = &source->relabelling.process;
    placement_t placement = {source, term, .share = generic_point_function(point)};
    fmpz_mpoly_q_div_si(placement.share, factor, (slong)process_symmetry_factor(&sum->born), RING);
    radiation_sector_t sectors[MAX_RADIATION_SECTORS];
    const process_t mapped = process_without(real, emission_unresolved(term->emissions));
    fourvec_t elsewhere[PROCESS_MAX_PARTICLES];
    generic_point_momenta(elsewhere, point, &mapped);
    bool stray = false, ok = term_poles_are_its_own(point, source, term);
    for (int i = radiation_sectors(sectors, term->emissions); ok && i-- > 0;) {
        process_t born;
        placement.sector = sectors + i;
        ok = radiation_born(&born, real, term, sectors + i) && flows_has_born(point, real, &born)
                 ? add_placements(sum, &placement, &born, 0, 0)
                 : sector_integral(&stray, sum, &placement, elsewhere) != NULL;
    }
    if (stray)
        note_stray(sum, term);
    sum->terms += placement.added;
    sum->by_quadrature += placement.added;
    return ok;
}

static bool add_term(pole_sum_t *sum, const source_t *source, size_t index,
                     const fmpz_mpoly_q_t factor) {
    const term_t *term = source->channel->terms + index;
    if (term->absent || add_exactly(sum, source, term, factor))
        return true;
    if (leading_term_is_integrable(source->channel, index)) {
        sum->left_out++;
        return true;
    }
    sum->refused = !sum->point->colours || !add_by_quadrature(sum, source, term, factor);
    return !sum->refused;
}

/* The norm in four dimensions; or else what it has beyond the eps of the Born and the averages. */
static bool take_out_eps(fmpz_mpoly_q_t norm, const pole_sum_t *sum, const channel_t *channel) {
    if (!sum->shares_eps || !channel->card->norm)
        return ring_substitute(norm, norm, SYMBOL_EPS, &zero);
    source_divide_by_usual_eps(norm, sum->point, &channel->process);
    return true;
}

bool pole_sum_add_terms(pole_sum_t *sum, const contribution_t *entry) {
    const channel_t *channel = entry->source.channel;
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *factor = generic_point_function(point);
    if (!source_norm(factor, point, &entry->source))
        return false;
    if (!take_out_eps(factor, sum, channel))
        return FAIL_IN(point->problem, channel->card->norm, "the norm has a pole at eps = 0");
    if (entry->excluded != COUNTS_ONCE) {
        fmpz_mpoly_q_struct *flavours = generic_point_function(point);
        ring_linear(flavours, -entry->excluded, 1, SYMBOL_NF);
        fmpz_mpoly_q_mul(factor, factor, flavours, RING);
    }
    for (size_t i = 0; i < channel->term_count; i++)
        if (!add_term(sum, &entry->source, i, factor))
            return false;
    return true;
}

/* ---- What they must cancel */

/* entry += node * Born */
static bool add_node(pole_sum_t *sum, fmpz_mpoly_q_t entry, node_t node) {
    generic_point_t *point = sum->point;
    fmpz_mpoly_q_struct *value = generic_point_function(point);
    if (!generic_point_value(value, point, node, &sum->born, NULL))
        return false;
    fmpz_mpoly_q_mul(value, value, sum->amplitude, RING);
    fmpz_mpoly_q_add(entry, entry, value, RING);
    return true;
}

static bool add_virtual(pole_sum_t *sum) {
    const process_t *born = &sum->born;
    for (int beam = 0; beam < born->incoming; beam++)
        if (born->particles[beam] != sum->real.particles[beam])
            return true;
    catani_t poles;
    generic_point_t *point = sum->point;
    const bool compiled =
        point->trees ? catani_compile_with_trees(&poles, &point->compiler, born, sum->momenta,
                                                 point->trees, &point->couplings)
                     : catani_compile(&poles, &point->compiler, born, sum->momenta);
    if (!compiled || !add_node(sum, end_point(&sum->series->pole2, born), poles.pole2) ||
        !add_node(sum, end_point(&sum->series->pole1, born), poles.pole1))
        return false;
    for (int j = 0; j < born->count; j++)
        for (int i = 0; i < j; i++)
            if (!node_is_zero(&sum->point->program, poles.logs[i][j]) &&
                !add_node(sum, log_entry(sum, i, j), poles.logs[i][j]))
                return false;
    return true;
}

static bool add_counterterms(pole_sum_t *sum) {
    laurent_t *series = generic_point_series(sum->point);
    return beams_add_counterterms(series, sum->point, &sum->real, &sum->born) &&
           pole_sum_add(sum, series, sum->amplitude, 0, 0);
}

bool pole_sum_set(pole_sum_t *sum, symbol_t symbol, int value) {
    bool ok = colour_set_in_series(sum->series, symbol, value) &&
              colour_set(sum->amplitude, symbol, value);
    for (int j = 0; j < sum->born.count; j++)
        for (int i = 0; i < j; i++)
            ok = ok && colour_set(sum->logs[i][j], symbol, value);
    return ok || FAIL(sum->point->problem, "a coefficient has a pole at %s = %d",
                      symbol == SYMBOL_N ? "N" : "NF", value);
}

bool pole_sum_add_all(pole_sum_t *sum, const contributions_t *contributions) {
    for (size_t i = 0; i < contributions->count; i++)
        if (!pole_sum_add_terms(sum, contributions->entries + i))
            return false;
    return add_virtual(sum) && add_counterterms(sum);
}
