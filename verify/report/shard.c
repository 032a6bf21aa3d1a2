#include "verify/report/shard.h"

#include "core/base/memory.h"
#include "verify/report/report.h"

#include <ctype.h>
#include <string.h>
#include <zlib.h>

static bool is_valid(shard_t shard) {
    return shard.index >= 1 && shard.index <= shard.count && shard.count <= MAX_SHARDS;
}

bool shard_parse(shard_t *shard, const char *text, problem_t *problem) {
    char *end = NULL;
    *shard = (shard_t){strtol(text, &end, 10), 0};
    if (*end == '/' && isdigit((unsigned char)end[1]))
        shard->count = strtol(end + 1, &end, 10);
    return (!*end && is_valid(*shard)) ||
           FAIL(problem, "--shard takes I/N with 1 <= I <= N <= %d, such as 2/8, not '%.40s'",
                MAX_SHARDS, text);
}

static uLong add_text(uLong checksum, const char *text) {
    return crc32_z(checksum, (const Bytef *)text, strlen(text) + 1);
}

static uLong fingerprint(const selection_t *selection, const suite_t *suite) {
    uLong checksum = 0;
    for (size_t i = 0; i < selection->count; i++)
        checksum = add_text(checksum, selection->checks[i]->id);
    for (size_t i = 0; i < suite->card_count; i++)
        checksum = add_text(checksum, suite->cards[i]->text);
    for (const formulas_t *set = suite->formulas; set; set = set->parent)
        for (size_t i = 0; i < set->count; i++)
            if (i == 0 || set->definitions[i]->text != set->definitions[i - 1]->text)
                checksum = add_text(checksum, set->definitions[i]->text);
    return checksum;
}

json_t *shard_select(selection_t *selection, shard_t shard, const suite_t *suite) {
    json_t *label = json_pack("{s:I, s:I, s:I, s:I}", "index", (json_int_t)shard.index, "count",
                              (json_int_t)shard.count, "checks", (json_int_t)selection->count,
                              "fingerprint", (json_int_t)fingerprint(selection, suite));
    size_t kept = 0;
    for (size_t i = (size_t)shard.index - 1; i < selection->count; i += (size_t)shard.count)
        selection->checks[kept++] = selection->checks[i];
    selection->count = kept;
    return label;
}

void shard_note_skipped(json_t *label, const outcome_t *outcomes, size_t count) {
    json_t *places = json_array();
    for (size_t i = 0; i < count; i++)
        if (outcomes[i].skipped)
            json_array_append_new(places, json_integer((json_int_t)i));
    json_object_set_new(label, "skipped_at", places);
}

static const json_t *label_field(const json_t *report, const char *key) {
    return json_object_get(json_object_get(report, "shard"), key);
}

static shard_t shard_of(const json_t *report) {
    if (!json_object_get(report, "shard"))
        return (shard_t){1, 1};
    return (shard_t){(long)json_integer_value(label_field(report, "index")),
                     (long)json_integer_value(label_field(report, "count"))};
}

static size_t own_size(const json_t *report) {
    return json_array_size(json_object_get(report, "checks")) +
           json_array_size(report_skipped(report));
}

static size_t whole_size(const json_t *report) {
    return json_object_get(report, "shard")
               ? (size_t)json_integer_value(label_field(report, "checks"))
               : own_size(report);
}

/* The checks in the order of the run, with the skipped ones among them. */
static json_t *entries_of(const json_t *report) {
    json_t *entries = json_array();
    json_array_extend(entries, json_object_get(report, "checks"));
    for (size_t i = 0; i < json_array_size(report_skipped(report)); i++) {
        const json_t *place = json_array_get(label_field(report, "skipped_at"), i);
        json_t *entry = json_array_get(report_skipped(report), i);
        if (!place || json_array_insert(entries, (size_t)json_integer_value(place), entry) != 0)
            json_array_append(entries, entry);
    }
    return entries;
}

