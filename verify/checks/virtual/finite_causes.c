/* The faults that are common in a finite part, and in its dependence on the scale. */
#include "verify/checks/virtual/residual.h"

#include "core/base/memory.h"
#include "core/physics/process/qcd.h"

#include <gsl/gsl_math.h>
#include <math.h>

/* A convention, and what it adds to the finite part. */
typedef struct {
    const char *what;
    double shift;
} convention_t;

/* Ours comes first in each list. */
static void name_conventions(outcome_t *outcome, const residual_t *residual, double left) {
    const loop_comparison_t *comparison = residual->comparison;
    const loop_terms_t *ours = residual->rows->ours;
    const bool dred = comparison->request->scheme == SCHEME_DRED;
    const double to_dred = dred ? 0 : ours->dred_shift;
    const convention_t schemes[] = {
        {NULL, 0},
        {dred ? "it is in CDR or 't Hooft-Veltman, not dimensional reduction; if that is meant, "
                "give --scheme cdr"
              : "it is in dimensional reduction (DRED), not CDR; if that is meant, give --scheme "
                "dred",
         dred ? -ours->dred_shift : ours->dred_shift},
        {"it is in dimensional reduction (DRED), with alpha_s in DR-bar too; add CA/6 for each "
         "power of alpha_s in the Born, which makes that MS-bar, and give --scheme dred",
         to_dred - comparison->born->strong * CA / 6}};
    const convention_t prefactors[] = {
        {NULL, 0},
        {"it has exp(-eps gamma) in front, where the accords have 1/Gamma(1 - eps)",
         -M_PI * M_PI / 12 * ours->pole2},
        {"it has Gamma(1 + eps) in front, where the accords have 1/Gamma(1 - eps)",
         -M_PI * M_PI / 6 * ours->pole2}};
    const convention_t couplings[] = {
        {NULL, 0},
        {"it lacks the correction 5 CA - 3 CF to the Higgs boson's coupling to gluons",
         3 * CF - 5 * CA}};
    const size_t coupling_count = tree_order(comparison->request->born).heavy_top ? 2 : 1;
    for (size_t i = 0; i < COUNT_OF(schemes) * COUNT_OF(prefactors) * coupling_count; i++) {
        const convention_t chosen[] = {schemes[i % COUNT_OF(schemes)],
                                       prefactors[i / COUNT_OF(schemes) % COUNT_OF(prefactors)],
                                       couplings[i / COUNT_OF(schemes) / COUNT_OF(prefactors)]};
        if (!residual_is(residual, left, chosen[0].shift + chosen[1].shift + chosen[2].shift))
            continue;
        for (size_t c = 0; c < COUNT_OF(chosen); c++)
            if (chosen[c].what)
                outcome_note(outcome, "cause: %s", chosen[c].what);
        return;
    }
}

/* What is left, over the change of log(mu^2) if it is that of the scale. */
static double rate_of(const residual_row_t *row, quantity_t quantity) {
    return row->left[quantity] /
           (quantity == SCALE_DEPENDENCE ? 2 * log(row->point->other_mu / row->point->mu) : 1);
}

static bool is_constant(const residual_t *residual, quantity_t quantity) {
    for (size_t k = 0; k < residual->count; k++)
        if (!residual_is(residual, rate_of(residual->rows + k, quantity),
                         rate_of(residual->rows, quantity)))
            return false;
    return residual->count > 1;
}

int residual_explain_finite(outcome_t *outcome, const residual_t *residual) {
    if (!is_constant(residual, FINITE_PART)) {
        outcome_note(outcome, "what is left is no constant, so it is no change of scheme");
        return UNEXPLAINED;
    }
    const double left = residual->rows->left[FINITE_PART];
    name_conventions(outcome, residual, left);
    outcome_note(outcome,
                 "left at eps^0: %.6g = %.6g CF = %.6g CA = %.6g pi^2, in units of alpha_s/(2 pi) "
                 "times the Born",
                 left, left / CF, left / CA, left / (M_PI * M_PI));
    return 1;
}

static void name_running(outcome_t *outcome, const residual_t *residual, double left) {
    const loop_terms_t *ours = residual->rows->ours;
    const int power = residual->comparison->born->strong, nf = residual->comparison->request->nf;
    const double each = ours[VARIANT_MORE_FLAVOURS].beta0 - ours->beta0;
    const double theirs = round(power + left / ours->beta0);
    if (theirs == 0 && residual_is(residual, left, -power * ours->beta0))
        outcome_note(outcome, "cause: it lacks the logarithm of the renormalisation of alpha_s^%d",
                     power);
    else if (theirs > 0 && residual_is(residual, left, (theirs - power) * ours->beta0))
        outcome_note(outcome,
                     "cause: it is renormalised for a Born with alpha_s^%g, not alpha_s^%d", theirs,
                     power);
    for (int flavours = 0; flavours <= PDG_TOP; flavours++)
        if (residual_is(residual, left, power * (flavours - nf) * each))
            outcome_note(
                outcome,
                "cause: its alpha_s runs with %d flavours, not %d; heavy ones must decouple",
                flavours, nf);
}

static bool ignores_scale(const loop_comparison_t *comparison) {
    for (size_t k = 0; k < comparison->count; k++)
        if (comparison->readings[SCALE_DEPENDENCE][k].theirs != 0)
            return false;
    return true;
}

int residual_explain_scale(outcome_t *outcome, const residual_t *residual) {
    outcome_note(outcome,
                 "that is the change of the finite part between two scales, at fixed alpha_s");
    if (ignores_scale(residual->comparison))
        outcome_note(outcome, "cause: the finite part does not depend on the scale");
    if (!is_constant(residual, SCALE_DEPENDENCE))
        return UNEXPLAINED;
    const double left = rate_of(residual->rows, SCALE_DEPENDENCE);
    name_running(outcome, residual, left);
    outcome_note(outcome,
                 "left at eps^0, log(mu^2): %.6g, in units of alpha_s/(2 pi) times the Born", left);
    return 1;
}
