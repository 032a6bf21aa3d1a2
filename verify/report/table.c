/* The report for a terminal or a log: a heading for each folder of ids, and a line a check. */
#include "verify/report/render.h"

#include "verify/report/escape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void append_line(text_t *out, const char *prefix, const char *text) {
    text_append(out, "%s", prefix);
    escape_plain(out, text);
    text_append(out, "\n");
}

static void append_verdict(text_t *out, verdict_t verdict, bool colour) {
    static const char *const words[] = {"INCONCLUSIVE", "pass", "FAIL"};
    static const int codes[] = {33, 32, 31};
    if (colour)
        text_append(out, "\033[%dm%s\033[0m", codes[verdict], words[verdict]);
    else
        text_append(out, "%s", words[verdict]);
}

/* 10^exponent, which may be beyond a double. */
static void append_power_of_ten(text_t *out, double exponent) {
    if (!isfinite(exponent)) {
        text_append(out, " %13s", "0");
        return;
    }
    const double decade = floor(exponent + 2e-4);
    char number[40];
    snprintf(number, sizeof number, "%.3fe%+03.0f", pow(10, exponent - decade), decade);
    text_append(out, " %13s", number);
}

static void append_approach(text_t *out, const json_t *steps) {
    static const char *const keys[] = {"log10_lambda", "log10_real", "log10_remainder"};
    if (json_array_size(steps))
        text_append(out, "        %13s %13s %13s %13s\n", "lambda", "|real|", "|remainder|",
                    "their ratio");
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        text_append(out, "       ");
        for (size_t k = 0; k < 3; k++)
            append_power_of_ten(out, report_value(step, keys[k]));
        if (isfinite(report_value(step, keys[1])))
            append_power_of_ten(out, report_value(step, keys[2]) - report_value(step, keys[1]));
        text_append(out, "\n");
    }
}

static void append_check(text_t *out, const json_t *entry, const char *leaf, table_style_t style) {
    const verdict_t verdict = report_entry_verdict(entry);
    text_append(out, "  ");
    append_verdict(out, verdict, style.colour);
    text_append(out, "  ");
    escape_plain(out, leaf);
    const int padding = 26 - (int)strlen(leaf);
    text_append(out, "%*s %-9s ", padding > 0 ? padding : 0, "", report_text(entry, "evidence"));
    append_line(out, " ", report_text(entry, "summary"));
    if (style.verbose)
        append_approach(out, json_object_get(entry, "approach"));
    if (verdict != VERDICT_PASS || style.verbose)
        report_append_notes(out, entry, "        ", escape_plain);
}

static void append_heading(text_t *out, const json_t *entry) {
    const char *id = report_text(entry, "id"), *process = report_text(entry, "process");
    char *folder = text_slice(id, report_folder_length(id));
    escape_plain(out, folder);
    append_line(out, *process ? "   " : "", process);
    free(folder);
}

static void append_totals(text_t *out, const json_t *report, bool colour) {
    text_append(out, "%s", out->length ? "\n" : "");
    append_verdict(out, report_verdict(report), colour);
    text_append(out, ": %zu passed, %zu failed, %zu inconclusive (seed %lld)\n",
                report_count(report, VERDICT_PASS), report_count(report, VERDICT_FAIL),
                report_count(report, VERDICT_INCONCLUSIVE),
                json_integer_value(json_object_get(report, "seed")));
}

void render_table(text_t *out, const json_t *report, table_style_t style) {
    const json_t *checks = json_object_get(report, "checks");
    for (size_t i = 0; i < json_array_size(checks);) {
        bool headed = false;
        for (const size_t end = i + report_folder_size(checks, i); i < end; i++) {
            const json_t *entry = json_array_get(checks, i);
            if (style.quiet && report_entry_verdict(entry) == VERDICT_PASS)
                continue;
            if (!headed)
                append_heading(out, entry);
            headed = true;
            const char *id = report_text(entry, "id");
            append_check(out, entry, id + report_folder_length(id), style);
        }
    }
    append_totals(out, report, style.colour);
}

void render_json(text_t *out, const json_t *document) {
    char *text = json_dumps(document, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
    text_append(out, "%s\n", text);
    free(text);
}
