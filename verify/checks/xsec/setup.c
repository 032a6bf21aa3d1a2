#include "verify/checks/xsec/setup.h"

#include "core/physics/momenta/element.h"

/* In units of the resonance's. The spectrum goes like q2 dq2, so 1e-12 of it lies below. */
static const double LEAST_MASS = 1e-3;

bool xsec_init(xsec_t *xsec, const suite_t *suite, const char *process, problem_t *problem) {
    *xsec = (xsec_t){
        .suite = suite,
        .collision = {.q2 = {0, INFINITY}, .x = {0, 1}, .y = {0, 1}},
        .analysis = {.jets = {JETS_ANTI_KT, .radius = 0.4, .ymax = INFINITY}},
        .renormalisation = {1, true},
        .factorisation = {1, true},
        .cutoff = 1e-12,
        .parts = (1U << XSEC_PARTS) - 1,
    };
    return reaction_parse(&xsec->collision.reaction, process, problem);
}

void xsec_clear(xsec_t *xsec) {
    program_clear(&xsec->numbers);
}

static bool derive_couplings(xsec_t *xsec, program_t *exact, const assignments_t *given,
                             problem_t *problem) {
    const reaction_t *reaction = &xsec->collision.reaction;
    compiler_t compiler = {.program = exact, .formulas = xsec->suite->formulas, .problem = problem};
    couplings_t *couplings = &xsec->couplings;
    parameters_t parameters;
    for (size_t i = 0; i < given->count; i++)
        for (int pdg = PDG_DOWN; pdg <= PDG_TAU; pdg++)
            if (pdg != PDG_TOP && mass_name(pdg) &&
                text_equal(mass_name(pdg), given->variables[i].name))
                return FAIL(problem,
                            "a cross section has massless quarks and leptons; leave out %s",
                            mass_name(pdg));
    if (!element_parameters(&parameters, exact, given, problem) ||
        !couplings_derive(couplings, &compiler, &parameters))
        return false;
    if (parameters.given[PARAMETER_ALPHA_S] != NO_NODE && xsec->pdf && xsec->pdf->alpha_s)
        return FAIL(problem, "the densities bring their own alpha_s, so leave out alpha_s=, also "
                             "from a param_card.dat");
    xsec->alpha_s = couplings_number(exact, couplings->strong) / (4 * M_PI);
    *couplings = couplings_for_process(&compiler, couplings, &reaction->born);
    couplings->strong = node_integer(exact, 1);
    if (reaction->without_z)
        couplings->z = node_integer(exact, 0);
    if (reaction->without_photon)
        couplings->photon = node_integer(exact, 0);
    return !compiler.failed &&
           (couplings_round(couplings, &xsec->numbers, exact) ||
            FAIL(problem, "these parameters give a coupling or a mass that is not finite"));
}

static bool place_boson(xsec_t *xsec, problem_t *problem) {
    collision_t *collision = &xsec->collision;
    const reaction_t *reaction = &collision->reaction;
    const bool charged = reaction_charge(reaction) != 0, photon = reaction_has_photon(reaction);
    bounds_t *q2 = &collision->q2;
    collision->mass =
        couplings_number(&xsec->numbers, charged ? xsec->couplings.MW : xsec->couplings.MZ);
    collision->width =
        couplings_number(&xsec->numbers, charged ? xsec->couplings.WW : xsec->couplings.WZ);
    if (!reaction_has_lepton_pair(reaction)) {
        if (!photon)
            q2->low = q2->high = collision->mass * collision->mass;
        if (q2->low != q2->high || q2->low == 0)
            return FAIL(problem, "give the a* one squared mass above 0, as in --Q2 8100; for a "
                                 "range, let it decay to leptons");
    } else if (collision->width == 0) {
        return FAIL(problem, "with no width the cross section is infinite; leave the boson stable, "
                             "or give it a width");
    } else if (photon && q2->low == 0) {
        return FAIL(problem, "the cross section is infinite, as the photon has a pole at zero "
                             "mass; give a range such as --mll 66:116");
    } else if (q2->low == q2->high) {
        return FAIL(problem, "--mll takes a range, such as 66:116");
    } else if (q2->low == 0) {
        q2->low = pow(LEAST_MASS, 2) * fmin(q2->high, pow(collision->mass, 2));
    }
    q2->high = fmin(q2->high, collision->energy * collision->energy);
    return q2->low < collision->energy * collision->energy ||
           FAIL(problem, "--energy %g is too low for a mass of %g", collision->energy,
                sqrt(q2->low));
}

