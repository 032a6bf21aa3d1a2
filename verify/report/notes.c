#include "verify/report/notes.h"

#include "core/base/memory.h"

/* A stored report holds its notes as plain lines, so their first words have to tell the kind. */
static note_kinds_t kind_of(const char *note, note_kinds_t previous) {
    static const struct {
        const char *start;
        note_kinds_t kind;
    } starts[] = {
        {"in the structure ", NOTES_CAUSE},
        {"cause: ", NOTES_CAUSE},
        {"worst point (", NOTES_REPLAY},
        {"repair, confirmed: ", NOTES_REPAIR},
        {"or else, also confirmed:", NOTES_REPAIR},
        {"no repair found ", NOTES_REPAIR},
        {"repair: ", NOTES_REPAIR},
        {"if that is your normalisation ", NOTES_REPAIR},
    };
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (text_starts_with(note, starts[i].start))
            return starts[i].kind;
    return previous == NOTES_REPAIR && *note == ' ' ? NOTES_REPAIR : NOTES_DETAILS;
}

void notes_append(text_t *out, const json_t *entry, note_kinds_t kinds, const char *prefix,
                  escape_t escape) {
    const json_t *notes = json_object_get(entry, "notes");
    note_kinds_t kind = NOTES_DETAILS;
    for (size_t i = 0; i < json_array_size(notes); i++) {
        const char *given = json_string_value(json_array_get(notes, i)), *note = given ? given : "";
        kind = kind_of(note, kind);
        if (kind & kinds)
            escape_line(out, prefix, note, escape);
    }
    if ((kinds & NOTES_REPLAY) && *report_text(entry, "replay")) {
        text_append(out, "%s", prefix);
        escape_line(out, "replay: ", report_text(entry, "replay"), escape);
    }
}

static char *notes_text(const json_t *entry, note_kinds_t kinds) {
    text_t text = {0};
    notes_append(&text, entry, kinds, "", escape_plain);
    return text_take(&text);
}

bool notes_equal(const json_t *a, const json_t *b, note_kinds_t kinds) {
    char *left = notes_text(a, kinds), *right = notes_text(b, kinds);
    const bool equal = text_equal(left, right);
    free(left);
    free(right);
    return equal;
}

static char *repair_of(const json_t *entry) {
    return notes_text(entry, NOTES_REPAIR);
}

void notes_append_repairs(text_t *out, const json_t *report, escape_t escape) {
    json_t *repairs = report_partition(report, repair_of), *cured = NULL;
    json_object_del(repairs, "");
    const bool several = json_object_size(repairs) > 1;
    const char *repair = NULL;
    json_object_foreach(repairs, repair, cured) {
        if (several) {
            char *folder = report_common_folder(cured);
            escape_line(out, "for the failures in ", *folder ? folder : "several groups", escape);
            free(folder);
        }
        notes_append(out, json_array_get(cured, 0), NOTES_REPAIR, several ? "  " : "", escape);
    }
    json_decref(repairs);
}