/* It must hold exactly its share of the checks, and its summary must count them. */
static bool is_whole(const json_t *report) {
    const json_t *checks = json_object_get(report, "checks");
    const shard_t shard = shard_of(report);
    if (!is_valid(shard) ||
        own_size(report) !=
            (whole_size(report) + (size_t)(shard.count - shard.index)) / (size_t)shard.count)
        return false;
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *entry = json_array_get(checks, i);
        const verdict_t verdict = report_entry_verdict(entry);
        if (!*report_text(entry, "id") ||
            !text_equal(report_text(entry, "verdict"), verdict_name(verdict)))
            return false;
    }
    for (size_t i = 0; i < json_array_size(report_skipped(report)); i++) {
        const json_t *entry = json_array_get(report_skipped(report), i);
        if (!*report_text(entry, "id") || json_object_get(entry, "verdict"))
            return false;
    }
    for (verdict_t verdict = VERDICT_INCONCLUSIVE; verdict <= VERDICT_FAIL; verdict++)
        if (report_count_among(checks, verdict) != report_count(report, verdict))
            return false;
    return true;
}

static bool same_value(const json_t *a, const json_t *b) {
    return a == b || json_equal(a, b);
}

static bool belongs(const json_t *part, const char *name, const json_t *first,
                    const char *first_name, problem_t *problem) {
    if (json_integer_value(json_object_get(part, "format")) != REPORT_FORMAT ||
        !json_object_get(part, "summary") || !json_object_get(part, "checks"))
        return FAIL(problem, "%s: not a report of format %d; write one with 'antverify run --json'",
                    name, REPORT_FORMAT);
    if (!is_whole(part))
        return FAIL(problem, "%s: checks are missing or altered; run this shard again", name);
    const char *difference = NULL;
    if (!same_value(label_field(part, "fingerprint"), label_field(first, "fingerprint")) ||
        whole_size(part) != whole_size(first))
        difference = "selectors, cards or formulas";
    if (shard_of(part).count != shard_of(first).count)
        difference = "number of shards";
    for (const char *const *key = report_provenance; *key; key++)
        if (!same_value(json_object_get(part, *key), json_object_get(first, *key)))
            difference = *key;
    return !difference ||
           FAIL(problem, "%s and %s differ in their %s; run every shard with the same command",
                first_name, name, difference);
}

/* ordered[i] becomes shard i + 1. */
static bool put_in_order(const json_t **ordered, size_t shards, const json_t *parts,
                         const char *const *names, problem_t *problem) {
    for (size_t i = 0; i < json_array_size(parts); i++) {
        const long index = shard_of(json_array_get(parts, i)).index;
        if (ordered[index - 1])
            return FAIL(problem, "%s: shard %ld/%zu is given twice; leave one out", names[i], index,
                        shards);
        ordered[index - 1] = json_array_get(parts, i);
    }
    for (size_t i = 0; i < shards; i++)
        if (!ordered[i])
            return FAIL(problem, "shard %zu/%zu is missing; run it, and add its report", i + 1,
                        shards);
    return true;
}

static json_t *interleave(const json_t *const *ordered, size_t shards) {
    json_t *report = json_deep_copy(ordered[0]);
    json_object_del(report, "shard");
    json_object_set_new(report, "checks", json_array());
    json_object_set_new(report, "summary",
                        json_pack("{s:i, s:i, s:i}", "pass", 0, "fail", 0, "inconclusive", 0));
    json_t *parts = json_array();
    for (size_t i = 0; i < shards; i++) {
        json_array_append_new(parts, entries_of(ordered[i]));
        if (report_skipped(ordered[i]))
            json_object_set_new(report, "skipped", json_array());
        if (json_is_true(json_object_get(ordered[i], "strict")))
            json_object_set_new(report, "strict", json_true());
    }
    for (size_t i = 0; shards && i < whole_size(ordered[0]); i++)
        report_add_entry(
            report, json_incref(json_array_get(json_array_get(parts, i % shards), i / shards)));
    json_decref(parts);
    return report;
}

json_t *shard_merge(const json_t *parts, const char *const *names, problem_t *problem) {
    const json_t *first = json_array_get(parts, 0);
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (!belongs(json_array_get(parts, i), names[i], first, names[0], problem))
            return NULL;
    const size_t shards = (size_t)shard_of(first).count;
    const json_t **ordered = NEW(const json_t *, shards);
    json_t *report =
        put_in_order(ordered, shards, parts, names, problem) ? interleave(ordered, shards) : NULL;
    free(ordered);
    return report;
}
