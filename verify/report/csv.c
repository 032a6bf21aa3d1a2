/* A row for each step of an approach and each bin of a spike histogram that is not empty. The
 * points outside a histogram's range are a row without bin edges. A skipped check is a row with its
 * reason and no numbers. */
#include "verify/report/render.h"

#include <math.h>
#include <stdlib.h>

static const char header[] =
    "plot,log10_lambda,log10_real,log10_remainder,bin_low,bin_high,count\n";

enum { COLUMNS = 6 };

static void append_row(text_t *out, const char *id, const char *plot, const double *cells) {
    if (id) {
        escape_csv(out, id);
        text_append(out, ",");
    }
    text_append(out, "%s", plot);
    for (int i = 0; i < COLUMNS; i++)
        text_append(out, isfinite(cells[i]) ? ",%.12g" : ",", cells[i]);
    text_append(out, "\n");
}

static void append_spike(text_t *out, const char *id, const json_t *spike) {
    const json_t *counts = json_object_get(spike, "counts");
    const double depth = report_value(spike, "log10_lambda"), low = report_value(spike, "low");
    const double width = (report_value(spike, "high") - low) / (double)json_array_size(counts);
    for (size_t bin = 0; bin < json_array_size(counts); bin++) {
        const double count = json_number_value(json_array_get(counts, bin));
        const double edge = low + (double)bin * width;
        if (count > 0)
            append_row(out, id, "spike",
                       (const double[]){depth, NAN, NAN, edge, edge + width, count});
    }
    if (report_value(spike, "outside") > 0)
        append_row(out, id, "spike",
                   (const double[]){depth, NAN, NAN, NAN, NAN, report_value(spike, "outside")});
}

static void append_rows(text_t *out, const char *id, const json_t *entry) {
    const json_t *steps = json_object_get(entry, "approach");
    const json_t *spikes = json_object_get(entry, "spikes");
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        append_row(out, id, "approach",
                   (const double[]){report_value(step, "log10_lambda"),
                                    report_value(step, "log10_real"),
                                    report_value(step, "log10_remainder"), NAN, NAN, NAN});
    }
    for (size_t i = 0; i < json_array_size(spikes); i++)
        append_spike(out, id, json_array_get(spikes, i));
}

void render_check_csv(text_t *out, const json_t *entry) {
    text_append(out, "%s", header);
    append_rows(out, NULL, entry);
}

void render_csv(text_t *out, const json_t *report) {
    const json_t *checks = json_object_get(report, "checks");
    text_append(out, "id,%s", header);
    for (size_t i = 0; i < json_array_size(checks); i++)
        append_rows(out, report_text(json_array_get(checks, i), "id"), json_array_get(checks, i));
    for (size_t i = 0; i < json_array_size(report_skipped(report)); i++) {
        const json_t *entry = json_array_get(report_skipped(report), i);
        char *plot = text_format("skipped: %s", report_text(entry, "reason"));
        escape_csv(out, report_text(entry, "id"));
        text_append(out, ",");
        escape_csv(out, plot);
        append_row(out, NULL, "", (const double[]){NAN, NAN, NAN, NAN, NAN, NAN});
        free(plot);
    }
}
