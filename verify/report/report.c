#include "verify/report/report.h"

#include "core/base/version.h"

#include <gsl/gsl_version.h>
#include <math.h>
#include <string.h>

const char *const report_provenance[] = {"seed", "settings", "versions", NULL};

json_t *report_new(const settings_t *settings) {
    return json_pack("{s:i, s:I, s:{s:i, s:i, s:i}, s:{s:I, s:i, s:I, s:b, s:b},"
                     " s:{s:s, s:s, s:s, s:s, s:s}, s:[], s:[]}",
                     "format", REPORT_FORMAT, "seed", (json_int_t)settings->seed, //
                     "summary", "pass", 0, "fail", 0, "inconclusive", 0,          //
                     "settings", "points", (json_int_t)settings->points, "depth", settings->depth,
                     "digits", (json_int_t)settings->digits, "steps", settings->steps, "spikes",
                     settings->spikes, //
                     "versions", "antverify", ANTVERIFY_VERSION, "flint", FLINT_VERSION, "mpfr",
                     mpfr_get_version(), "gmp", gmp_version, "gsl", gsl_version, //
                     "checks", "skipped");
}

json_t *report_string(const char *text) {
    json_t *string = json_string(text ? text : "");
    if (string || !text)
        return string;
    char *ascii = text_copy(text);
    for (char *c = ascii; *c; c++)
        if (*c & 0x80)
            *c = '?';
    string = json_string(ascii);
    free(ascii);
    return string;
}

json_t *report_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

const char *report_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

double report_value(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static json_t *split_lines(const char *text) {
    json_t *lines = json_array();
    while (*text) {
        const size_t length = strcspn(text, "\n");
        char *line = text_slice(text, length);
        json_array_append_new(lines, report_string(line));
        free(line);
        text += length + (text[length] != '\0');
    }
    return lines;
}

void report_add(json_t *report, const char *id, const outcome_t *outcome, const char *replay) {
    if (outcome->skipped) {
        report_add_entry(report, json_pack("{s:o, s:o}", "id", report_string(id), "reason",
                                           report_string(outcome->summary.data)));
        return;
    }
    json_t *entry =
        json_pack("{s:o, s:s, s:s, s:o}", "id", report_string(id), "verdict",
                  verdict_name(outcome->verdict), "evidence", evidence_name(outcome->evidence),
                  "summary", report_string(outcome->summary.data));
    if (outcome->notes.length)
        json_object_set_new(entry, "notes", split_lines(outcome->notes.data));
    if (outcome->verdict != VERDICT_PASS && replay)
        json_object_set_new(entry, "replay", report_string(replay));
    if (outcome->fields)
        json_object_update(entry, outcome->fields);
    report_add_entry(report, entry);
}

verdict_t report_entry_verdict(const json_t *entry) {
    for (verdict_t verdict = VERDICT_PASS; verdict <= VERDICT_FAIL; verdict++)
        if (text_equal(report_text(entry, "verdict"), verdict_name(verdict)))
            return verdict;
    return VERDICT_INCONCLUSIVE;
}

size_t report_count(const json_t *report, verdict_t verdict) {
    const json_t *summary = json_object_get(report, "summary");
    return (size_t)json_integer_value(json_object_get(summary, verdict_name(verdict)));
}

json_t *report_skipped(const json_t *report) {
    return json_object_get(report, "skipped");
}

void report_add_entry(json_t *report, json_t *entry) {
    if (!json_object_get(entry, "verdict")) {
        json_array_append_new(report_skipped(report), entry);
        return;
    }
    const verdict_t verdict = report_entry_verdict(entry);
    json_object_set_new(json_object_get(report, "summary"), verdict_name(verdict),
                        json_integer((json_int_t)report_count(report, verdict) + 1));
    json_array_append_new(json_object_get(report, "checks"), entry);
}

verdict_t report_verdict(const json_t *report) {
    if (report_count(report, VERDICT_FAIL))
        return VERDICT_FAIL;
    if (json_is_true(json_object_get(report, "strict")) && json_array_size(report_skipped(report)))
        return VERDICT_INCONCLUSIVE;
    const bool idle = !report_count(report, VERDICT_PASS) && !json_object_get(report, "shard");
    return idle || report_count(report, VERDICT_INCONCLUSIVE) ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
}

size_t report_folder_length(const char *id) {
    const char *slash = strrchr(id, '/');
    return slash ? (size_t)(slash - id) + 1 : 0;
}

char *report_common_folder(const json_t *checks) {
    char *folder = text_copy(report_text(json_array_get(checks, 0), "id"));
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const char *id = report_text(json_array_get(checks, i), "id");
        size_t shared = 0;
        while (folder[shared] && folder[shared] == id[shared])
            shared++;
        folder[shared] = '\0';
    }
    folder[report_folder_length(folder)] = '\0';
    return folder;
}

size_t report_count_among(const json_t *checks, verdict_t verdict) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(checks); i++)
        count += report_entry_verdict(json_array_get(checks, i)) == verdict;
    return count;
}

json_t *report_partition(const json_t *report, char *(*key_of)(const json_t *entry)) {
    const json_t *checks = json_object_get(report, "checks");
    json_t *parts = json_object();
    for (size_t i = 0; i < json_array_size(checks); i++) {
        char *key = key_of(json_array_get(checks, i));
        if (!json_object_get(parts, key))
            json_object_set_new(parts, key, json_array());
        json_array_append(json_object_get(parts, key), json_array_get(checks, i));
        free(key);
    }
    return parts;
}

static char *folder_of(const json_t *entry) {
    return text_slice(report_text(entry, "id"), report_folder_length(report_text(entry, "id")));
}

json_t *report_folders(const json_t *report) {
    return report_partition(report, folder_of);
}

/* Ingredients first, then what is built from them. The last row takes any other id. */
static const struct {
    const char *folder, *subject;
} groups[] = {
    {"antennae/", "antennae, matrix elements"},
    {"maps/", "momentum maps"},
    {"real/", "real emission"},
    {"limits/", "soft and collinear limits"},
    {"integrals/", "integrated antennae"},
    {"poles/", "cancellation of poles"},
    {"closure/", "known NLO results"},
    {"loops/", "one-loop finite parts"},
    {"nnlo/", "two unresolved partons"},
    {"ordered/", "strongly ordered limits"},
    {"generated/", "generated subtraction"},
    {"integrated/", "integrated terms"},
    {"xsec/", "cross sections"},
    {"", ""},
};

size_t report_group_rank(const char *id) {
    size_t rank = 0;
    while (!text_starts_with(id, groups[rank].folder))
        rank++;
    return rank;
}

const char *report_group_subject(const char *id) {
    return groups[report_group_rank(id)].subject;
}
