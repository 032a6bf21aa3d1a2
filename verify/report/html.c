/* One page that loads nothing and runs no script: failures first, then undecided and skipped
 * checks, then those that passed, folded by folder. */
#include "verify/report/render.h"

#include <stdlib.h>

static const char style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1c2330;background:#fff;max-width:1000px;"
    "margin:2em auto;padding:0 1em}h1{font-size:1.5em;margin-bottom:.2em}h2{font-size:1.15em;"
    "margin-top:1.6em}code,pre{font:13px/1.45 ui-monospace,monospace}pre{background:#f4f5f7;"
    "padding:.6em .8em;white-space:pre-wrap;overflow-wrap:anywhere}summary{cursor:pointer;"
    "padding:.15em 0;overflow-wrap:anywhere}details details,details p{margin:0 0 0 1.2em}"
    ".open{border-top:1px solid #d8dce3;padding:.5em 0}small,.quiet{color:#5a6474}"
    ".pass{color:#176b36}.fail{color:#b3261e}.inconclusive{color:#8a5a00}"
    "svg{width:460px;max-width:100%;font-size:11px;text-anchor:middle;fill:#394250}"
    "svg path{stroke:#e3e6eb}polyline{fill:none;stroke-width:2;stroke-linejoin:round}"
    ".e{text-anchor:end}.s{text-anchor:start}.c0{stroke:#0072b2;stroke-width:4}.c1{stroke:#d55e00}"
    "samp{font:13px ui-monospace,monospace;white-space:pre-wrap}.c2{stroke:#009e73}";

static void append_element(text_t *out, const char *tag, const char *text) {
    text_append(out, "<%s>", tag);
    escape_markup(out, text);
    text_append(out, "</%s> ", tag);
}

static void append_download(text_t *out, const json_t *entry) {
    text_t csv = {0};
    render_check_csv(&csv, entry);
    text_append(out, "<p><a download=\"antverify.csv\" href=\"data:text/csv,");
    escape_url(out, csv.data);
    text_append(out, "\">Save these data as CSV</a></p>");
    free(csv.data);
}

/* Where the real emission is integrable and the check passed, there is no convergence to show.
 * Half a power of lambda separates a measured power from the threshold, which is an integer. */
static bool is_plotted(const json_t *entry) {
    const bool integrable =
        report_value(entry, "real_power") > report_value(entry, "threshold") + 0.5;
    return (json_object_get(entry, "approach") || json_object_get(entry, "spikes")) &&
           (report_entry_verdict(entry) != VERDICT_PASS || !integrable);
}

/* One that passed is folded, under the heading of its folder. */
static void append_check(text_t *out, const json_t *entry, verdict_t verdict) {
    const char *id = report_text(entry, "id");
    const bool passed = verdict == VERDICT_PASS;
    const bool noted = json_object_get(entry, "notes") || json_object_get(entry, "replay");
    const bool has_details = noted || is_plotted(entry);
    const char *details = passed ? "<details><summary>" : "<details class=open open><summary>";
    text_append(out, "%s<b class=%s>%s</b> ", has_details ? details : "<p>", verdict_name(verdict),
                verdict_name(verdict));
    append_element(out, "code", passed ? id + report_folder_length(id) : id);
    append_element(out, "small", report_text(entry, "evidence"));
    append_element(out, "samp", report_text(entry, "summary"));
    text_append(out, has_details ? "</summary>" : "</p>\n");
    if (noted) {
        text_append(out, "<pre>");
        notes_append(out, entry, NOTES_ALL & ~NOTES_REPAIR, "", escape_markup);
        text_append(out, "</pre>");
    }
    if (is_plotted(entry)) {
        plot_convergence(out, entry);
        plot_spikes(out, entry);
        append_download(out, entry);
    }
    text_append(out, "%s", has_details ? "</details>\n" : "");
}

static void append_checks(text_t *out, const json_t *checks, verdict_t verdict) {
    for (size_t i = 0; i < json_array_size(checks); i++)
        if (report_entry_verdict(json_array_get(checks, i)) == verdict)
            append_check(out, json_array_get(checks, i), verdict);
}

static void append_repairs(text_t *out, const json_t *report) {
    text_t repairs = {0};
    notes_append_repairs(&repairs, report, escape_markup);
    if (repairs.length)
        text_append(out, "<pre>%s</pre>\n", repairs.data);
    free(repairs.data);
}

static void append_skipped(text_t *out, const json_t *skipped) {
    if (json_array_size(skipped))
        text_append(out, "<h2>Skipped</h2>\n");
    for (size_t i = 0; i < json_array_size(skipped); i++) {
        text_append(out, "<p><b class=quiet>skipped</b> ");
        append_element(out, "code", report_text(json_array_get(skipped, i), "id"));
        append_element(out, "samp", report_text(json_array_get(skipped, i), "reason"));
        text_append(out, "</p>\n");
    }
}

static void append_passed_folder(text_t *out, const char *folder, const json_t *checks) {
    const size_t passed = report_count_among(checks, VERDICT_PASS);
    if (!passed)
        return;
    text_append(out, "<details><summary>");
    append_element(out, "code", folder);
    escape_markup(out, report_text(json_array_get(checks, 0), "process"));
    text_append(out, " <small>%zu passed</small></summary>\n", passed);
    append_checks(out, checks, VERDICT_PASS);
    text_append(out, "</details>\n");
}

void render_html_head(text_t *out, const char *title) {
    text_append(out,
                "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>"
                "<meta name=viewport content=\"width=device-width,initial-scale=1\">"
                "<title>antverify: %s</title><style>%s</style></head><body>\n",
                title, style);
}

void render_html(text_t *out, const json_t *report) {
    json_t *checks = json_object_get(report, "checks"), *folders = report_folders(report);
    const char *folder = NULL, *verdict = verdict_name(report_verdict(report));
    render_html_head(out, verdict);
    text_append(out,
                "<h1>antverify: <span class=%s>%s</span></h1>\n"
                "<p>%zu passed, %zu failed, %zu inconclusive, %zu skipped. "
                "<span class=quiet>In a convergence "
                "plot, a curve that falls towards small λ is integrable; a level one is not."
                "</span></p>\n",
                verdict, verdict, report_count(report, VERDICT_PASS),
                report_count(report, VERDICT_FAIL), report_count(report, VERDICT_INCONCLUSIVE),
                json_array_size(report_skipped(report)));
    append_repairs(out, report);
    if (report_count(report, VERDICT_FAIL))
        text_append(out, "<h2>Failed</h2>\n");
    append_checks(out, checks, VERDICT_FAIL);
    if (report_count(report, VERDICT_INCONCLUSIVE))
        text_append(out, "<h2>Inconclusive</h2>\n");
    append_checks(out, checks, VERDICT_INCONCLUSIVE);
    append_skipped(out, report_skipped(report));
    if (report_count(report, VERDICT_PASS))
        text_append(out, "<h2>Passed</h2>\n");
    json_object_foreach(folders, folder, checks) {
        append_passed_folder(out, folder, checks);
    }
    json_decref(folders);
    text_append(out, "<h2>Settings</h2><pre>");
    render_provenance(out, report, "", escape_markup);
    text_append(out, "</pre>\n</body></html>\n");
}
