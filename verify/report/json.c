/* The report as JSON: all of it, or the part that the other formats quote. */
#include "verify/report/render.h"

#include <stdlib.h>

void render_json(text_t *out, const json_t *document) {
    char *text = json_dumps(document, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
    text_append(out, "%s\n", text);
    free(text);
}

void render_provenance(text_t *out, const json_t *report, const char *prefix, escape_t escape) {
    for (const char *const *key = report_provenance; *key; key++) {
        char *value = json_dumps(json_object_get(report, *key), JSON_ENCODE_ANY);
        text_append(out, "%s%s", prefix, *key);
        escape_line(out, ": ", value ? value : "", escape);
        free(value);
    }
}
