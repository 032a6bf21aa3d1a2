#include "verify/checks/paper/listing.h"

#include "core/base/memory.h"
#include "verify/report/report.h"

#include <string.h>

enum { LISTING_FORMAT = 1 };

static const struct {
    const char *field; /* of an outcome */
    const char *key;   /* of the listing */
    const char *title, *replacement;
} lists[] = {{"erratum", "errata", "Misprints", "correct"},
             {"convention", "conventions", "Conventions and labels", "read as"}};

json_t *listing_new(void) {
    return json_pack("{si si s[] s[] s[]}", "format", LISTING_FORMAT, "checked", 0, "errata",
                     "conventions", "unexpected");
}

/* Orders by the first number in a place, with subsections after their section's equations:
 * "eq. (4.22)" gives 4022, and "section 4.3" gives 4903. */
static long position(const json_t *entry) {
    const char *place = report_text(entry, "place");
    char *end = NULL;
    const long section = strtol(place + strcspn(place, "123456789"), &end, 10);
    const long number = *end == '.' ? strtol(end + 1, NULL, 10) : 0;
    return 1000 * section + (text_starts_with(place, "eq") ? number : 900 + number);
}

void listing_add(json_t *listing, const char *id, const outcome_t *outcome) {
    json_t *checked = json_object_get(listing, "checked");
    json_integer_set(checked, json_integer_value(checked) + 1);
    for (size_t k = 0; k < COUNT_OF(lists); k++) {
        json_t *entry = json_deep_copy(json_object_get(outcome->fields, lists[k].field));
        json_t *list = json_object_get(listing, lists[k].key);
        if (!entry)
            continue;
        json_object_set_new(entry, "check", report_string(id));
        size_t at = json_array_size(list);
        while (at > 0 && position(json_array_get(list, at - 1)) > position(entry))
            at--;
        json_array_insert_new(list, at, entry);
    }
    if (outcome->verdict != VERDICT_PASS)
        json_array_append_new(
            json_object_get(listing, "unexpected"),
            json_pack("{so ss so}", "check", report_string(id), "verdict",
                      verdict_name(outcome->verdict), "summary",
                      report_string(outcome->summary.data ? outcome->summary.data : "")));
}

static size_t size_of(const json_t *listing, const char *key) {
    return json_array_size(json_object_get(listing, key));
}

static const json_t *entry_of(const json_t *listing, const char *key, size_t index) {
    return json_array_get(json_object_get(listing, key), index);
}

void listing_text(text_t *out, const json_t *listing) {
    for (size_t k = 0; k < COUNT_OF(lists); k++) {
        text_append(out, "%s in hep-ph/0612257\n\n", lists[k].title);
        for (size_t i = 0; i < size_of(listing, lists[k].key); i++) {
            const json_t *entry = entry_of(listing, lists[k].key, i);
            text_append(
                out, "%s: %s (%s)\n    printed  %s\n    %s  %s\n    %s\n    check    %s\n\n",
                report_text(entry, "place"), report_text(entry, "name"), report_text(entry, "form"),
                report_text(entry, "printed"), lists[k].replacement, report_text(entry, "correct"),
                report_text(entry, "reason"), report_text(entry, "check"));
        }
    }
    for (size_t i = 0; i < size_of(listing, "unexpected"); i++) {
        const json_t *entry = entry_of(listing, "unexpected", i);
        text_append(out, "%s: %s\n    replay: antverify run %s\n", report_text(entry, "verdict"),
                    report_text(entry, "summary"), report_text(entry, "check"));
    }
    text_append(out, "%.0f formulas checked: %zu misprints, %zu conventions, %zu unexpected\n",
                report_value(listing, "checked"), size_of(listing, "errata"),
                size_of(listing, "conventions"), size_of(listing, "unexpected"));
}

static void append_cell(text_t *out, const json_t *entry, const char *key, const char *quote) {
    const char *text = report_text(entry, key);
    text_append(out, " %s", *text ? quote : "");
    for (const char *c = text; *c; c++)
        text_append(out, *c == '|' || (!*quote && strchr("*<_", *c)) ? "\\%c" : "%c", *c);
    text_append(out, "%s |", *text ? quote : "");
}

void listing_markdown(text_t *out, const json_t *listing) {
    static const char *const columns[][2] = {{"place", ""},    {"name", "`"},    {"form", ""},
                                             {"printed", "`"}, {"correct", "`"}, {"reason", ""},
                                             {"check", "`"}};
    for (size_t k = 0; k < COUNT_OF(lists); k++) {
        text_append(out, "%s## %s\n\n| place | name | form | printed | %s | why | check |\n",
                    k ? "\n" : "", lists[k].title, lists[k].replacement);
        text_append(out, "|---|---|---|---|---|---|---|\n");
        for (size_t i = 0; i < size_of(listing, lists[k].key); i++) {
            text_append(out, "|");
            for (size_t c = 0; c < COUNT_OF(columns); c++)
                append_cell(out, entry_of(listing, lists[k].key, i), columns[c][0], columns[c][1]);
            text_append(out, "\n");
        }
    }
}
