#include "verify/checks/limits/findings.h"

#include "core/base/memory.h"
#include "verify/report/report.h"

#include <math.h>

static void set_member(outcome_t *outcome, const char *name, json_t *value) {
    json_object_set_new(json_object_get(outcome->fields, "diagnosis"), name, value);
}

static json_t *structure_json(const structure_shares_t *entry, const channel_t *channel,
                              bool profiled) {
    json_t *terms = json_array();
    for (size_t i = 0; i < entry->count; i++) {
        const share_t *share = entry->shares + i;
        json_array_append_new(terms, json_pack("{s:i, s:f, s:o}", "line",
                                               channel->terms[share->term].expr->line, "power",
                                               share->power, "share", report_number(share->share)));
    }
    json_t *object =
        json_pack("{s:o, s:f, s:s, s:o, s:o}", "structure",
                  report_string(channel->structures[entry->structure].name), "power", entry->power,
                  "relative_to", entry->real_is_reference ? "real" : "leftover", "leftover",
                  report_number(entry->leftover), "terms", terms);
    if (!profiled)
        return object;
    json_t *profile = json_array();
    for (int i = 0; i < PROFILE_POINTS; i++)
        json_array_append_new(profile, json_pack("{s:f, s:o}", "z", profile_fractions[i],
                                                 "leftover", report_number(entry->profile[i])));
    json_object_set_new(object, "profile", profile);
    return object;
}

static void append_structure(text_t *text, const structure_shares_t *entry,
                             const channel_t *channel) {
    if (entry->real_is_reference)
        text_append(text, "leftover/real = %.4g; ", entry->leftover);
    else
        text_append(text, "a leftover lambda^%g, unlike the real emission; ", entry->power);
    if (entry->count)
        text_append(text, "term/%s:", entry->real_is_reference ? "real" : "leftover");
    else
        text_append(text, "no term is singular");
    for (size_t i = 0; i < entry->count; i++) {
        const share_t *share = entry->shares + i;
        text_append(text, "%s line %d ", i ? "," : "", channel->terms[share->term].expr->line);
        if (isnan(share->share))
            text_append(text, "~ lambda^%g", share->power);
        else
            text_append(text, "= %.4g", share->share);
    }
}

static void append_profile(text_t *text, const structure_shares_t *entry, int parton) {
    bool flat = true;
    for (int i = 1; i < PROFILE_POINTS; i++)
        flat = flat && fabs(entry->profile[i] / entry->profile[0] - 1) < 1e-12;
    if (flat) {
        text_append(text, "; the leftover is the same at every z%d tried", parton + 1);
        return;
    }
    text_append(text, "\n  %s at z%d =", entry->real_is_reference ? "leftover/real" : "its shape",
                parton + 1);
    for (int i = 0; i < PROFILE_POINTS; i++)
        text_append(text, "%s %g: %.4g", i ? "," : "", profile_fractions[i], entry->profile[i]);
}

/* Structures that read alike, as the vector and the axial one mostly do, share a note. */
static void note_structures(outcome_t *outcome, const channel_t *channel, const shares_t *shares) {
    text_t *texts = NEW(text_t, shares->count + 1);
    for (size_t i = 0; i < shares->count; i++) {
        append_structure(texts + i, shares->structures + i, channel);
        if (shares->parton >= 0)
            append_profile(texts + i, shares->structures + i, shares->parton);
    }
    for (size_t i = 0; i < shares->count; i++) {
        text_t names = {0};
        bool first = true;
        for (size_t k = 0; first && k < shares->count; k++) {
            if (!text_equal(texts[k].data, texts[i].data))
                continue;
            first = k >= i;
            text_append(&names, "%s%s", names.length ? ", " : "",
                        channel->structures[shares->structures[k].structure].name);
        }
        if (first)
            outcome_note(outcome, "%s: %s", names.data, texts[i].data);
        free(names.data);
    }
    for (size_t i = 0; i < shares->count; i++)
        free(texts[i].data);
    free(texts);
}

