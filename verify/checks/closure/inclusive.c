#include "verify/checks/closure/closure.h"

#include "core/base/memory.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/leading.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/contributions.h"
#include "verify/checks/poles/term_poles.h"

typedef struct {
    generic_point_t *point;
    source_t source;
    leg_list_t partons;        /* the incoming ones first */
    fmpz_mpoly_q_struct *unit; /* the card's norm over the Born, in d dimensions */
} closure_t;

static bool in_four_dimensions(fmpz_mpoly_q_t f, generic_point_t *point) {
    return ring_substitute(f, f, SYMBOL_EPS, &(fmpq){0, 1}) ||
           FAIL(point->problem, "a factor has a pole at eps = 0");
}

static const laurent_t *integral_of(const closure_t *closure, const fmpz_mpoly_q_t f,
                                    const expr_t *place) {
    return source_integral(closure->point, f, (configuration_t)closure->partons.incoming, place);
}

/* Adds the term's integral to `total`, and takes its four-dimensional value from `difference`. */
static bool add_exactly(laurent_t *total, fmpz_mpoly_q_t difference, const closure_t *closure,
                        const term_t *term) {
    generic_point_t *point = closure->point;
    fmpz_mpoly_q_struct *antenna = generic_point_function(point);
    fmpz_mpoly_q_struct *weight = generic_point_function(point);
    if (!source_antenna(antenna, point, &closure->source, term, &closure->partons) ||
        !source_weight_at_random(weight, point, &closure->source, term))
        return false;
    const laurent_t *integral = integral_of(closure, antenna, term->expr);
    if (!integral)
        return false;
    fmpz_mpoly_q_mul(weight, weight, closure->unit, RING);
    fmpz_mpoly_q_mul(antenna, antenna, weight, RING);
    if (!in_four_dimensions(antenna, point))
        return false;
    laurent_t *weighted = generic_point_series(point);
    if (!laurent_mul(weighted, integral, weight))
        return FAIL_IN(point->problem, term->expr, "a factor has a pole at eps = 0");
    laurent_add(total, total, weighted);
    fmpz_mpoly_q_sub(difference, difference, antenna, RING);
    return true;
}

/* The term in four dimensions is added and taken away again, so that only its poles are needed.
 * What its eps and the unit's add to the finite part comes from poles too. */
static bool add_by_quadrature(inclusive_t *correction, const closure_t *closure,
                              const term_t *term) {
    generic_point_t *point = closure->point;
    const process_t *real = &closure->source.channel->process;
    const process_t mapped = process_without(real, emission_unresolved(term->emissions));
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, &mapped);
    term_poles_t poles = {point,          &closure->source,
                          term,           momenta,
                          EPS_EVERYWHERE, .unit = generic_point_size(point, closure->unit)};
    laurent_t *plain = generic_point_series(point), *whole = generic_point_series(point);
    radiation_sector_t sectors[MAX_RADIATION_SECTORS];
    for (int i = radiation_sectors(sectors, term->emissions); i-- > 0;)
        if (!term_poles_add(plain, &poles, sectors + i, 0, 0) ||
            !term_poles_add(whole, &poles, sectors + i, 1, 2))
            return false;
    const leg_list_t *legs = &term->emissions[0].radiators;
    laurent_add(whole, whole, plain);
    beams_place(plain, legs->incoming, legs->legs[0], real);
    beams_place(whole, legs->incoming, legs->legs[0], real);
    fmpz_mpoly_q_struct *unit = generic_point_function(point);
    fmpz_mpoly_q_set(unit, closure->unit, RING);
    if (!in_four_dimensions(unit, point))
        return false;
    (void)laurent_mul(plain, plain, unit); /* regular in eps, as has just been seen */
    (void)laurent_mul(whole, whole, closure->unit);
    laurent_add(correction->total, correction->total, whole);
    laurent_sub(correction->subtracted, correction->subtracted, plain);
    correction->error += poles.error;
    return true;
}

static bool add_term(inclusive_t *correction, fmpz_mpoly_q_t difference, const closure_t *closure,
                     size_t index) {
    const channel_t *channel = closure->source.channel;
    const term_t *term = channel->terms + index;
    correction->refused =
        !term->absent && !add_exactly(correction->total, difference, closure, term) &&
        !leading_term_is_integrable(channel, index) &&
        !(closure->point->colours && add_by_quadrature(correction, closure, term));
    return !correction->refused;
}

/* The weights are taken at Q2 = 1. This power of Q2 gives the real emission, a homogeneous function
 * of the invariants, the dimension of an antenna, and so the same value there. */
