#include "verify/checks/limits/findings.h"

#include "verify/report/report.h"

#include <math.h>

static json_t *depth_json(double log10_lambda) {
    return log10_lambda == round(log10_lambda) ? json_integer(lround(log10_lambda))
                                               : json_real(log10_lambda);
}

void plots_add_step(json_t *approach, double lambda, double real, double remainder) {
    json_array_append_new(approach, json_pack("{s:o, s:o, s:o}", "log10_lambda", depth_json(lambda),
                                              "log10_real", report_number(real), "log10_remainder",
                                              report_number(remainder)));
}

void plots_add_spikes(outcome_t *outcome, const spike_t spikes[SPIKE_COUNT]) {
    json_t *list = json_array();
    for (const spike_t *spike = spikes; spike < spikes + SPIKE_COUNT; spike++) {
        json_t *counts = json_array();
        for (int bin = 0; bin < SPIKE_BINS; bin++)
            json_array_append_new(counts, json_integer(spike->counts[bin]));
        json_array_append_new(list, json_pack("{s:o, s:f, s:f, s:o, s:I}", "log10_lambda",
                                              depth_json(spike->log10_lambda), "low", spike->low,
                                              "high", spike->high, "counts", counts, "outside",
                                              (json_int_t)spike->outside));
    }
    outcome_field(outcome, "spikes", list);
}
