#include "verify/checks/code/entry.h"

#include <math.h>
#include <stdlib.h>

enum { SPIKE_BINS = 41, SLOPE_FROM = 7, SLOPE_TO = 13 };

json_t *entry_report(const settings_t *settings, json_t *effective) {
    json_t *report = report_new(settings), *recorded = json_object_get(report, "settings");
    json_object_del(recorded, "depth"); /* the precision of the code fixes both */
    json_object_del(recorded, "digits");
    json_object_update(recorded, effective);
    json_decref(effective);
    return report;
}

/* The power of lambda, part of the way down, where neither the next power nor round-off matters. */
static json_t *power_of(const double *values, const ladder_shape_t *shape) {
    const double power =
        log(values[SLOPE_TO] / values[SLOPE_FROM]) / ((SLOPE_TO - SLOPE_FROM) * log(shape->ratio));
    return report_number(round(10 * power) / 10 + 0.0);
}

static json_t *approach_of(const external_result_t *result) {
    json_t *steps = json_array();
    for (int k = 0; k < LADDER_STEPS; k++)
        if (result->exhibit.reading.usable[k])
            json_array_append_new(
                steps, json_pack("{s:f, s:o, s:o}", "log10_lambda",
                                 log10(ladder_lambda(&result->shape, k)), "log10_real",
                                 report_number(log10(result->exhibit.real[k])), "log10_remainder",
                                 report_number(log10(result->exhibit.remainder[k]))));
    return steps;
}

static json_t *spike_of(const external_result_t *result, int depth) {
    const double low = 0.9, high = 1.1;
    int counts[SPIKE_BINS] = {0}, outside = 0;
    for (int i = 0; i < result->spike_counts[depth]; i++) {
        const double place = (result->spikes[depth][i] - low) / (high - low) * SPIKE_BINS;
        if (place >= 0 && place < SPIKE_BINS)
            counts[(int)place]++;
        else
            outside++;
    }
    json_t *bins = json_array();
    for (int b = 0; b < SPIKE_BINS; b++)
        json_array_append_new(bins, json_integer(counts[b]));
    return json_pack("{s:f, s:f, s:f, s:o, s:i}", "log10_lambda",
                     log10(ladder_lambda(&result->shape, result->spike_steps[depth])), "low", low,
                     "high", high, "counts", bins, "outside", outside);
}

static void add_measurements(outcome_t *outcome, const external_result_t *result,
                             const settings_t *settings) {
    const exhibit_t *exhibit = &result->exhibit;
    outcome_field(outcome, "real_power", power_of(exhibit->real, &result->shape));
    outcome_field(outcome, "remainder_power", power_of(exhibit->remainder, &result->shape));
    if (exhibit->reading.singular && exhibit->finding.kind != FINDING_GROWS) {
        outcome_field(outcome, "log10_mismatch", report_number(log10(result->left)));
        outcome_field(outcome, "log10_error", report_number(log10(result->error)));
    }
    if (settings->steps)
        outcome_field(outcome, "approach", approach_of(result));
    if (settings->spikes && exhibit->reading.singular) {
        json_t *spikes = json_array();
        for (int depth = 0; depth < SPIKE_DEPTHS; depth++)
            json_array_append_new(spikes, spike_of(result, depth));
        outcome_field(outcome, "spikes", spikes);
    }
}

void entry_describe(outcome_t *outcome, const external_result_t *result,
                    const settings_t *settings) {
    outcome->verdict = result->verdict;
    outcome->evidence = EVIDENCE_NUMERICAL;
    external_describe(&outcome->summary, &outcome->notes, result);
    outcome_field(outcome, "threshold", json_integer(-lround(result->shape.power)));
    outcome_field(outcome, "points", json_integer(result->points));
    outcome_field(outcome, "averaged", json_boolean(result->averaged));
    if (result->exhibit.reading.scale > 0)
        add_measurements(outcome, result, settings);
}

void entry_add(json_t *report, outcome_t *outcome, const char *group, const process_t *process,
               const char *leaf, const char *replay) {
    char *text = process_text(process), *slug = process_slug(process);
    char *id = text_format("%s/plugin/%s/%s", group, slug, leaf);
    outcome_field(outcome, "process", report_string(text));
    if (!text_equal(group, "poles"))
        outcome_field(outcome, "limit", report_string(leaf));
    report_add(report, id, outcome, replay);
    outcome_clear(outcome);
    free(text);
    free(slug);
    free(id);
}
