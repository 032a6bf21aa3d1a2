#include "verify/checks/closure/inclusive.h"

#include "core/base/memory.h"
#include "core/compiler/backend/ratfun.h"
#include "core/physics/integral/reader.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/flows.h"

static const inclusive_t kinds[] = {
    {"", false, "virtual.timelike", "known.ee"},
    {"q", false, "virtual.spacelike", "known.dis.q"},
    {"g", false, NULL, "known.dis.g"},
    {"qq", false, "virtual.timelike", "known.dy.qqb"},
    {"qg", false, NULL, "known.dy.qg"},
    {"gq", false, NULL, "known.dy.qg"},
    {"gg", true, "virtual.higgs", "known.higgs.gg"},
    {"qg", true, NULL, "known.higgs.qg"},
    {"gq", true, NULL, "known.higgs.qg"},
    {"qq", true, NULL, "known.higgs.qqb"},
};

const inclusive_t *inclusive_find(const process_t *process) {
    problem_t ignored;
    if (process->count != 4 || set_size(process_partons(process)) != 3 ||
        !amplitude_available(process, &ignored))
        return NULL;
    char beams[PROCESS_MAX_PARTICLES + 1] = "";
    bool higgs = false;
    for (int i = 0, count = 0; i < process->count; i++) {
        const particle_t *particle = process->particles[i];
        higgs = higgs || particle->pdg == PDG_HIGGS;
        if (i < process->incoming && particle_is_parton(particle))
            beams[count++] = particle_is_quark(particle) ? 'q' : 'g';
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].higgs == higgs && text_equal(kinds[i].beams, beams))
            return kinds + i;
    return NULL;
}

typedef struct {
    generic_point_t *point;
    source_t source;
    leg_list_t partons;  /* the incoming ones first */
    fmpz_mpoly_q_t unit; /* the card's norm over the Born, in d dimensions */
} closure_t;

static bool in_four_dimensions(fmpz_mpoly_q_t f, generic_point_t *point) {
    return ring_substitute(f, f, SYMBOL_EPS, &(fmpq){0, 1}, point->ring) ||
           FAIL(point->problem, "a factor has a pole at eps = 0");
}

/* Adds the term's integral to `total`, and takes its four-dimensional value from `difference`. */
static bool add_term(laurent_t *total, fmpz_mpoly_q_t difference, closure_t *closure,
                     const term_t *term) {
    generic_point_t *point = closure->point;
    const fmpz_mpoly_ctx_struct *ring = point->ring;
    const process_t mapped =
        flows_without_unresolved(&closure->source.channel->process, &term->emissions[0].radiators);
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, &mapped);
    fmpz_mpoly_q_struct *antenna = ratfun_vec_init(2, ring), *weight = antenna + 1;
    laurent_t integral;
    laurent_init(&integral, ring);
    bool ok = source_antenna(antenna, point, &closure->source, term, &closure->partons) &&
              source_weight(weight, point, &closure->source, term, momenta, EPS_EVERYWHERE) &&
              source_integrate(&integral, point, antenna,
                               (configuration_t)closure->partons.incoming, term->expr);
    fmpz_mpoly_q_mul(weight, weight, closure->unit, ring);
    fmpz_mpoly_q_mul(antenna, antenna, weight, ring);
    ok = ok && in_four_dimensions(antenna, point) &&
         (laurent_mul(&integral, &integral, weight, ring) ||
          FAIL_IN(point->problem, term->expr, "a factor has a pole at eps = 0"));
    laurent_add(total, total, &integral, ring);
    fmpz_mpoly_q_sub(difference, difference, antenna, ring);
    laurent_clear(&integral, ring);
    ratfun_vec_clear(antenna, 2, ring);
    return ok;
}

/* The weights are taken at Q2 = 1. This power of Q2 gives the real emission, a homogeneous function
 * of the invariants, the dimension of an antenna, and so the same value there. */
static void to_antenna_dimension(fmpz_mpoly_q_t real, int beams, const fmpz_mpoly_ctx_t ring) {
    static const int invariants[] = {SYMBOL_S01, SYMBOL_S02, SYMBOL_S12};
    fmpz_mpoly_q_struct *q2 = ratfun_vec_init(2, ring), *s = q2 + 1;
    for (size_t i = 0; i < COUNT_OF(invariants); i++) {
        ring_linear(s, 0, beams == 1 ? -1 : 1, (symbol_t)invariants[i], ring);
        fmpz_mpoly_q_add(q2, q2, s, ring);
    }
    slong degree = 1;
    for (size_t i = 0; !fmpz_mpoly_q_is_zero(real, ring) && i < COUNT_OF(invariants); i++)
        degree +=
            fmpz_mpoly_get_term_var_exp_si(fmpz_mpoly_q_numref(real), 0, invariants[i], ring) -
            fmpz_mpoly_get_term_var_exp_si(fmpz_mpoly_q_denref(real), 0, invariants[i], ring);
    for (slong i = 0; i < labs(degree); i++)
        (degree > 0 ? fmpz_mpoly_q_div : fmpz_mpoly_q_mul)(real, real, q2, ring);
    ratfun_vec_clear(q2, 2, ring);
}

