/* The report for a terminal or a log: a heading for each folder of ids, and a line a check.
 * The repairs and the totals come last. */
#include "verify/report/render.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEAF_WIDTH = 26, SUBJECT_WIDTH = 25 };

static const struct {
    const char *word;
    int colour; /* ANSI: yellow, green, red */
} verdicts[] = {[VERDICT_INCONCLUSIVE] = {"INCONCLUSIVE", 33},
                [VERDICT_PASS] = {"pass", 32},
                [VERDICT_FAIL] = {"FAIL", 31}};

void render_verdict(text_t *out, verdict_t verdict, bool colour) {
    if (colour)
        text_append(out, "\033[%dm%s\033[0m", verdicts[verdict].colour, verdicts[verdict].word);
    else
        text_append(out, "%s", verdicts[verdict].word);
}

static void append_padded(text_t *out, const char *text, size_t width) {
    escape_plain(out, text);
    text_append(out, "%*s", (int)(width > strlen(text) ? width - strlen(text) : 0), "");
}

static void append_counts(text_t *out, const json_t *checks) {
    text_append(out, "%zu passed, %zu failed, %zu inconclusive",
                report_count_among(checks, VERDICT_PASS), report_count_among(checks, VERDICT_FAIL),
                report_count_among(checks, VERDICT_INCONCLUSIVE));
}

/* "limits/", but a user's work is kept apart: "limits/card/mine/", "limits/plugin/PROCESS/". */
static char *group_of(const json_t *entry) {
    const char *id = report_text(entry, "id"), *end = id + strcspn(id, "/");
    if (text_starts_with(end, "/card/") || text_starts_with(end, "/plugin/")) {
        end = strchr(end + 1, '/') + 1;
        end += strcspn(end, "/");
    }
    return text_slice(id, (size_t)(end - id));
}

static void append_evidence(text_t *out, const json_t *checks) {
    const char *separator = "";
    for (int evidence = EVIDENCE_EXACT; evidence >= EVIDENCE_NUMERICAL; evidence--) {
        const char *name = evidence_name((evidence_t)evidence);
        size_t count = 0;
        for (size_t i = 0; i < json_array_size(checks); i++)
            count += text_equal(report_text(json_array_get(checks, i), "evidence"), name);
        if (count) {
            text_append(out, "%s%zu %s", separator, count, name);
            separator = ", ";
        }
    }
}

/* Named by the folder that its checks share, so that a part does not pass for the whole. */
static void append_group(text_t *out, const json_t *checks, size_t width, table_style_t style) {
    verdict_t verdict = VERDICT_PASS;
    for (size_t i = 0; i < json_array_size(checks); i++)
        verdict = verdict_both(verdict, report_entry_verdict(json_array_get(checks, i)));
    if (verdict == VERDICT_PASS && style.quiet)
        return;
    char *folder = report_common_folder(checks);
    render_verdict(out, verdict, style.colour);
    text_append(out, "  ");
    append_padded(out, folder, width);
    text_append(out, "  %-*s  ", SUBJECT_WIDTH, report_group_subject(folder));
    if (verdict == VERDICT_PASS) {
        text_append(out, "%3zu passed: ", json_array_size(checks));
        append_evidence(out, checks);
    } else {
        append_counts(out, checks);
    }
    text_append(out, "\n");
    free(folder);
}

static void append_groups(text_t *out, const json_t *report, table_style_t style) {
    json_t *groups = report_partition(report, group_of), *checks = NULL;
    const char *group = NULL;
    size_t width = 0;
    json_object_foreach(groups, group, checks) {
        char *folder = report_common_folder(checks);
        width = strlen(folder) > width ? strlen(folder) : width;
        free(folder);
    }
    json_object_foreach(groups, group, checks) {
        append_group(out, checks, width, style);
    }
    json_decref(groups);
}

/* 10^exponent, which may be beyond a double. The 2e-4 keeps the mantissa from rounding up to 10. */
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

/* `above` is the check shown last in the folder, or NULL. A summary gives the commands of the first
 * alone, since the others differ only in the id, and a cause only where it changes. */
