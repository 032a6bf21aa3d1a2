/* What has the Born's momenta at NLO. The pole checks show that the poles cancel, so each piece
 * gives its eps^0 term alone, in units of alpha_s/(2 pi) (4 pi)^eps exp(-eps gamma). */
#include "verify/checks/xsec/assembly.h"

#include "core/physics/integral/convolve.h"
#include "core/physics/loop/loop.h"
#include "verify/checks/poles/beams.h"
#include "verify/checks/poles/flows.h"

typedef struct {
    assembly_t *assembly;
    generic_point_t point;
    node_t unit;                                  /* alpha_s/(2 pi) at g_s = 1 */
    node_t symbols[CONVOLVE_INPUTS];              /* x1 belongs to the first hadron */
    node_t rules[2][DENSITY_PLACES][BASIS_COUNT]; /* by hadron: the weight of each distribution */
    int first_hadron;
    const fmpz_mpoly_q_struct *norm_eps; /* of the card whose terms are being added */
} remnants_t;

/* int_x^1 dz Dn(z) F(x/z) = int_x^1 dz log^n(1 - z) (F(x/z) - F(x))/(1 - z) + F(x) log^(n+1)(1 -
 * x)/(n + 1) */
static void make_rule(remnants_t *remnants, int hadron) {
    program_t *p = &remnants->assembly->program;
    const int beam = remnants->first_hadron + hadron;
    const node_t zero = node_integer(p, 0), one = node_integer(p, 1);
    node_t *above = remnants->rules[hadron][DENSITY_ABOVE_X],
           *at = remnants->rules[hadron][DENSITY_AT_X];
    for (basis_t basis = BASIS_ONE; basis < BASIS_COUNT; basis++)
        above[basis] = at[basis] = zero;
    if (beam > 1) {
        at[BASIS_ONE] = one;
        return;
    }
    const node_t *z =
        remnants->assembly->inputs + WEIGHTS_FRACTIONS + (size_t)beam * FRACTION_INPUTS;
    remnants->symbols[SYMBOL_X1 + hadron] = z[FRACTION_Z];
    remnants->symbols[CONVOLVE_COMPLEMENT + hadron] = z[FRACTION_COMPLEMENT];
    remnants->symbols[SYMBOL_LOG_X1 + hadron] = z[FRACTION_LOG];
    remnants->symbols[SYMBOL_LOG_1MX1 + hadron] = z[FRACTION_LOG_COMPLEMENT];
    remnants->symbols[SYMBOL_LOG_MEAN1 + hadron] = z[FRACTION_LOG_MEAN];
    above[BASIS_ONE] = z[FRACTION_JACOBIAN];
    above[BASIS_D0] = node_div(p, z[FRACTION_JACOBIAN], z[FRACTION_COMPLEMENT]);
    above[BASIS_D1] = node_mul(p, above[BASIS_D0], z[FRACTION_LOG_COMPLEMENT]);
    at[BASIS_DELTA] = one;
    at[BASIS_D0] = node_sub(p, z[FRACTION_LOG_RANGE], above[BASIS_D0]);
    at[BASIS_D1] =
        node_sub(p, node_mul(p, node_fraction(p, 1, 2), node_pow(p, z[FRACTION_LOG_RANGE], 2)),
                 above[BASIS_D1]);
}

static void remnants_init(remnants_t *remnants, assembly_t *assembly) {
    const xsec_t *xsec = assembly->xsec;
    program_t *p = &assembly->program;
    const int *hadrons = xsec->collision.reaction.hadrons;
    *remnants = (remnants_t){assembly, .first_hadron = !hadrons[0] + !hadrons[1]};
    remnants->unit = node_div(p, node_fraction(p, 1, 8), node_pow(p, node_pi(p), 2));
    for (int i = 0; i < CONVOLVE_INPUTS; i++)
        remnants->symbols[i] = node_integer(p, 1);
    remnants->symbols[SYMBOL_N] = node_integer(p, QCD_COLOURS);
    remnants->symbols[SYMBOL_NF] = node_integer(p, PDG_BOTTOM);
    remnants->symbols[SYMBOL_PI] = node_pi(p);
    remnants->symbols[SYMBOL_LOG_2] = node_log(p, node_integer(p, 2));
    make_rule(remnants, 0);
    make_rule(remnants, 1);
    generic_point_t *point = &remnants->point;
    generic_point_init(point, xsec->suite->formulas, 0, "remnants", assembly->compiler.problem);
    const node_t N = point->couplings.N;
    point->trees = xsec->suite->formulas;
    point->couplings = xsec->couplings;
    (void)couplings_round(&point->couplings, &point->program, &xsec->numbers);
    point->couplings.N = N;
}

