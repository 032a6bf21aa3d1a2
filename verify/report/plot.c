#include "verify/report/xsec_report.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 460, HEIGHT = 270, LEFT = 62, RIGHT = 440, TOP = 30, BOTTOM = 226 };

typedef struct {
    double low, high;
} range_t;

typedef struct {
    range_t x, y;
    bool logarithmic[2]; /* whether x, and y, hold powers of ten */
    bool counts;         /* y is whole */
} axes_t;

static void widen(range_t *range, double value) {
    if (isfinite(value))
        *range = (range_t){fmin(range->low, value), fmax(range->high, value)};
}

static double across(range_t range, double value, double from, double to) {
    return from + (to - from) * (value - range.low) / (range.high - range.low);
}

static void append_point(text_t *out, const axes_t *axes, double x, double y) {
    text_append(out, "%.0f,%.0f ", across(axes->x, x, LEFT, RIGHT),
                across(axes->y, y, BOTTOM, TOP));
}

/* 1, 2 or 5 times a power of ten, giving at most six intervals. */
static double tick_step(range_t range, double least) {
    const double rough = (range.high - range.low) / 6, decade = pow(10, floor(log10(rough)));
    static const double multiples[] = {1, 2, 5};
    for (size_t i = 0; i < 3; i++)
        if (rough <= multiples[i] * decade)
            return fmax(multiples[i] * decade, least);
    return fmax(10 * decade, least);
}

/* The 1e-6 keeps a tick that round-off puts just outside the range, and + 0.0 turns -0 into 0. */
static void append_ticks(text_t *out, const axes_t *axes, bool vertical) {
    const range_t range = vertical ? axes->y : axes->x;
    const bool logarithmic = axes->logarithmic[vertical];
    const double step = tick_step(range, logarithmic || (vertical && axes->counts) ? 1 : 0);
    for (int i = 0; i < 8; i++) {
        const double value = step * (ceil(range.low / step - 1e-6) + i) + 0.0;
        if (!(value <= range.high + 1e-6 * step))
            break;
        if (vertical) {
            const double y = across(range, value, BOTTOM, TOP);
            text_append(out, "<path d=\"M%d %.0fH%d\"/><text class=e x=%d y=%.0f>", LEFT, y, RIGHT,
                        LEFT - 6, y + 4);
        } else {
            const double x = across(range, value, LEFT, RIGHT);
            text_append(out, "<path d=\"M%.0f %dV%d\"/><text x=%.0f y=%d>", x, TOP, BOTTOM, x,
                        BOTTOM + 16);
        }
        text_append(out, logarithmic ? "1e%.0f</text>" : "%.12g</text>", value);
    }
}

static void open_plot(text_t *out, const axes_t *axes, const char *x_label, const char *y_label) {
    text_append(out, "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"%s against %s\">", WIDTH,
                HEIGHT, y_label, x_label);
    append_ticks(out, axes, false);
    append_ticks(out, axes, true);
    text_append(out, "<text x=%d y=%d>%s</text>", (LEFT + RIGHT) / 2, HEIGHT - 8, x_label);
    text_append(out, "<text transform=\"translate(12 %d)rotate(-90)\">%s</text>",
                (TOP + BOTTOM) / 2, y_label);
}

/* The legend's entry for curve number `index`; the caller writes its text and closes it. */
static void open_legend(text_t *out, size_t index) {
    const size_t x = LEFT + 128 * index;
    text_append(out, "<polyline class=c%zu points=\"%zu,14 %zu,14\"/><text class=s x=%zu y=18>",
                index % 3, x, x + 18, x + 23);
}

static double weighted(const json_t *step, const char *key, double threshold) {
    return report_value(step, key) - threshold * report_value(step, "log10_lambda");
}

void plot_convergence(text_t *out, const json_t *entry) {
    static const char *const keys[] = {"log10_real", "log10_remainder"};
    static const char *const names[] = {"real", "real − subtraction"};
    const json_t *steps = json_object_get(entry, "approach");
    const double given = report_value(entry, "threshold"), threshold = isfinite(given) ? given : 0;
    axes_t axes = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, {true, true}, false};
    for (size_t i = 0; i < 2 * json_array_size(steps); i++) {
        widen(&axes.x, report_value(json_array_get(steps, i / 2), "log10_lambda"));
        widen(&axes.y, weighted(json_array_get(steps, i / 2), keys[i % 2], threshold));
    }
    if (!(axes.x.low < axes.x.high && axes.y.low <= axes.y.high))
        return;
    axes.y = (range_t){floor(axes.y.low) - 1, ceil(axes.y.high) + 1};
    char label[64];
    snprintf(label, sizeof label, "magnitude × λ^%.3g", -threshold + 0.0);
    open_plot(out, &axes, "λ", label);
    for (size_t curve = 0; curve < 2; curve++) {
        open_legend(out, curve);
        text_append(out, "%s</text><polyline class=c%zu points=\"", names[curve], curve);
        for (size_t i = 0; i < json_array_size(steps); i++) {
            const json_t *step = json_array_get(steps, i);
            if (isfinite(weighted(step, keys[curve], threshold)))
                append_point(out, &axes, report_value(step, "log10_lambda"),
                             weighted(step, keys[curve], threshold));
        }
        text_append(out, "\"/>");
    }
    text_append(out, "</svg>");
}

