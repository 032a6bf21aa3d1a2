/* The cuts, the moment and the histograms of a cross section. */
#ifndef CORE_PHYSICS_COLLIDER_ANALYSIS_H
#define CORE_PHYSICS_COLLIDER_ANALYSIS_H

#include "core/physics/collider/collision.h"
#include "core/physics/collider/measurables.h"

enum { MAX_CUTS = 16, MAX_HISTOGRAMS = 16, MAX_HISTOGRAM_BINS = 200, NO_BIN = -1 };

typedef struct {
    const measurable_t *of;
    bounds_t bounds; /* both count as inside */
} cut_t;

typedef struct {
    const measurable_t *of;
    int first, count; /* its bins, among those of all histograms */
    double edges[MAX_HISTOGRAM_BINS + 1];
} histogram_t;

typedef struct {
    jet_definition_t jets; /* none are made if ptmin is 0; else the reaction's are required */
    double lepton_ptmin, missing_ptmin;
    double lepton_coth; /* 1/tanh of the largest |eta|, which spares a logarithm; or 0 */
    cut_t cuts[MAX_CUTS];
    histogram_t histograms[MAX_HISTOGRAMS];
    int cut_count, histogram_count, bin_count;
    const measurable_t *moment; /* or NULL */
    int power;
} analysis_t;

/* An event's weight: 0 if it is cut, and else 1 or the moment's. Then `bins` gets its bin in each
 * histogram. This fills in the jets of `state`. */
double analysis_weigh(short bins[MAX_HISTOGRAMS], const analysis_t *analysis, final_state_t *state);

/* Whether anything that it cuts on or measures has this trait. */
bool analysis_has(const analysis_t *analysis, measurable_trait_t trait);

/* The largest lower cut on something with this trait, or 0. */
double analysis_lower_cut(const analysis_t *analysis, measurable_trait_t trait);

#endif