/* Adds `element` times the sum of factors[n] times the coefficient of 1/eps^n, folded with the
 * densities. */
static void add_series(remnants_t *remnants, const laurent_t *series, const node_t factors[3],
                       node_t element, node_t scale, const multiplicities_t *members) {
    assembly_t *assembly = remnants->assembly;
    program_t *p = &assembly->program;
    node_t parts[BASIS_COUNT][BASIS_COUNT], folded = node_integer(p, 0);
    for (EACH_PART(a, b)) {
        parts[a][b] = node_integer(p, 0);
        for (int n = 0; n < 3; n++)
            parts[a][b] =
                node_add(p, parts[a][b],
                         node_mul(p, factors[n],
                                  convolve_coefficient(p, laurent_order(series, -n)->part[a][b],
                                                       remnants->symbols)));
    }
    for (density_place_t first = 0; first < DENSITY_PLACES; first++)
        for (density_place_t second = 0; second < DENSITY_PLACES; second++) {
            node_t kernel = node_integer(p, 0);
            for (EACH_PART(a, b))
                kernel = node_add(p, kernel,
                                  node_mul(p, parts[a][b],
                                           node_mul(p, remnants->rules[0][first][a],
                                                    remnants->rules[1][second][b])));
            const node_t luminosity = remnants->first_hadron
                                          ? assembly_luminosity(assembly, members, second, first)
                                          : assembly_luminosity(assembly, members, first, second);
            folded = node_add(p, folded, node_mul(p, kernel, luminosity));
        }
    assembly_add(assembly, 0, element, node_mul(p, node_mul(p, scale, remnants->unit), folded));
}

/* ---- The loop and mass factorisation */

/* 1/Gamma(1 - eps) = exp(-eps gamma) (1 - pi^2 eps^2/12), and the double pole is minus the
 * Casimirs. */
static void add_loop(remnants_t *remnants, const flavour_class_t *born) {
    assembly_t *assembly = remnants->assembly;
    program_t *p = &assembly->program;
    const node_t luminosity =
        assembly_luminosity(assembly, &born->members, DENSITY_AT_X, DENSITY_AT_X);
    if (node_is_zero(p, luminosity))
        return;
    long thirds = 0;
    for (int i = 0; i < born->process.count; i++)
        thirds += 4 * particle_is_quark(born->process.particles[i]) +
                  9 * particle_is_gluon(born->process.particles[i]);
    const node_t finite = node_add(
        p,
        loop_finite(&assembly->compiler, &born->process, assembly->momenta, &assembly->couplings,
                    assembly->inputs[WEIGHTS_MU_R2], remnants->symbols[SYMBOL_NF]),
        node_mul(p, node_fraction(p, thirds, 36), node_pow(p, node_pi(p), 2)));
    assembly_add(assembly, 0, assembly_born(assembly, &born->process),
                 node_mul(p, node_mul(p, finite, remnants->unit), luminosity));
}

/* The members whose parton in this beam is a gluon if the Born's is a quark, and the reverse. */
static multiplicities_t parents_of(const multiplicities_t *members, int beam) {
    multiplicities_t parents = {0};
    for (int own = 0; own < PDF_PARTONS; own++)
        for (int other = 0; other < PDF_PARTONS; other++)
            for (int parent = 0; parent < PDF_PARTONS; parent++)
                if ((parent == PDF_GLUON) != (own == PDF_GLUON))
                    *(beam ? &parents.of[other][parent] : &parents.of[parent][other]) +=
                        beam ? members->of[other][own] : members->of[own][other];
    return parents;
}

/* The counterterm P/eps (muR^2/muF^2)^eps leaves P log(muR^2/muF^2). */
static bool add_counterterm(remnants_t *remnants, const process_t *real, const process_t *born,
                            const multiplicities_t *members) {
    assembly_t *assembly = remnants->assembly;
    const node_t zero = node_integer(&assembly->program, 0);
    const node_t factors[] = {zero, assembly->inputs[WEIGHTS_LOG_SCALES], zero};
    laurent_t *series = generic_point_series(&remnants->point);
    if (!beams_add_counterterms(series, &remnants->point, real, born))
        return false;
    add_series(remnants, series, factors, assembly_born(assembly, born),
               node_integer(&assembly->program, 1), members);
    return true;
}

