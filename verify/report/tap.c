/* The Test Anything Protocol, version 13. An inconclusive check is "not ok", and one that was not
 * run has the directive SKIP. */
#include "verify/report/render.h"

/* A bare '#' would start a directive, and "# TODO" turns a failure into a pass. */
static void append_description(text_t *out, const char *text) {
    for (; *text; text++) {
        text_append(out, "%s", *text == '#' || *text == '\\' ? "\\" : "");
        escape_plain(out, (const char[]){*text, '\0'});
    }
}

void render_tap(text_t *out, const json_t *report) {
    const json_t *checks = json_object_get(report, "checks"), *skipped = report_skipped(report);
    text_append(out, "TAP version 13\n1..%zu\n",
                json_array_size(checks) + json_array_size(skipped));
    render_provenance(out, report, "# ", escape_plain);
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *entry = json_array_get(checks, i);
        const verdict_t verdict = report_entry_verdict(entry);
        text_append(out, "%s %zu - ", verdict == VERDICT_PASS ? "ok" : "not ok", i + 1);
        append_description(out, report_text(entry, "id"));
        text_append(out, "\n");
        if (verdict == VERDICT_PASS)
            continue;
        text_append(out, "# %s", verdict_name(verdict));
        escape_line(out, ": ", report_text(entry, "summary"), escape_plain);
        notes_append(out, entry, NOTES_ALL, "# ", escape_plain);
    }
    for (size_t i = 0; i < json_array_size(skipped); i++) {
        text_append(out, "ok %zu - ", json_array_size(checks) + i + 1);
        append_description(out, report_text(json_array_get(skipped, i), "id"));
        escape_line(out, " # SKIP ", report_text(json_array_get(skipped, i), "reason"),
                    escape_plain);
    }
}
