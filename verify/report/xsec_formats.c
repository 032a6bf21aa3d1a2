#include "verify/report/xsec_report.h"

#include "core/base/memory.h"

#include <ctype.h>
#include <math.h>

static const char *const orders[] = {"lo", "nlo"};

/* ---- The table */

/* With two digits of the error, and at most nine of the value. */
static void append_estimate(text_t *out, const json_t *estimate) {
    const double value = report_value(estimate, "value"), error = report_value(estimate, "error");
    const double least = fmax(error, 1e-8 * fabs(value)),
                 decade = least > 0 ? floor(log10(least)) : 1;
    text_t text = {0};
    if (decade >= -7 && decade <= 7)
        text_append(&text, "%.*f +- %.*f", (int)fmax(0, 1 - decade), value,
                    (int)fmax(0, 1 - decade), error);
    else
        text_append(&text, "%.6e +- %.1e", value, error);
    text_append(out, "  %26s", text_take_short(&text).text);
}

static void append_label(text_t *out, const char *label, escape_t escape) {
    char *padded = text_format("%-22s", label);
    escape(out, padded);
    free(padded);
}

static void append_orders(text_t *out, const char *label, const json_t *entry, escape_t escape) {
    append_label(out, label, escape);
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        append_estimate(out, json_object_get(entry, orders[i]));
    text_append(out, "\n");
}

static void append_totals(text_t *out, const json_t *result, escape_t escape) {
    const char *key = NULL;
    json_t *entry = NULL, *channels = json_object_get(result, "channels");
    append_label(out, report_text(result, "unit"), escape);
    text_append(out, "  %26s  %26s\n", "LO", "NLO");
    append_orders(out, "total", result, escape);
    json_object_foreach(channels, key, entry) {
        char *label = text_format("  channel %s", key);
        if (json_object_size(channels) > 1)
            append_orders(out, label, entry, escape);
        free(label);
    }
    json_object_foreach(json_object_get(result, "parts"), key, entry) {
        char *label = text_format("  part %-43s", key);
        escape(out, label);
        append_estimate(out, entry);
        text_append(out, "\n");
        free(label);
    }
}

static void append_bins(text_t *out, const json_t *histogram, escape_t escape) {
    const json_t *bins = json_object_get(histogram, "bins");
    escape_line(out, "\nper unit of ", report_text(histogram, "name"), escape);
    for (size_t i = 0; i < json_array_size(bins); i++) {
        const json_t *bin = json_array_get(bins, i);
        char *label =
            text_format("  %.5g to %.5g", report_value(bin, "low"), report_value(bin, "high"));
        append_orders(out, label, bin, escape);
        free(label);
    }
}

static void append_work(text_t *out, const json_t *result, escape_t escape) {
    const char *path = NULL;
    json_t *count = NULL;
    json_object_foreach(json_object_get(result, "cards"), path, count) {
        text_append(out, "%4.0f real emissions", json_number_value(count));
        escape_line(out, " from ", path, escape);
    }
    text_append(out, "%.3g points; %.3g events in double-double; %.0f points without a value\n",
                report_value(result, "points"), report_value(result, "rescued"),
                report_value(result, "lost"));
    escape_line(out, "stopped by: ", report_text(result, "stopped"), escape);
}

void render_xsec_table(text_t *out, const json_t *result) {
    const json_t *histograms = json_object_get(result, "histograms");
    escape_line(out, "", report_text(result, "process"), escape_plain);
    append_totals(out, result, escape_plain);
    for (size_t i = 0; i < json_array_size(histograms); i++)
        append_bins(out, json_array_get(histograms, i), escape_plain);
    text_append(out, "\n");
    append_work(out, result, escape_plain);
}

/* ---- Files */

static void append_csv_orders(text_t *out, const json_t *entry) {
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const json_t *estimate = json_object_get(entry, orders[i]);
        text_append(out, ",%.10g,%.10g", report_value(estimate, "value"),
                    report_value(estimate, "error"));
    }
    text_append(out, "\n");
}