static void to_antenna_dimension(fmpz_mpoly_q_t real, int beams, generic_point_t *point) {
    static const int invariants[] = {SYMBOL_S01, SYMBOL_S02, SYMBOL_S12};
    fmpz_mpoly_q_struct *q2 = generic_point_function(point), *s = generic_point_function(point);
    for (size_t i = 0; i < COUNT_OF(invariants); i++) {
        ring_linear(s, 0, beams == 1 ? -1 : 1, (symbol_t)invariants[i]);
        fmpz_mpoly_q_add(q2, q2, s, RING);
    }
    slong degree = 1;
    for (size_t i = 0; !fmpz_mpoly_q_is_zero(real, RING) && i < COUNT_OF(invariants); i++)
        degree +=
            fmpz_mpoly_get_term_var_exp_si(fmpz_mpoly_q_numref(real), 0, invariants[i], RING) -
            fmpz_mpoly_get_term_var_exp_si(fmpz_mpoly_q_denref(real), 0, invariants[i], RING);
    for (slong i = 0; i < labs(degree); i++)
        (degree > 0 ? fmpz_mpoly_q_div : fmpz_mpoly_q_mul)(real, real, q2, RING);
}

static bool add_real_emission(inclusive_t *correction, const closure_t *closure) {
    generic_point_t *point = closure->point;
    const channel_t *channel = closure->source.channel;
    fmpz_mpoly_q_struct *difference = generic_point_function(point);
    if (!source_real(difference, point, &closure->source, &closure->partons))
        return false;
    to_antenna_dimension(difference, closure->partons.incoming, point);
    fmpz_mpoly_q_mul(difference, difference, closure->unit, RING);
    if (!in_four_dimensions(difference, point))
        return false;
    for (size_t i = 0; i < channel->term_count; i++)
        if (!add_term(correction, difference, closure, i))
            return false;
    const laurent_t *subtracted = integral_of(closure, difference, channel->card->real);
    if (!subtracted)
        return false;
    laurent_add(correction->subtracted, correction->subtracted, subtracted);
    laurent_add(correction->total, correction->total, correction->subtracted);
    return true;
}

static bool find_unit(const closure_t *closure, const process_t *born, const char *eps_factor) {
    generic_point_t *point = closure->point;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, born);
    fmpz_mpoly_q_struct *amplitude = generic_point_function(point);
    fmpz_mpoly_q_struct *factor = generic_point_function(point);
    if (!source_norm(closure->unit, point, &closure->source) ||
        !generic_point_amplitude(amplitude, point, born, momenta) ||
        !ring_read(factor, point->compiler.formulas, eps_factor, point->problem))
        return false;
    fmpz_mpoly_q_mul(amplitude, amplitude, factor, RING);
    if (fmpz_mpoly_q_is_zero(amplitude, RING))
        return FAIL(point->problem, "%s is zero", eps_factor);
    fmpz_mpoly_q_div(closure->unit, closure->unit, amplitude, RING);
    return true;
}

/* A channel with no collinear limit, u u~ > h g, still counts in units of g g > h. */
static process_t unit_born(const process_t *real, const process_t *borns, size_t count) {
    if (count > 0)
        return borns[0];
    const particle_t *gluon = particle_from_pdg(PDG_GLUON);
    return (process_t){3, real->incoming,
                       .particles = {gluon, gluon, particle_from_pdg(PDG_HIGGS)}};
}

bool inclusive_correction(inclusive_t *correction, generic_point_t *point, const channel_t *channel,
                          const char *born, const char *virtual) {
    const process_t *real = &channel->process;
    closure_t closure = {point, source_of(channel), .partons.incoming = beams_count(real),
                         .unit = generic_point_function(point)};
    for (int i = 0; i < real->count; i++)
        if (particle_is_parton(real->particles[i]))
            closure.partons.legs[closure.partons.count++] = i;
    point->q2 = node_integer(&point->program, 1);
    process_t borns[MAX_BORNS];
    const size_t count = contributions_borns(borns, channel);
    const process_t unit = unit_born(real, borns, count);
    *correction = (inclusive_t){.total = generic_point_series(point),
                                .subtracted = generic_point_series(point)};
    laurent_t *form_factor = generic_point_series(point);
    if (!find_unit(&closure, &unit, born) || !add_real_emission(correction, &closure) ||
        !laurent_read(form_factor, point->compiler.formulas, virtual, point->problem))
        return false;
    beams_place(form_factor, 0, 0, real);
    laurent_add(correction->total, correction->total, form_factor);
    for (size_t i = 0; i < count; i++)
        if (!beams_add_counterterms(correction->total, point, real, borns + i))
            return false;
    return true;
}
