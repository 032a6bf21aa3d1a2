#include "core/physics/collider/measurables.h"

#include "core/base/memory.h"

static momentum_t sum_of(const momentum_t *p, int count) {
    momentum_t sum = {{0}};
    for (int i = 0; i < count; i++)
        sum = momentum_mix(1, sum, 1, p[i]);
    return sum;
}

static double pt_of(momentum_t p) {
    return sqrt(momentum_pt2(p));
}

/* ---- Jets */

static double jet_count(const final_state_t *state) {
    return state->jet_count;
}

static double jet_pt(const final_state_t *state) {
    return state->jet_count ? pt_of(state->jets[0]) : NAN;
}

static double second_jet_pt(const final_state_t *state) {
    return state->jet_count > 1 ? pt_of(state->jets[1]) : NAN;
}

static double jet_rapidity(const final_state_t *state) {
    return state->jet_count ? momentum_rapidity(state->jets[0]) : NAN;
}

static double jet_ht(const final_state_t *state) {
    double sum = 0;
    for (int i = 0; i < state->jet_count; i++)
        sum += pt_of(state->jets[i]);
    return sum;
}

static double dijet_mass(const final_state_t *state) {
    if (state->jet_count < 2)
        return NAN;
    const momentum_t pair = sum_of(state->jets, 2);
    return sqrt(momentum_dot(pair, pair));
}

/* ---- The boson and its leptons */

static double virtuality(const final_state_t *state) {
    return state->q2;
}

static double boson_mass(const final_state_t *state) {
    return sqrt(state->q2);
}

static double boson_pt(const final_state_t *state) {
    return pt_of(sum_of(state->colourless, state->colourless_count));
}

static double boson_rapidity(const final_state_t *state) {
    return momentum_rapidity(sum_of(state->colourless, state->colourless_count));
}

/* The first that has a charge, if one has. */
static momentum_t lepton_of(const final_state_t *state) {
    return state->colourless[state->reaction->born.particles[REACTION_COLOURLESS]->charge == 0];
}

static double lepton_pt(const final_state_t *state) {
    return pt_of(lepton_of(state));
}

static double lepton_eta(const final_state_t *state) {
    return momentum_rapidity(lepton_of(state));
}

static double transverse_mass(const final_state_t *state) {
    const momentum_t *l = state->colourless;
    const double sum = pt_of(l[0]) + pt_of(l[1]);
    return sqrt(fmax(0, sum * sum - momentum_pt2(sum_of(l, 2))));
}

/* ---- Event shapes of the current hemisphere, in units of Q */

static momentum_t current_momentum(const final_state_t *state) {
    momentum_t sum = {{0}};
    for (int i = 0; i < state->parton_count; i++)
        sum = momentum_mix(1, sum, state->partons[i].c[3] < 0, state->partons[i]);
    return sum;
}

static double current_tau(const final_state_t *state) {
    return 1 + 2 * current_momentum(state).c[3] / sqrt(state->q2);
}

static double current_mass(const final_state_t *state) {
    const momentum_t sum = current_momentum(state);
    return fmax(0, momentum_dot(sum, sum) / state->q2);
}

static double current_broadening(const final_state_t *state) {
    double sum = 0;
    for (int i = 0; i < state->parton_count; i++)
        sum += state->partons[i].c[3] < 0 ? pt_of(state->partons[i]) : 0;
    return sum / sqrt(state->q2);
}

/* ---- Event shapes in e+ e- */

/* With at most four partons, a hemisphere has one or two. */
static double one_minus_thrust(const final_state_t *state) {
    double most = 0;
    for (int j = 0; j < state->parton_count; j++)
        for (int i = 0; i <= j; i++) {
            const momentum_t p = momentum_mix(i < j, state->partons[i], 1, state->partons[j]);
            most = fmax(most, momentum_pt2(p) + p.c[3] * p.c[3]);
        }
    return fmax(0, 1 - 2 * sqrt(most / state->q2));
}

/* 3 sum E_i E_j sin^2(theta)/Q2 over pairs */
static double c_parameter(const final_state_t *state) {
    double sum = 0;
    for (int j = 0; j < state->parton_count; j++)
        for (int i = 0; i < j; i++) {
            const momentum_t a = state->partons[i], b = state->partons[j];
            const double dot = momentum_dot(a, b);
            sum += dot * (2 - dot / (a.c[0] * b.c[0]));
        }
    return fmax(0, 3 * sum / state->q2);
}

static double durham_y23(const final_state_t *state) {
    return clustering_y23(state->partons, state->parton_count);
}

enum { WITH_BEAM_JETS = COLLIDER_HADRONS | COLLIDER_DIS };

static const measurable_t measurables[] = {
    {"njets", WITH_BEAM_JETS, MEASURES_JETS, jet_count},
    {"ptj", WITH_BEAM_JETS, MEASURES_JETS, jet_pt},
    {"ptj2", WITH_BEAM_JETS, MEASURES_JETS, second_jet_pt},
    {"yj", WITH_BEAM_JETS, MEASURES_JETS | MEASURES_DIRECTION, jet_rapidity},
    {"ht", WITH_BEAM_JETS, MEASURES_JETS, jet_ht},
    {"mjj", WITH_BEAM_JETS, MEASURES_JETS, dijet_mass},
    {"ptv", COLLIDER_HADRONS, MEASURES_RADIATION, boson_pt},
    {"yv", COLLIDER_HADRONS, MEASURES_DIRECTION, boson_rapidity},
    {"mll", COLLIDER_HADRONS, MEASURES_LEPTONS, boson_mass},
    {"mt", COLLIDER_HADRONS, MEASURES_LEPTONS, transverse_mass},
    {"ptl", COLLIDER_HADRONS, MEASURES_LEPTONS, lepton_pt},
    {"etal", COLLIDER_HADRONS, MEASURES_LEPTONS | MEASURES_DIRECTION, lepton_eta},
    {"Q2", COLLIDER_DIS, 0, virtuality},
    {"tau", COLLIDER_DIS, MEASURES_RADIATION, current_tau},
    {"rho", COLLIDER_DIS, MEASURES_RADIATION, current_mass},
    {"broadening", COLLIDER_DIS, MEASURES_RADIATION, current_broadening},
    {"tau", COLLIDER_LEPTONS, MEASURES_RADIATION, one_minus_thrust},
    {"C", COLLIDER_LEPTONS, MEASURES_RADIATION, c_parameter},
    {"y23", COLLIDER_LEPTONS, MEASURES_RADIATION, durham_y23},
};

const measurable_t *measurable_find(const reaction_t *reaction, const char *name,
                                    problem_t *problem) {
    text_t known = {0};
    const measurable_t *found = NULL;
    for (const measurable_t *m = measurables; m < measurables + COUNT_OF(measurables); m++) {
        if (!(m->colliders & reaction->collider) ||
            (m->traits & MEASURES_LEPTONS && !reaction_has_lepton_pair(reaction)))
            continue;
        text_append(&known, " %s", m->name);
        found = text_equal(m->name, name) ? m : found;
    }
    if (!found)
        problem_set(problem, "this process has no observable '%.40s'; it has%s", name, known.data);
    free(known.data);
    return found;
}
