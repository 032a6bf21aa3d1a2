/* JUnit XML, with a suite for each folder of ids. An inconclusive check is an <error>: as
 * <skipped>, CI pages would show the run in green. */
#include "verify/report/render.h"

#include <stdlib.h>
#include <string.h>

static void append_attribute(text_t *out, const char *name, const char *value) {
    text_append(out, " %s=\"", name);
    escape_markup(out, value);
    text_append(out, "\"");
}

static void append_counts(text_t *out, const json_t *checks, const json_t *skipped) {
    text_append(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"0\">\n",
                json_array_size(checks) + json_array_size(skipped),
                report_count_among(checks, VERDICT_FAIL),
                report_count_among(checks, VERDICT_INCONCLUSIVE), json_array_size(skipped));
}

static void append_property(text_t *out, const char *name, const json_t *value) {
    char *dumped = json_dumps(value, JSON_ENCODE_ANY);
    const char *text = json_is_string(value) ? json_string_value(value) : dumped;
    text_append(out, "   <property");
    append_attribute(out, "name", name);
    append_attribute(out, "value", text ? text : "");
    text_append(out, "/>\n");
    free(dumped);
}

static void append_properties(text_t *out, const json_t *report) {
    static const char *const tables[] = {"settings", "versions"};
    text_append(out, "  <properties>\n");
    append_property(out, "seed", json_object_get(report, "seed"));
    for (size_t i = 0; i < 2; i++) {
        const char *name = NULL;
        json_t *value = NULL;
        json_object_foreach(json_object_get(report, tables[i]), name, value) {
            append_property(out, name, value);
        }
    }
    text_append(out, "  </properties>\n");
}

static void append_case(text_t *out, const json_t *entry, const char *folder) {
    const verdict_t verdict = report_entry_verdict(entry);
    text_append(out, "  <testcase");
    append_attribute(out, "classname", folder);
    append_attribute(out, "name", report_text(entry, "id"));
    text_append(out, " time=\"0\"%s>\n", verdict == VERDICT_PASS ? "/" : "");
    if (verdict == VERDICT_PASS)
        return;
    const char *element = verdict == VERDICT_FAIL ? "failure" : "error";
    text_append(out, "   <%s type=\"%s\"", element, verdict_name(verdict));
    append_attribute(out, "message", report_text(entry, "summary"));
    escape_line(out, ">", report_text(entry, "summary"),
                escape_markup); /* GitLab shows only this */
    notes_append(out, entry, NOTES_ALL, "", escape_markup);
    text_append(out, "</%s>\n  </testcase>\n", element);
}

/* `report` is NULL except for the first suite, which lists its properties. */
static void append_suite(text_t *out, const char *folder, const json_t *checks,
                         const json_t *report) {
    char *name = text_slice(folder, strlen(folder) - text_ends_with(folder, "/"));
    text_append(out, " <testsuite");
    append_attribute(out, "name", name);
    append_counts(out, checks, NULL);
    if (report)
        append_properties(out, report);
    for (size_t i = 0; i < json_array_size(checks); i++)
        append_case(out, json_array_get(checks, i), name);
    text_append(out, " </testsuite>\n");
    free(name);
}

static void append_skipped(text_t *out, const json_t *skipped) {
    text_append(out, " <testsuite name=\"skipped\"");
    append_counts(out, NULL, skipped);
    for (size_t i = 0; i < json_array_size(skipped); i++) {
        text_append(out, "  <testcase classname=\"skipped\"");
        append_attribute(out, "name", report_text(json_array_get(skipped, i), "id"));
        text_append(out, " time=\"0\">\n   <skipped");
        append_attribute(out, "message", report_text(json_array_get(skipped, i), "reason"));
        text_append(out, "/>\n  </testcase>\n");
    }
    text_append(out, " </testsuite>\n");
}

void render_junit(text_t *out, const json_t *report) {
    json_t *folders = report_folders(report), *checks = NULL;
    const char *folder = NULL;
    text_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"antverify\"");
    const json_t *skipped = report_skipped(report);
    append_counts(out, json_object_get(report, "checks"), skipped);
    json_object_foreach(folders, folder, checks) {
        append_suite(out, folder, checks, report);
        report = NULL;
    }
    if (json_array_size(skipped))
        append_skipped(out, skipped);
    text_append(out, "</testsuites>\n");
    json_decref(folders);
}