static bool place_dis(collision_t *collision, problem_t *problem) {
    const double s = collision->energy * collision->energy;
    const bounds_t x = collision->x, y = collision->y, q2 = collision->q2;
    const double least = s * x.low * y.low, most = s * x.high * y.high;
    if (fmax(q2.low, least) == 0)
        return FAIL(problem,
                    "DIS needs a lower end for Q2, where a photon's cross section is infinite and "
                    "partons have no meaning; give --Q2 400 or --Q2 100:1000");
    if (y.low == y.high)
        return FAIL(problem, "--y takes a range, such as 0.2:0.7; fix --x and --Q2 instead");
    return (q2.low < most && q2.high > least && x.low < 1) ||
           FAIL(problem,
                "these ranges leave no phase space: x must be below 1, and y = Q2/(x s) within "
                "%g:%g",
                y.low, y.high);
}

static bool jets_are_defined(const xsec_t *xsec, problem_t *problem) {
    const reaction_t *reaction = &xsec->collision.reaction;
    const jet_definition_t *jets = &xsec->analysis.jets;
    const bool used = analysis_has(&xsec->analysis, MEASURES_JETS) || isfinite(jets->ymax);
    if (reaction->collider == COLLIDER_DIS && !reaction_order(reaction) &&
        (used || jets->ptmin > 0))
        return FAIL(
            problem,
            "the one jet of inclusive DIS has no pT in the Breit frame; for jets, write j j");
    if (used && jets->ptmin == 0)
        return FAIL(problem, "jets of any softness are not infrared safe; give --ptmin above 0");
    return jets->ptmin == 0 || jets->radius > 0 ||
           FAIL(problem, "with --radius 0 collinear partons are never merged, and the cross "
                         "section is infinite; give a radius such as 0.4");
}

static bool radiation_is_resolved(xsec_t *xsec, problem_t *problem) {
    const analysis_t *analysis = &xsec->analysis;
    collision_t *collision = &xsec->collision;
    const collider_t collider = collision->reaction.collider;
    const double cut = fmax(analysis->jets.ptmin, analysis_lower_cut(analysis, MEASURES_RADIATION));
    collision->pt_is_cut = cut > 0;
    collision->pt = cut > 0 ? cut : sqrt(collision->q2.low) / 2;
    if (!reaction_order(&collision->reaction) || cut > 0 ||
        (analysis->moment && analysis->moment->traits & MEASURES_RADIATION))
        return true;
    return FAIL(problem,
                "the cross section is infinite, as nothing keeps the last jet from being soft or "
                "collinear; give %s",
                collider == COLLIDER_HADRONS ? "--ptmin 30 or --cut ptv=30:"
                : collider == COLLIDER_DIS   ? "--ptmin 5, --cut tau=0.1: or --moment tau"
                                             : "--ycut 0.01, --cut tau=0.05: or --moment tau");
}

bool xsec_complete(xsec_t *xsec, const assignments_t *parameters, problem_t *problem) {
    const collider_t collider = xsec->collision.reaction.collider;
    if (xsec->collision.energy == 0)
        return FAIL(problem, "give the centre-of-mass energy in GeV, as in --energy 13000");
    if ((collider == COLLIDER_LEPTONS) == (xsec->pdf != NULL))
        return FAIL(problem, xsec->pdf
                                 ? "--pdf is for processes with a hadron"
                                 : "give the parton densities: --pdf toy, or --pdf LIB:SYMBOL");
    xsec->relative = xsec->analysis.moment && collider != COLLIDER_HADRONS;
    program_t exact = {0};
    const bool derived = derive_couplings(xsec, &exact, parameters, problem);
    program_clear(&exact);
    return derived && (collider != COLLIDER_HADRONS || place_boson(xsec, problem)) &&
           (collider != COLLIDER_DIS || place_dis(&xsec->collision, problem)) &&
           jets_are_defined(xsec, problem) && radiation_is_resolved(xsec, problem);
}
