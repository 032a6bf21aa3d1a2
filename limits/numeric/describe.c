/* A result in words. */
#include "limits/numeric/code.h"

#include <math.h>

static long compared(const code_result_t *result) {
    return result->points - result->empty;
}

static bool is_constant(const code_result_t *result) {
    return result->most_excess - result->least_excess <= 1e-2 * fabs(result->most_excess);
}

static void append_ratio(text_t *text, double excess) {
    if (fabs(excess) < 1e-3)
        text_append(text, "1 %c %.1e", excess < 0 ? '-' : '+', fabs(excess));
    else
        text_append(text, "%.6g", 1 + excess);
}

static void describe_difference(text_t *summary, text_t *notes, const code_result_t *result) {
    const finding_t *finding = &result->example.finding;
    if (finding->kind == FINDING_GROWS) {
        text_append(summary, "real - subtraction diverges like lambda^-%.1f",
                    result->shape.power + finding->growth);
        if (finding->harmonic == HARMONIC_ALL)
            text_append(notes, "the average over the azimuth hides this power divergence, but no "
                               "Monte Carlo can integrate it\n");
    } else if (finding->harmonic != HARMONIC_MEAN) {
        text_append(summary, "a term in cos(%sphi) is left, %.1e of the singularity",
                    finding->harmonic == HARMONIC_SECOND ? "2 " : "", result->left);
        text_append(notes, "the average over the azimuth cancels, but not each azimuth: check the "
                           "spin correlations, and the frame that the azimuth is taken in\n");
    } else {
        text_append(summary, "subtraction/real -> ");
        append_ratio(summary, result->least_excess);
        if (!is_constant(result)) {
            text_append(summary, " to ");
            append_ratio(summary, result->most_excess);
        }
        if (result->left < 1e-7 && is_constant(result))
            text_append(notes, "a constant in single precision, such as 4./3. in Fortran, is off "
                               "by this much; a larger tolerance accepts it\n");
    }
    text_append(summary, " at %ld of %ld points", result->counts.differed, compared(result));
}

static void describe_lone(text_t *summary, text_t *notes, const code_result_t *result) {
    const bool real = result->example.reading.lone == SIDE_REAL;
    text_append(summary, "only the %s is singular, at %ld of %ld points",
                real ? "real part" : "subtraction", result->counts.lone, compared(result));
    if (result->reason == REASON_ONE_SIDED)
        text_append(notes,
                    "it cancels at the others: if the %s has cuts, give both sides the "
                    "same; if it has none, it is wrong there\n",
                    real ? "subtraction" : "real part");
    else
        text_append(notes, real ? "a term is missing, or cuts remove every point\n"
                                : "a term brings a singularity of its own\n");
}

static const char *side_name(side_t side) {
    return side == SIDE_REAL ? "real part" : "subtraction";
}

static void describe_pass(text_t *summary, text_t *notes, const code_result_t *result) {
    if (result->example.reading.singular)
        text_append(summary, "subtraction/real -> 1 within %.0e",
                    fmax(result->left + result->error, 1e-32));
    else
        text_append(summary, "neither side is singular");
    if (result->averaged && result->example.reading.singular)
        text_append(summary, ", averaged over the azimuth");
    if (2 * result->cut_on_one_side > compared(result))
        text_append(summary, ", above a cut-off that one side lacks");
    if (result->counts.lone)
        text_append(summary, " (cuts on one side alone remove %ld points)", result->counts.lone);
    const oddity_t *deep = &result->oddities.deep_not_finite;
    if (deep->count) {
        text_append(summary, ", above NaN that no integrator meets");
        text_append(notes,
                    "the %s is not finite from an invariant of about %.0e s down, where no "
                    "integrator goes\n",
                    side_name(deep->side), deep->smallest);
    }
    if (result->counts.cancelled < result->points)
        text_append(notes,
                    "%ld of %ld points decide it; %ld are zero on both sides, and round-off "
                    "hides %ld\n",
                    result->counts.cancelled, result->points, result->empty,
                    result->counts.undecided);
}

static void describe_noise(text_t *summary, text_t *notes, const code_result_t *result) {
    if (result->error < 1)
        text_append(summary, "noise hides the answer: the limit is known only to %.0e",
                    result->left + result->error);
    else
        text_append(summary, "the values do not settle, so the limit is not known");
    text_append(notes, "round-off, or a technical cut-off, sets in before the limit can be "
                       "extrapolated: lower the cut-off, use quadruple precision, or accept a "
                       "larger tolerance\n");
}

static void describe_doubt(text_t *summary, text_t *notes, const code_result_t *result) {
    const oddity_t *shown = &result->shown;
    if (result->reason == REASON_NOT_FINITE) {
        text_append(
            summary,
            "NaN or infinity in %ld values, the first of the %s at an invariant of about %.0e s",
            shown->count, side_name(shown->side), shown->smallest);
        text_append(notes, "check that the code is set up, and the order of the momenta; below a "
                           "technical cut-off, give zero on both sides\n");
    } else if (result->reason == REASON_JUMPS) {
        text_append(summary, "%ld values jump; in the first, the %s is ", shown->count,
                    side_name(shown->side));
        append_ratio(summary, shown->factor - 1);
        text_append(summary, " times what its neighbours foretell");
        text_append(notes,
                    "look for a branch that round-off picks, an unset variable, or a cache\n");
    } else if (result->reason == REASON_CHANGES) {
        text_append(summary, "it cancels at first, but not deeper in the limit");
        text_append(notes, "a technical cut-off on some terms alone does this, and so does a "
                           "wrong branch for small invariants\n");
    } else if (result->reason == REASON_NO_JET_FUNCTION) {
        text_append(summary, "it does not cancel, but the subtraction has no jet function");
        text_append(notes, "terms whose Born is singular spoil the sum even if each is right: cut "
                           "on each term's mapped momenta, or return the terms one by one\n");
    } else {
        text_append(summary, "nothing to compare: both sides are zero at %ld of %ld points",
                    result->empty, result->points);
        text_append(notes, "cuts may remove them all: choose an energy that passes; and a function "
                           "must store its value, not return it\n");
    }
}

void code_describe(text_t *summary, text_t *notes, const code_result_t *result) {
    if (*result->wording.summary) {
        text_append(summary, "%s", result->wording.summary);
        if (*result->wording.note)
            text_append(notes, "%s\n", result->wording.note);
        return;
    }
    switch (result->reason) {
    case REASON_CANCELS:
        describe_pass(summary, notes, result);
        return;
    case REASON_OUTLIERS:
        text_append(notes, "too few points differ to be sure; try more points\n");
        describe_difference(summary, notes, result);
        break;
    case REASON_DIFFERS:
        describe_difference(summary, notes, result);
        break;
    case REASON_MISSING:
    case REASON_ONE_SIDED:
        describe_lone(summary, notes, result);
        break;
    case REASON_NOISE:
        describe_noise(summary, notes, result);
        break;
    default:
        describe_doubt(summary, notes, result);
    }
}
