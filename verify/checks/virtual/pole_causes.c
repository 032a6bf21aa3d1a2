#include "verify/checks/virtual/pole_causes.h"

#include "core/base/memory.h"

#include <gsl/gsl_math.h>
#include <math.h>

/* What is left, as a sum of these. */
typedef struct {
    colour_fault_t colour;
    double whole;    /* times our poles */
    double constant; /* in the single pole */
    double of_scale; /* there too, times the double pole and log(mu^2) */
} pole_fault_t;

static double left_by(const pole_fault_t *fault, const residual_row_t *row, quantity_t pole) {
    double of[VARIANTS];
    for (loop_variant_t variant = VARIANT_USUAL; variant < VARIANTS; variant++)
        of[variant] = pole == DOUBLE_POLE ? row->ours[variant].pole2 : row->ours[variant].pole1;
    const double single =
        fault->constant + fault->of_scale * row->ours->pole2 * 2 * log(row->point->mu);
    return fault->whole * of[VARIANT_USUAL] + fault->colour.leading * of[VARIANT_LEADING_COLOUR] +
           fault->colour.subleading * (of[VARIANT_USUAL] - of[VARIANT_LEADING_COLOUR]) +
           fault->colour.flavours * (of[VARIANT_MORE_FLAVOURS] - of[VARIANT_USUAL]) +
           (pole == SINGLE_POLE ? single : 0);
}

static bool holds(const residual_t *residual, pole_fault_t fault) {
    /* left_by counts the part in N_F as subleading. */
    fault.colour.flavours -= fault.colour.subleading * residual->comparison->request->nf;
    for (const residual_row_t *row = residual->rows; row < residual->rows + residual->count; row++)
        for (quantity_t pole = DOUBLE_POLE; pole <= SINGLE_POLE; pole++)
            if (!residual_is(residual, row->left[pole], left_by(&fault, row, pole)))
                return false;
    return true;
}

static void note_colour(outcome_t *outcome, colour_fault_t fault, int nf) {
    const double change = fault.leading + fault.subleading;
    const char *part = fault.leading != 0 ? "colour N" : "colour 1/N and below";
    if (change == -1)
        outcome_note(outcome, "cause: the part of %s is missing", part);
    else if (change != 0)
        outcome_note(outcome, "cause: the part of %s has the factor %g", part, 1 + change);
    if (fault.flavours != 0)
        outcome_note(
            outcome,
            "cause: these are the poles for N_F = %g, not %d; if that is meant, give --nf. "
            "It counts the massless quarks alone",
            nf + fault.flavours, nf);
}

/* One colour factor is dropped, or is off by a sign or by two; and N_F may be any. */
static bool name_colour(outcome_t *outcome, colour_fault_t *found, const residual_t *residual) {
    static const double changes[] = {0, -1, -2, 1, -0.5};
    enum { FLAVOURS = PDG_TOP + 1 };
    const int nf = residual->comparison->request->nf;
    for (size_t i = 0; i < 2 * COUNT_OF(changes) * FLAVOURS; i++) {
        const double change = changes[i / FLAVOURS / 2];
        const bool leading = i / FLAVOURS % 2;
        const colour_fault_t fault = {leading ? change : 0, leading ? 0 : change,
                                      (nf + (int)i) % FLAVOURS - nf};
        if (holds(residual, (pole_fault_t){.colour = fault})) {
            *found = fault;
            note_colour(outcome, fault, nf);
            return change != 0 || fault.flavours != 0;
        }
    }
    return false;
}

static void note_factor(outcome_t *outcome, const loop_comparison_t *comparison, double ratio) {
    const blha_t *blha = comparison->request->blha;
    const double alpha_s = comparison->request->alpha_s;
    const coupling_factor_t *factor = coupling_factor_for(ratio, alpha_s, 1e-6);
    if (fabs(ratio) < 1e-12)
        outcome_note(
            outcome,
            "cause: both poles are exactly zero: the provider returns no poles unless they "
            "are asked for, in the order or with --set, or it has subtracted them%s",
            blha_has_parameter(blha, BLHA_ALPHA_S) ? "" : ", or its alpha_s is zero");
    else if (comparison_is_stripped(comparison))
        outcome_note(outcome, "cause: a factor that no way of stripping off the couplings gives");
    else if (factor)
        outcome_note(outcome,
                     "cause: the couplings are stripped off: it has %s in the place of alpha_s/(2 "
                     "pi). If that is meant, add --stripped, or order CouplingsStrippedOff",
                     factor->name);
    else if (blha_has_parameter(blha, BLHA_ALPHA_S))
        outcome_note(outcome, "cause: yours is %.9g times that, although the provider took alpha_s",
                     ratio);
    else if (ratio < 0)
        outcome_note(outcome, "cause: yours is %.9g times that", ratio);
    else
        outcome_note(
            outcome,
            "cause: a factor %.9g, which would be right for alpha_s=%.12g; the provider did "
            "not take ours through OLP_SetParameter",
            ratio, alpha_s * ratio);
}