static note_kinds_t notes_shown(const json_t *entry, const json_t *above, table_style_t style) {
    if (!style.summary || style.verbose || !above)
        return NOTES_ALL & ~NOTES_REPAIR;
    return notes_equal(entry, above, NOTES_CAUSE) ? NOTES_DETAILS : NOTES_CAUSE | NOTES_DETAILS;
}

static void append_check(text_t *out, const json_t *entry, const json_t *above,
                         table_style_t style) {
    const char *id = report_text(entry, "id");
    const verdict_t verdict = report_entry_verdict(entry);
    text_append(out, "  ");
    render_verdict(out, verdict, style.colour);
    text_append(out, "  ");
    append_padded(out, id + report_folder_length(id), LEAF_WIDTH);
    text_append(out, " ");
    append_padded(out, report_text(entry, "evidence"), strlen("numerical"));
    escape_line(out, "  ", report_text(entry, "summary"), escape_plain);
    if (style.verbose)
        append_approach(out, json_object_get(entry, "approach"));
    if (verdict != VERDICT_PASS || style.verbose)
        notes_append(out, entry, notes_shown(entry, above, style), "        ", escape_plain);
}

static void append_folder(text_t *out, const char *folder, const json_t *checks,
                          table_style_t style) {
    const json_t *above = NULL;
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *entry = json_array_get(checks, i);
        if ((style.quiet || style.summary) && report_entry_verdict(entry) == VERDICT_PASS)
            continue;
        if (!above) {
            const char *process = report_text(entry, "process");
            escape_plain(out, folder);
            escape_line(out, *process ? "   " : "", process, escape_plain);
        }
        append_check(out, entry, above, style);
        above = entry;
    }
}

static char *reason_of(const json_t *entry) {
    return text_copy(report_text(entry, "reason"));
}

static void append_skip(text_t *out, const char *what, const char *reason, table_style_t style) {
    text_append(out, style.colour ? "\033[36mskipped\033[0m  " : "skipped  ");
    escape_plain(out, what);
    escape_line(out, ": ", reason, escape_plain);
}

/* Always shown: a pass must say what it leaves out. A summary gives a common reason once. */
static void append_skipped(text_t *out, const json_t *skipped, table_style_t style) {
    json_t *whole = json_pack("{s:O}", "checks", skipped ? (json_t *)skipped : json_null());
    json_t *reasons = report_partition(whole, reason_of), *entries = NULL;
    const char *reason = NULL;
    json_object_foreach(reasons, reason, entries) {
        const bool together = style.summary && json_array_size(entries) > 3;
        char *folder = report_common_folder(entries);
        char *all =
            text_format("%zu checks%s%s", json_array_size(entries), *folder ? " in " : "", folder);
        for (size_t i = 0; i < (together ? 1 : json_array_size(entries)); i++)
            append_skip(out, together ? all : report_text(json_array_get(entries, i), "id"), reason,
                        style);
        free(all);
        free(folder);
    }
    json_decref(reasons);
    json_decref(whole);
}

void render_table(text_t *out, const json_t *report, table_style_t style) {
    json_t *folders = report_folders(report), *checks = NULL;
    const char *folder = NULL;
    if (style.summary)
        append_groups(out, report, style);
    if (out->length && report_verdict(report) != VERDICT_PASS)
        text_append(out, "\n");
    json_object_foreach(folders, folder, checks) {
        append_folder(out, folder, checks, style);
    }
    json_decref(folders);
    const json_t *skipped = report_skipped(report);
    append_skipped(out, skipped, style);
    if (out->length)
        text_append(out, "\n");
    notes_append_repairs(out, report, escape_plain);
    render_verdict(out, report_verdict(report), style.colour);
    text_append(out, ": ");
    append_counts(out, json_object_get(report, "checks"));
    if (json_array_size(skipped))
        text_append(out, ", %zu skipped", json_array_size(skipped));
    text_append(out, " (seed %lld)\n", json_integer_value(json_object_get(report, "seed")));
}
