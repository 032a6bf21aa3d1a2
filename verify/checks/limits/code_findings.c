#include "verify/checks/limits/findings.h"

#include "verify/report/report.h"

#include <math.h>

enum { SLOPE_FROM = 7, SLOPE_TO = 13 };

/* The power of lambda, part of the way down, where neither the next power nor round-off matters. */
static json_t *power_of(const double *values, const ladder_shape_t *shape) {
    const double power =
        log(values[SLOPE_TO] / values[SLOPE_FROM]) / ((SLOPE_TO - SLOPE_FROM) * log(shape->ratio));
    return report_number(round(10 * power) / 10 + 0.0);
}

static json_t *approach_of(const code_result_t *result) {
    json_t *steps = json_array();
    for (int k = 0; k < LADDER_STEPS; k++)
        if (result->example.reading.usable[k])
            plots_add_step(steps, log10(ladder_lambda(&result->shape, k)),
                           log10(result->example.real[k]), log10(result->example.remainder[k]));
    return steps;
}

static void add_measurements(outcome_t *outcome, const code_result_t *result,
                             const settings_t *settings) {
    const example_t *example = &result->example;
    outcome_field(outcome, "real_power", power_of(example->real, &result->shape));
    outcome_field(outcome, "remainder_power", power_of(example->remainder, &result->shape));
    if (example->reading.singular && example->finding.kind != FINDING_GROWS) {
        outcome_field(outcome, "log10_mismatch", report_number(log10(result->left)));
        outcome_field(outcome, "log10_error", report_number(log10(result->error)));
    }
    if (settings->steps)
        outcome_field(outcome, "approach", approach_of(result));
    if (settings->spikes && example->reading.singular)
        plots_add_spikes(outcome, result->spikes);
}

void code_findings_report(outcome_t *outcome, const code_result_t *result, const process_t *process,
                          const settings_t *settings) {
    outcome->skipped = result->wording.skipped;
    outcome->verdict = result->verdict;
    outcome->evidence = EVIDENCE_NUMERICAL;
    code_describe(&outcome->summary, &outcome->notes, result);
    if (result->shown.has_momenta)
        outcome_note_momenta(outcome, process, result->shown.momenta);
    if (*result->wording.summary)
        return;
    if (result->oddities.jumps.count)
        outcome_field(outcome, "jumps", json_integer(result->oddities.jumps.count));
    outcome_field(outcome, "threshold", json_integer(-lround(result->shape.power)));
    outcome_field(outcome, "points", json_integer(result->points));
    outcome_field(outcome, "averaged", json_boolean(result->averaged));
    if (result->example.reading.scale > 0)
        add_measurements(outcome, result, settings);
}