/* Both beams keep their partons, or one has a gluon for a quark or the reverse. */
static bool add_counterterms(remnants_t *remnants, const flavour_class_t *born) {
    bool ok = add_counterterm(remnants, &born->process, &born->process, &born->members);
    for (int beam = remnants->first_hadron; ok && beam < 2; beam++) {
        process_t real = born->process;
        real.particles[beam] =
            particle_from_pdg(particle_is_gluon(real.particles[beam]) ? PDG_UP : PDG_GLUON);
        const multiplicities_t parents = parents_of(&born->members, beam);
        ok = add_counterterm(remnants, &real, &born->process, &parents);
    }
    return ok;
}

/* ---- Integrated terms */

/* The norm over its value in four dimensions. NULL on failure. */
static const fmpz_mpoly_q_struct *eps_of_norm(generic_point_t *point, const source_t *source) {
    fmpz_mpoly_q_struct *norm = generic_point_function(point),
                        *plain = generic_point_function(point);
    if (!source_norm(norm, point, source))
        return NULL;
    if (!ring_substitute(plain, norm, SYMBOL_EPS, &(fmpq){0, 1}) ||
        fmpz_mpoly_q_is_zero(plain, RING)) {
        (void)FAIL_IN(point->problem, source->channel->card->norm,
                      "the norm is zero or infinite at eps = 0");
        return NULL;
    }
    fmpz_mpoly_q_div(norm, norm, plain, RING);
    return norm;
}

/* Q2 is the modulus of the sum of the three invariants. */
static void add_finite_term(fmpz_mpoly_q_t antenna, generic_point_t *point, long term,
                            configuration_t kind) {
    fmpz_mpoly_q_struct *sum = generic_point_function(point), *one = generic_point_function(point);
    static const int invariants[] = {SYMBOL_S01, SYMBOL_S02, SYMBOL_S12};
    for (int i = 0; i < 3; i++) {
        fmpz_mpoly_q_gen(one, invariants[i], RING);
        fmpz_mpoly_q_add(sum, sum, one, RING);
    }
    fmpz_mpoly_q_set_si(one, kind == INITIAL_FINAL ? -term : term, RING);
    fmpz_mpoly_q_div(one, one, sum, RING);
    fmpz_mpoly_q_add(antenna, antenna, one, RING);
}

/* The term's integral on the beams, without its reduced matrix element. A number is taken out as
 * `scale`, so that terms with the same antenna share their nodes. `born` gets the mapped flavours.
 */
static laurent_t *integral_of(node_t *scale, process_t *born, remnants_t *remnants,
                              const flavour_class_t *real, const term_t *term) {
    generic_point_t *point = &remnants->point;
    const source_t *source = &real->source;
    const leg_list_t *legs = &term->emissions[0].radiators;
    fmpz_mpoly_q_struct *antenna = generic_point_function(point),
                        *factor = generic_point_function(point),
                        *number = generic_point_function(point);
    flows_t flows;
    if (!source_antenna(antenna, point, source, term, legs) ||
        !flows_find(&flows, point, &source->relabelling.process, term, antenna) ||
        !source_coefficient(factor, point, source, term))
        return NULL;
    *born = flows.count ? flows.borns[0]
                        : process_without(&source->relabelling.process,
                                          emission_unresolved(term->emissions));
    add_finite_term(antenna, point, remnants->assembly->xsec->finite_term,
                    (configuration_t)legs->incoming);
    const laurent_t *integral =
        source_integral(point, antenna, (configuration_t)legs->incoming, term->expr);
    if (!integral)
        return NULL;
    fmpz_mpoly_q_mul(factor, factor, remnants->norm_eps, RING);
    source_divide_by_usual_eps(factor, point, born); /* the loop has that too */
    if (!ring_substitute(number, factor, SYMBOL_EPS, &(fmpq){0, 1}) ||
        fmpz_mpoly_q_is_zero(number, RING))
        fmpz_mpoly_q_one(number, RING);
    fmpz_mpoly_q_div(factor, factor, number, RING);
    *scale = convolve_coefficient(&remnants->assembly->program, number, remnants->symbols);
    laurent_t *series = generic_point_series(point);
    if (!laurent_mul(series, integral, factor)) {
        (void)FAIL_IN(point->problem, term->expr, "the coefficient has a pole at eps = 0");
        return NULL;
    }
    beams_place(series, legs->incoming, real->places[legs->legs[0]], &real->process);
    return series;
}

