#include "core/physics/collider/analysis.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_pow_int.h>

static bool leptons_pass(const analysis_t *analysis, const final_state_t *state) {
    momentum_t missing = {{0}};
    for (int i = 0; i < state->colourless_count; i++) {
        const momentum_t l = state->colourless[i];
        if (state->reaction->born.particles[REACTION_COLOURLESS + i]->charge == 0)
            missing = momentum_mix(1, missing, 1, l);
        else if (momentum_pt2(l) < analysis->lepton_ptmin * analysis->lepton_ptmin ||
                 fabs(l.c[3]) * analysis->lepton_coth > l.c[0])
            return false;
    }
    return momentum_pt2(missing) >= analysis->missing_ptmin * analysis->missing_ptmin;
}

static short bin_of(const histogram_t *histogram, double value) {
    if (!(value >= histogram->edges[0] && value < histogram->edges[histogram->count]))
        return NO_BIN;
    return (short)(histogram->first +
                   (int)gsl_interp_bsearch(histogram->edges, value, 0, (size_t)histogram->count));
}

double analysis_weigh(short bins[MAX_HISTOGRAMS], const analysis_t *analysis,
                      final_state_t *state) {
    if (state->colourless_count == 2 && !leptons_pass(analysis, state))
        return 0;
    if (analysis->jets.ptmin > 0) {
        state->jet_count =
            clustering_jets(state->jets, &analysis->jets, state->partons, state->parton_count);
        if (state->jet_count < state->reaction->jets)
            return 0;
    }

    for (const cut_t *cut = analysis->cuts; cut < analysis->cuts + analysis->cut_count; cut++) {
        const double value = cut->of->of(state);
        if (!(value >= cut->bounds.low && value <= cut->bounds.high))
            return 0;
    }
    for (int i = 0; i < analysis->histogram_count; i++)
        bins[i] = bin_of(analysis->histograms + i, analysis->histograms[i].of->of(state));
    const double value = analysis->moment ? analysis->moment->of(state) : 1;
    return isnan(value) ? 0 : gsl_pow_int(value, analysis->power);
}

bool analysis_has(const analysis_t *analysis, measurable_trait_t trait) {
    unsigned traits = analysis->moment ? analysis->moment->traits : 0;
    for (int i = 0; i < analysis->cut_count; i++)
        traits |= analysis->cuts[i].of->traits;
    for (int i = 0; i < analysis->histogram_count; i++)
        traits |= analysis->histograms[i].of->traits;
    return traits & trait;
}

double analysis_lower_cut(const analysis_t *analysis, measurable_trait_t trait) {
    double most = 0;
    for (const cut_t *cut = analysis->cuts; cut < analysis->cuts + analysis->cut_count; cut++)
        if (cut->of->traits & trait)
            most = fmax(most, cut->bounds.low);
    return most;
}