/* A staircase, with a corner only where the count changes. */
static void append_histogram(text_t *out, const axes_t *axes, const json_t *spike, size_t index) {
    const json_t *counts = json_object_get(spike, "counts");
    const size_t bins = json_array_size(counts);
    const double low = report_value(spike, "low"), high = report_value(spike, "high");
    open_legend(out, index);
    text_append(out, "λ=1e%.3g", report_value(spike, "log10_lambda"));
    if (report_value(spike, "outside") > 0)
        text_append(out, " (%.0f out)", report_value(spike, "outside"));
    text_append(out, "</text><polyline class=c%zu points=\"", index % 3);
    double level = 0;
    for (size_t bin = 0; bins > 0 && bin <= bins; bin++) {
        const double count = json_number_value(json_array_get(counts, bin));
        const double edge = low + (high - low) * (double)bin / (double)bins;
        if (count != level) {
            append_point(out, axes, edge, level);
            append_point(out, axes, edge, count);
        }
        level = count;
    }
    text_append(out, "\"/>");
}

void plot_spikes(text_t *out, const json_t *entry) {
    const json_t *spikes = json_object_get(entry, "spikes");
    axes_t axes = {{INFINITY, -INFINITY}, {0, 1}, {false, false}, true};
    for (size_t i = 0; i < json_array_size(spikes); i++) {
        const json_t *spike = json_array_get(spikes, i), *counts = json_object_get(spike, "counts");
        widen(&axes.x, report_value(spike, "low"));
        widen(&axes.x, report_value(spike, "high"));
        for (size_t bin = 0; bin < json_array_size(counts); bin++)
            widen(&axes.y, 1.05 * json_number_value(json_array_get(counts, bin)));
    }
    if (!(axes.x.low < axes.x.high))
        return;
    open_plot(out, &axes, "real / subtraction", "points");
    for (size_t i = 0; i < json_array_size(spikes); i++)
        append_histogram(out, &axes, json_array_get(spikes, i), i);
    text_append(out, "</svg>");
}

/* A bin's value, moved by so many errors. */
static double bin_height(const json_t *bin, const char *order, double errors) {
    const json_t *estimate = json_object_get(bin, order);
    return report_value(estimate, "value") + errors * report_value(estimate, "error");
}

/* Logarithmic if the values above zero span more than a factor of 30, and none is negative. */
static axes_t distribution_axes(const json_t *bins) {
    range_t all = {0, -INFINITY}, positive = {INFINITY, -INFINITY};
    axes_t axes = {.x = {INFINITY, -INFINITY}};
    bool negative = false;
    for (size_t i = 0; i < 2 * json_array_size(bins); i++) {
        const json_t *bin = json_array_get(bins, i / 2);
        const char *order = i % 2 ? "nlo" : "lo";
        widen(&axes.x, report_value(bin, i % 2 ? "high" : "low"));
        widen(&all, 1.05 * bin_height(bin, order, 1));
        widen(&all, 1.05 * bin_height(bin, order, -1));
        widen(&positive, log10(bin_height(bin, order, 0)));
        negative = negative || bin_height(bin, order, 2) < 0;
    }
    axes.logarithmic[1] = !negative && positive.high - positive.low > 1.5;
    axes.y = axes.logarithmic[1] ? (range_t){floor(positive.low), ceil(log10(all.high))} : all;
    return axes;
}

/* A staircase, with a stroke in each bin for its error. */
static void append_order(text_t *out, const axes_t *axes, const json_t *bins, size_t curve) {
    static const struct {
        double across, errors;
    } corners[] = {{0, 0}, {0.5, 0}, {0.5, 1}, {0.5, -1}, {0.5, 0}, {1, 0}};
    open_legend(out, curve);
    text_append(out, "%s</text><polyline class=c%zu points=\"", curve == 1 ? "NLO" : "LO", curve);
    for (size_t i = 0; i < json_array_size(bins); i++) {
        const json_t *bin = json_array_get(bins, i);
        const double low = report_value(bin, "low"), width = report_value(bin, "high") - low;
        for (size_t k = 0; k < sizeof corners / sizeof *corners; k++) {
            const double y = bin_height(bin, curve == 1 ? "nlo" : "lo", corners[k].errors);
            append_point(out, axes, low + corners[k].across * width,
                         fmax(axes->y.low, axes->logarithmic[1] ? log10(y) : y));
        }
    }
    text_append(out, "\"/>");
}

void plot_distribution(text_t *out, const json_t *histogram, const char *unit) {
    const json_t *bins = json_object_get(histogram, "bins");
    const axes_t axes = distribution_axes(bins);
    if (!(axes.x.low < axes.x.high && axes.y.low < axes.y.high))
        return;
    text_t name = {0}, label = {0};
    text_append(&name, "%s", "");
    escape_markup(&name, report_text(histogram, "name"));
    text_append(&label, "dσ/d(%s)%s", name.data, *unit ? ", σ in " : "");
    escape_markup(&label, unit);
    open_plot(out, &axes, name.data, label.data);
    append_order(out, &axes, bins, 2);
    append_order(out, &axes, bins, 1);
    text_append(out, "</svg>\n");
    free(name.data);
    free(label.data);
}