/* Where our poles are one number, any other is a multiple of it: that shows no factor. */
static bool name_factor(outcome_t *outcome, const residual_t *residual) {
    const residual_row_t *first = residual->rows, *last = first + residual->count - 1;
    const double whole = first->ours->pole2 != 0 ? first->left[DOUBLE_POLE] / first->ours->pole2
                                                 : first->left[SINGLE_POLE] / first->ours->pole1;
    const bool supported =
        !residual_is(residual, first->ours->pole1, last->ours->pole1) || whole == -1 ||
        coupling_factor_for(1 + whole, residual->comparison->request->alpha_s, 1e-6);
    if (!supported || !holds(residual, (pole_fault_t){.whole = whole}))
        return false;
    note_factor(outcome, residual->comparison, 1 + whole);
    return true;
}

/* A factor 1 + c eps in front moves the single pole by c times the double pole. */
static bool name_prefactor(outcome_t *outcome, const residual_t *residual) {
    const struct {
        const char *what;
        double c;
    } prefactors[] = {
        {"(4 pi)^eps/Gamma(1 - eps) is expanded into the poles; the accords keep it in front",
         log(4 * M_PI) - M_EULER},
        {"(4 pi)^eps is expanded into the poles; the accords keep it in front", log(4 * M_PI)},
        {"1/Gamma(1 - eps) is expanded into the poles; the accords keep it in front", -M_EULER},
        {"a factor 1 - eps, as of a Born in d dimensions, is expanded into the poles", -1}};
    for (size_t i = 0; i < COUNT_OF(prefactors); i++) {
        if (holds(residual,
                  (pole_fault_t){.constant = prefactors[i].c * residual->rows->ours->pole2})) {
            outcome_note(outcome, "cause: %s", prefactors[i].what);
            return true;
        }
    }
    return false;
}

static bool name_renormalisation(outcome_t *outcome, const residual_t *residual) {
    const int power = residual->comparison->born->strong;
    const double counterterm = -power * residual->rows->ours->beta0;
    for (int sign = -1; power && sign <= 1; sign += 2) {
        if (holds(residual, (pole_fault_t){.constant = sign * counterterm})) {
            outcome_note(outcome, "cause: %s: the counterterm of alpha_s^%d is -%d beta0/eps",
                         sign < 0 ? "it is not renormalised" : "it is renormalised twice", power,
                         power);
            return true;
        }
    }
    return false;
}

static bool name_scale(outcome_t *outcome, const residual_t *residual) {
    const residual_row_t *first = residual->rows;
    const double pole2 = first->ours->pole2;
    const double fixed = first->left[SINGLE_POLE] + pole2 * 2 * log(first->point->mu);
    if (pole2 == 0)
        return false;
    if (holds(residual, (pole_fault_t){.of_scale = -0.5}))
        outcome_note(outcome, "cause: the scale is taken for mu^2; the accords pass mu");
    else if (holds(residual, (pole_fault_t){.of_scale = 1}))
        outcome_note(outcome, "cause: the scale is squared twice");
    else if (holds(residual, (pole_fault_t){.constant = fixed, .of_scale = -1}))
        outcome_note(outcome, "cause: the poles ignore the scale, and are those for mu = %.9g",
                     exp(fixed / pole2 / 2));
    else
        return false;
    return true;
}

/* Two causes can give the same numbers, so none shuts out another. */
bool pole_causes_name(outcome_t *outcome, colour_fault_t *colour, const residual_t *residual) {
    if (holds(residual, (pole_fault_t){0}))
        return false;
    bool found = name_colour(outcome, colour, residual);
    found |= name_factor(outcome, residual);
    found |= name_prefactor(outcome, residual);
    found |= name_renormalisation(outcome, residual);
    return name_scale(outcome, residual) || found;
}