void render_xsec_csv(text_t *out, const json_t *result) {
    const json_t *histograms = json_object_get(result, "histograms");
    text_append(out, "observable,low,high,lo,lo_error,nlo,nlo_error\ntotal,,");
    append_csv_orders(out, result);
    for (size_t h = 0; h < json_array_size(histograms); h++) {
        const json_t *histogram = json_array_get(histograms, h),
                     *bins = json_object_get(histogram, "bins");
        for (size_t i = 0; i < json_array_size(bins); i++) {
            const json_t *bin = json_array_get(bins, i);
            escape_csv(out, report_text(histogram, "name"));
            text_append(out, ",%.10g,%.10g", report_value(bin, "low"), report_value(bin, "high"));
            append_csv_orders(out, bin);
        }
    }
}

static void open_scatter(text_t *out, const char *order, const char *name) {
    char *path = text_format("/ANTVERIFY/%s/%s", order, name);
    for (char *c = path; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '/')
            *c = '_';
    text_append(out,
                "BEGIN YODA_SCATTER2D_V2 %s\nPath: %s\nType: Scatter2D\n---\n"
                "# xval\txerr-\txerr+\tyval\tyerr-\tyerr+\n",
                path, path);
    free(path);
}

static void append_scatter_point(text_t *out, double low, double high, const json_t *estimate) {
    const double half = (high - low) / 2, error = report_value(estimate, "error");
    text_append(out, "%.10e\t%.10e\t%.10e\t%.10e\t%.10e\t%.10e\n", low + half, half, half,
                report_value(estimate, "value"), error, error);
}

/* Scatters, since a YODA histogram takes its errors from the weights of single events. */
void render_xsec_yoda(text_t *out, const json_t *result) {
    static const char end[] = "END YODA_SCATTER2D_V2\n\n";
    const json_t *histograms = json_object_get(result, "histograms");
    for (size_t order = 0; order < COUNT_OF(orders); order++) {
        open_scatter(out, orders[order], "total");
        append_scatter_point(out, 0, 1, json_object_get(result, orders[order]));
        text_append(out, end);
        for (size_t h = 0; h < json_array_size(histograms); h++) {
            const json_t *histogram = json_array_get(histograms, h),
                         *bins = json_object_get(histogram, "bins");
            open_scatter(out, orders[order], report_text(histogram, "name"));
            for (size_t i = 0; i < json_array_size(bins); i++) {
                const json_t *bin = json_array_get(bins, i);
                append_scatter_point(out, report_value(bin, "low"), report_value(bin, "high"),
                                     json_object_get(bin, orders[order]));
            }
            text_append(out, end);
        }
    }
}

void render_xsec_html(text_t *out, const json_t *result) {
    const json_t *histograms = json_object_get(result, "histograms");
    render_html_head(out, "cross section");
    text_append(out, "<h1>");
    escape_markup(out, report_text(result, "process"));
    text_append(out, "</h1>\n<pre>");
    append_totals(out, result, escape_markup);
    text_append(out, "</pre>\n");
    for (size_t i = 0; i < json_array_size(histograms); i++)
        plot_distribution(out, json_array_get(histograms, i), report_text(result, "unit"));
    text_append(out, "<details><summary>Bins</summary><pre>");
    for (size_t i = 0; i < json_array_size(histograms); i++)
        append_bins(out, json_array_get(histograms, i), escape_markup);
    text_append(out, "</pre></details>\n<h2>Settings</h2><pre>");
    append_work(out, result, escape_markup);
    char *settings = json_dumps(json_object_get(result, "settings"), JSON_ENCODE_ANY);
    escape_line(out, "settings: ", settings ? settings : "", escape_markup);
    free(settings);
    text_append(out, "</pre>\n</body></html>\n");
}