static bool add_real_emission(laurent_t *total, laurent_t *unsubtracted, closure_t *closure) {
    generic_point_t *point = closure->point;
    const channel_t *channel = closure->source.channel;
    fmpz_mpoly_q_t difference;
    fmpz_mpoly_q_init(difference, point->ring);
    bool ok = source_real(difference, point, &closure->source, &closure->partons);
    to_antenna_dimension(difference, closure->partons.incoming, point->ring);
    fmpz_mpoly_q_mul(difference, difference, closure->unit, point->ring);
    ok = ok && in_four_dimensions(difference, point);
    for (size_t i = 0; ok && i < channel->term_count; i++)
        if (!node_is_zero(&channel->program, channel->terms[i].value))
            ok = add_term(total, difference, closure, channel->terms + i);
    ok = ok && source_integrate(unsubtracted, point, difference,
                                (configuration_t)closure->partons.incoming, channel->card->real);
    laurent_add(total, total, unsubtracted, point->ring);
    fmpz_mpoly_q_clear(difference, point->ring);
    return ok;
}

static bool find_unit(closure_t *closure, const process_t *born, const inclusive_t *kind) {
    generic_point_t *point = closure->point;
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    generic_point_momenta(momenta, point, born);
    fmpz_mpoly_q_struct *amplitude = ratfun_vec_init(2, point->ring), *factor = amplitude + 1;
    const bool ok =
        source_norm(closure->unit, point, &closure->source) &&
        generic_point_amplitude(amplitude, point, born, momenta) &&
        ring_read(factor, point->compiler.formulas, kind->higgs ? "born.higgs" : "born.vector",
                  point->ring, point->problem);
    fmpz_mpoly_q_mul(amplitude, amplitude, factor, point->ring);
    if (ok)
        fmpz_mpoly_q_div(closure->unit, closure->unit, amplitude, point->ring);
    ratfun_vec_clear(amplitude, 2, point->ring);
    return ok;
}

/* A channel with no collinear limit, u u~ > h g, still counts in units of g g > h. */
static process_t unit_born(const process_t *real, const process_t *borns, size_t count) {
    if (count > 0)
        return borns[0];
    const particle_t *gluon = particle_from_pdg(PDG_GLUON);
    return (process_t){3, real->incoming, {gluon, gluon, particle_from_pdg(PDG_HIGGS)}};
}

bool inclusive_correction(laurent_t *total, laurent_t *unsubtracted, generic_point_t *point,
                          const channel_t *channel, const inclusive_t *kind) {
    const process_t *real = &channel->process;
    const fmpz_mpoly_ctx_struct *ring = point->ring;
    const formulas_t *formulas = point->compiler.formulas;
    closure_t closure = {point, source_of(channel), .partons.incoming = beams_count(real)};
    for (int i = 0; i < real->count; i++)
        if (particle_is_parton(real->particles[i]))
            closure.partons.legs[closure.partons.count++] = i;
    point->q2 = node_integer(&point->program, 1);
    process_t borns[MAX_BORNS];
    const size_t count = flavours_borns(borns, real);
    const process_t born = unit_born(real, borns, count);
    fmpz_mpoly_q_init(closure.unit, ring);
    laurent_t part;
    laurent_init(&part, ring);
    laurent_zero(total, ring);
    bool ok =
        find_unit(&closure, &born, kind) && add_real_emission(total, unsubtracted, &closure) &&
        laurent_read(&part, formulas, kind->virtual ? kind->virtual : "0", ring, point->problem);
    beams_place(&part, 0, 0, real, ring);
    laurent_add(total, total, &part, ring);
    for (size_t i = 0; ok && i < count; i++) {
        ok = beams_counterterm(&part, formulas, real, borns + i, ring, point->problem);
        laurent_add(total, total, &part, ring);
    }
    laurent_clear(&part, ring);
    fmpz_mpoly_q_clear(closure.unit, ring);
    return ok;
}
