/* JUnit XML, with a suite for each folder of ids. An inconclusive check is an <error>: as
 * <skipped>, CI pages would show the run in green. */
#include "verify/report/notes.h"
#include "verify/report/render.h"

#include <stdlib.h>

static void append_attribute(text_t *out, const char *name, const char *value) {
    text_append(out, " %s=\"", name);
    escape_markup(out, value);
    text_append(out, "\"");
}

static void append_counts(text_t *out, const json_t *checks, size_t first, size_t count) {
    size_t of_verdict[3] = {0};
    for (size_t i = first; i < first + count; i++)
        of_verdict[report_entry_verdict(json_array_get(checks, i))]++;
    text_append(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"0\" time=\"0\">\n",
                count, of_verdict[VERDICT_FAIL], of_verdict[VERDICT_INCONCLUSIVE]);
}

static void append_property(text_t *out, const char *name, const json_t *value) {
    char *dumped = json_dumps(value, JSON_ENCODE_ANY);
    const char *string = json_string_value(value);
    text_append(out, "   <property");
    append_attribute(out, "name", name);
    append_attribute(out, "value", string ? string : dumped ? dumped : "");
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
    text_append(out, ">");
    escape_markup(out, report_text(entry, "summary")); /* GitLab shows the content alone */
    text_append(out, "\n");
    notes_append(out, entry, NOTES_ALL, "", escape_markup);
    text_append(out, "</%s>\n  </testcase>\n", element);
}

void render_junit(text_t *out, const json_t *report) {
    const json_t *checks = json_object_get(report, "checks");
    text_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"antverify\"");
    append_counts(out, checks, 0, json_array_size(checks));
    for (size_t i = 0; i < json_array_size(checks);) {
        const char *id = report_text(json_array_get(checks, i), "id");
        const size_t length = report_folder_length(id), count = report_folder_size(checks, i);
        char *folder = text_slice(id, length ? length - 1 : 0);
        text_append(out, " <testsuite");
        append_attribute(out, "name", folder);
        append_counts(out, checks, i, count);
        if (i == 0)
            append_properties(out, report);
        for (const size_t end = i + count; i < end; i++)
            append_case(out, json_array_get(checks, i), folder);
        text_append(out, " </testsuite>\n");
        free(folder);
    }
    text_append(out, "</testsuites>\n");
}