/* Any order of the outgoing partons gives the same integral. In that of the Born, logarithms cancel
 * against the loop's at each point. */
static event_t on_born_momenta(const assembly_t *assembly, const flavour_class_t *real,
                               const term_t *term, const process_t *born) {
    const reaction_t *reaction = &assembly->xsec->collision.reaction;
    event_t event = term->mapped;
    int next = reaction->born.count - reaction->jets;
    for (int leg = 0; leg < event.count; leg++)
        if (leg < event.incoming || !event.legs[leg].parton)
            event.legs[leg].momentum =
                assembly->momenta[real->places[set_first(event.legs[leg].origin)]];
    for (int rank = 0; rank < 3; rank++)
        for (int leg = event.incoming; leg < event.count; leg++)
            if (event.legs[leg].parton && subprocess_rank(born->particles[leg]) == rank)
                event.legs[leg].momentum = assembly->momenta[next++];
    return event;
}

/* (Q2/muR^2)^-eps = 1 - eps L + eps^2 L^2/2 */
static bool add_term(remnants_t *remnants, const flavour_class_t *real, const term_t *term) {
    assembly_t *assembly = remnants->assembly;
    program_t *p = &assembly->program;
    node_t scale = NO_NODE, norm = NO_NODE, reduced = node_integer(p, 1);
    process_t born;
    const laurent_t *series = integral_of(&scale, &born, remnants, real, term);
    if (!series)
        return false;
    const event_t event = on_born_momenta(assembly, real, term, &born);
    card_context_t context;
    assembly_context(&context, assembly, &real->source, &event);
    if (!card_context_compile(&context, &norm, real->source.channel->card->norm))
        return false;
    for (const factor_t *factor = term->factors; factor < term->factors + term->factor_count;
         factor++) {
        node_t value = NO_NODE;
        if (factor->role == FACTOR_COEFFICIENT || source_in_antenna(&real->source, factor))
            continue;
        if (!card_context_compile(&context, &value, factor_function(factor)))
            return false;
        reduced = node_apply(p, factor->divides ? OP_DIV : OP_MUL, reduced, value);
    }
    const int *parents = term->emissions[0].parents;
    const node_t q2 =
        fourvec_invariant(p, event.legs[parents[0]].momentum, event.legs[parents[1]].momentum);
    const node_t L = node_log(p, node_div(p, q2, assembly->inputs[WEIGHTS_MU_R2]));
    const node_t factors[] = {node_integer(p, 1), node_neg(p, L),
                              node_mul(p, node_fraction(p, 1, 2), node_mul(p, L, L))};
    add_series(remnants, series, factors, reduced, node_mul(p, scale, norm), &real->members);
    return true;
}

static bool add_terms(remnants_t *remnants, const flavour_class_t *real) {
    const channel_t *channel = real->source.channel;
    if (node_is_zero(
            &remnants->assembly->program,
            assembly_luminosity(remnants->assembly, &real->members, DENSITY_AT_X, DENSITY_AT_X)))
        return true;
    remnants->norm_eps = eps_of_norm(&remnants->point, &real->source);
    if (!remnants->norm_eps)
        return false;
    for (const term_t *term = channel->terms; term < channel->terms + channel->term_count; term++)
        if (!term->absent && !add_term(remnants, real, term))
            return false;
    return true;
}

bool assembly_add_virtual(assembly_t *assembly, const subprocesses_t *subprocesses) {
    const scale_choice_t R = assembly->xsec->renormalisation, F = assembly->xsec->factorisation;
    remnants_t remnants;
    remnants_init(&remnants, assembly);
    bool ok = true;
    for (size_t i = 0; ok && i < subprocesses->born_count; i++) {
        add_loop(&remnants, subprocesses->borns + i);
        ok = (R.value == F.value && R.of_q == F.of_q) ||
             add_counterterms(&remnants, subprocesses->borns + i);
    }
    for (size_t i = 0; ok && i < subprocesses->real_count; i++)
        ok = add_terms(&remnants, subprocesses->reals + i);
    generic_point_clear(&remnants.point);
    return ok;
}
