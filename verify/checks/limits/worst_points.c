#include "verify/checks/limits/findings.h"

#include "limits/exact/screen.h"
#include "limits/exact/survey.h"
#include "verify/report/report.h"

#include <math.h>
#include <stdlib.h>

static json_t *hundredths(double value) {
    return report_number(round(100 * value) / 100 + 0.0);
}

static json_t *worst_points(const survey_t *survey) {
    json_t *points = json_array();
    for (const scanned_point_t *p = survey->worst; p < survey->worst + survey->worst_count; p++)
        json_array_append_new(points,
                              json_pack("{s:I, s:s, s:o, s:o}", "point", (json_int_t)p->index,
                                        "verdict", verdict_name(p->verdict), "remainder_power",
                                        hundredths(p->remainder_power), "log10_mismatch",
                                        hundredths(log10(p->mismatch))));
    return points;
}

/* The one whose remainder is worst; if the real emission lacks that, the first that it has. */
static size_t spike_structure(const channel_t *channel, size_t worst) {
    size_t first = 0;
    while (node_is_zero(&channel->program, channel->structures[first].real) &&
           first + 1 < channel->structure_count)
        first++;
    return node_is_zero(&channel->program, channel->structures[worst].real) ? first : worst;
}

void worst_points_report(outcome_t *outcome, const approach_t *approach, const char *stream,
                         const survey_t *survey, const settings_t *settings) {
    if (settings->one_point) {
        outcome_field(outcome, "point", json_integer(settings->point));
        text_append(&outcome->summary, "  (point %ld alone)", settings->point);
        return;
    }
    outcome_field(outcome, "deep_points", json_integer(survey->deep));
    outcome_field(outcome, "worst", worst_points(survey));
    if (survey->points < settings->points && !survey->unreachable)
        outcome_note(outcome, "the scan stopped after %ld of %ld points: %ld did not pass",
                     survey->points, settings->points, survey->failed + survey->undecided);
    /* Where the real emission is integrable, the ratio need not tend to 1. */
    if (!settings->spikes || survey->points == 0 || isnan(survey->scan.mismatch))
        return;
    spike_t spikes[SPIKE_COUNT];
    spikes_measure(spikes, approach, settings->seed, stream, survey->points,
                   spike_structure(approach->channel, survey->scan.structure));
    plots_add_spikes(outcome, spikes);
}

static void note_point(outcome_t *outcome, const json_t *point, const char *command) {
    const double mismatch = report_value(point, "log10_mismatch");
    text_t detail = {0};
    text_append(&detail, "%s", report_text(point, "verdict"));
    if (!isnan(mismatch))
        text_append(&detail, ", |ratio-1| %.1e at lambda 1e-%d", pow(10, mismatch), SCREEN_DEPTH);
    outcome_note(outcome, "worst point (%s): %s", detail.data, command);
    free(detail.data);
}

void worst_points_add_replays(outcome_t *outcome, const char *replay) {
    const json_t *worst = json_object_get(outcome->fields, "worst");
    for (size_t i = 0; i < json_array_size(worst); i++) {
        json_t *point = json_array_get(worst, i);
        char *command = text_format("%s --point %.0f", replay, report_value(point, "point"));
        json_object_set_new(point, "replay", report_string(command));
        if (i == 0)
            note_point(outcome, point, command);
        free(command);
    }
}