void wording_shares(outcome_t *outcome, const channel_t *channel, const shares_t *shares) {
    json_t *structures = json_array();
    for (size_t i = 0; i < shares->count; i++)
        json_array_append_new(structures,
                              structure_json(shares->structures + i, channel, shares->parton >= 0));
    set_member(outcome, "structures", structures);
    if (shares->parton >= 0)
        set_member(outcome, "z_of", json_integer(shares->parton + 1));
    note_structures(outcome, channel, shares);
}

static json_t *repair_json(const repair_t *repair) {
    static const char *const kinds[] = {
        [CHANGE_FACTOR] = "factor", [CHANGE_DROP] = "drop",         [CHANGE_ADD] = "add",
        [CHANGE_LABELS] = "labels", [CHANGE_FUNCTION] = "function", [CHANGE_MAP] = "map"};
    json_t *changes = json_array();
    for (size_t i = 0; i < repair->count; i++) {
        const change_t *change = repair->changes + i;
        json_array_append_new(
            changes, json_pack("{s:s, s:o, s:i, s:o, s:o}", "kind", kinds[change->kind], "file",
                               report_string(change->file), "line", change->line, "action",
                               report_string(change->action), "text", report_string(change->text)));
    }
    return json_pack("{s:o, s:I}", "changes", changes, "limits_passed", (json_int_t)repair->limits);
}

static void note_changes(outcome_t *outcome, const repair_t *repair) {
    for (size_t i = 0; i < repair->count; i++) {
        const change_t *change = repair->changes + i;
        outcome_note(outcome, "  %s, line %d: %s", change->file, change->line, change->action);
        outcome_note(outcome, "    %s", change->text);
    }
}

static void note_repairs(outcome_t *outcome, const card_t *card, const repairs_t *repairs) {
    for (size_t r = 0; r < repairs->count; r++) {
        const repair_t *repair = repairs->repairs + r;
        if (r > 0)
            outcome_note(outcome, "or else, also confirmed:");
        else
            outcome_note(
                outcome,
                "repair, confirmed: with it all %zu limits of %s pass, and its other checks",
                repair->limits, card->path);
        note_changes(outcome, repair);
    }
}

static void note_suspects(outcome_t *outcome, const repairs_t *repairs) {
    json_t *suspects = json_array();
    text_t lines = {0};
    for (int i = 0; i < MAX_SUSPECTS && repairs->suspects[i]; i++) {
        json_array_append_new(suspects, json_integer(repairs->suspects[i]));
        text_append(&lines, "%sline %d", i ? ", " : "", repairs->suspects[i]);
    }
    set_member(outcome, "suspects", suspects);
    if (lines.length)
        outcome_note(outcome, "  suspects, the likeliest first: %s; %s", lines.data,
                     repairs->suspects_cover ? "each is singular in every failing limit"
                                             : "none is singular in every failing limit, so a term "
                                               "is missing or several are wrong");
    free(lines.data);
}

static void note_no_repair(outcome_t *outcome, const repairs_t *repairs) {
    outcome_note(outcome, "no repair found among %ld candidates%s", repairs->candidates,
                 repairs->exhausted ? ", where the search reached its bound" : "");
    note_suspects(outcome, repairs);
    if (!repairs->objection)
        return;
    outcome_note(outcome,
                 "  this change mends the limits, but is no repair, as %s then does not pass:",
                 repairs->objection);
    note_changes(outcome, &repairs->refused);
}

void wording_repairs(outcome_t *outcome, const card_t *card, const repairs_t *repairs) {
    json_t *list = json_array();
    for (size_t i = 0; i < repairs->count; i++)
        json_array_append_new(list, repair_json(repairs->repairs + i));
    set_member(outcome, "repairs", list);
    if (repairs->count)
        note_repairs(outcome, card, repairs);
    else
        note_no_repair(outcome, repairs);
}
