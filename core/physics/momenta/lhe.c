#include "core/physics/momenta/lhe.h"

#include <stdlib.h>
#include <string.h>

/* IDUP ISTUP MOTHUP(2) ICOLUP(2) px py pz E m VTIMUP SPINUP. Some programs omit the last two. */
enum { COLUMN_PDG, COLUMN_STATUS, COLUMN_MOTHER, COLUMN_PX = 6 };
enum { LEAST_COLUMNS = 11, PARTICLE_COLUMNS = 13 };
enum { STATUS_INCOMING = -1, STATUS_OUTGOING = 1, STATUS_RESONANCE = 2, MAX_ENTRIES = 10000 };

#define CUT_SHORT "; the file is cut short or damaged"

static bool is_tag(const char *text, const char *tag) {
    return text_starts_with(text, tag) && strchr("> \t", text[strlen(tag)]);
}

bool lhe_recognise(const char *line) {
    line += strspn(line, " \t");
    for (const char *at = *line == '<' ? line : NULL; at; at = strchr(at + 1, '<'))
        if (is_tag(at, "<LesHouchesEvents") || is_tag(at, "<header") || is_tag(at, "<init") ||
            is_tag(at, "<event"))
            return true;
    return false;
}

static bool read_count(lhe_t *lhe, const rows_t *rows, problem_t *problem) {
    if (!rows_require_int(&lhe->entries, rows, 0, problem))
        return false;
    return (lhe->entries >= 1 && lhe->entries <= MAX_ENTRIES) ||
           FAIL_ON_LINE(problem, rows->lines, "an event cannot have %d particles", lhe->entries);
}

static entry_part_t part_of(int status) {
    switch (status) {
    case STATUS_INCOMING:
        return ENTRY_INCOMING;
    case STATUS_OUTGOING:
        return ENTRY_OUTGOING;
    case STATUS_RESONANCE:
        return ENTRY_DECAYED;
    default:
        return ENTRY_ASIDE;
    }
}

static bool read_particle(lhe_t *lhe, record_t *record, const rows_t *rows, problem_t *problem) {
    const size_t columns = rows->row.count;
    if (record->count == 0)
        lhe->columns = columns;
    if (columns < LEAST_COLUMNS || columns > PARTICLE_COLUMNS || columns != lhe->columns)
        return FAIL_ON_LINE(
            problem, rows->lines,
            "a Les Houches particle has %d columns, but this line has %zu" CUT_SHORT,
            PARTICLE_COLUMNS, columns == PARTICLE_COLUMNS ? lhe->columns : columns);
    record_entry_t *entry = record_add(record);
    int mother = 0;
    if (!rows_require_int(&entry->pdg, rows, COLUMN_PDG, problem) ||
        !rows_require_int(&entry->status, rows, COLUMN_STATUS, problem) ||
        !rows_require_int(&mother, rows, COLUMN_MOTHER, problem))
        return false;
    entry->mother = mother >= 1 && mother <= lhe->entries ? mother - 1 : NO_MOTHER;
    entry->part = part_of(entry->status);
    return entry->part == ENTRY_ASIDE || record_read_momentum(entry, rows, COLUMN_PX, problem);
}

static bool wants_numbers(const lhe_t *lhe, const record_t *record) {
    return record->line && (lhe->entries == 0 || record->count < (size_t)lhe->entries);
}

/* The text up to the next tag, or to the line's end. */
static bool take_text(lhe_t *lhe, record_t *record, rows_t *rows, problem_t *problem) {
    const char *begin = lhe->rest;
    const bool remark = record->line && begin[strspn(begin, " \t")] == '#';
    lhe->rest += strcspn(begin, "<");
    if (remark && !strstr(begin, "</event"))
        lhe->rest += strlen(lhe->rest);
    if (!wants_numbers(lhe, record))
        return true;
    char *text = text_slice(begin, (size_t)(lhe->rest - begin));
    bool ok = rows_parse(rows, text, problem);
    if (ok && rows->row.kind != ROW_BLANK && rows->row.kind != ROW_COMMENT)
        ok = lhe->entries ? read_particle(lhe, record, rows, problem)
                          : read_count(lhe, rows, problem);
    free(text);
    return ok;
}

static bool refuse_event(const lhe_t *lhe, const record_t *record, const rows_t *rows,
                         problem_t *problem) {
    return FAIL_AT(problem, lines_name(rows->lines), record->line,
                   "the event ends before %s" CUT_SHORT,
                   wants_numbers(lhe, record) ? "all its particles" : "its </event>");
}

/* Any other '<' is taken for text, since headers are often no valid XML. */
static bool take_tag(lhe_t *lhe, record_t *record, bool *complete, const rows_t *rows,
                     problem_t *problem) {
    const char *tag = lhe->rest++;
    const bool starts = is_tag(tag, "<event"), ends = is_tag(tag, "</event");
    const bool opens = is_tag(tag, "<LesHouchesEvents"), closes = is_tag(tag, "</LesHouchesEvents");
    if (text_starts_with(tag, "<!--") || text_starts_with(tag, "<![CDATA[")) {
        lhe->awaited = tag[2] == '-' ? "-->" : "]]>";
        return true;
    }
    if (lhe->in_header || (!record->line && is_tag(tag, "<header"))) {
        lhe->in_header = !is_tag(tag, "</header") && !is_tag(tag, "</init");
        return true;
    }
    if (record->line && (wants_numbers(lhe, record) || starts || opens || closes))
        return refuse_event(lhe, record, rows, problem);
    if (ends && !record->line)
        return FAIL_ON_LINE(problem, rows->lines, "this </event> has no <event>" CUT_SHORT);
    if (opens && lhe->open)
        return FAIL_ON_LINE(problem, rows->lines,
                            "a new file starts before </LesHouchesEvents>" CUT_SHORT);
    lhe->open = opens || (lhe->open && !closes);
    *complete = ends;
    if (starts) {
        record->line = lines_number(rows->lines);
        lhe->entries = 0;
        lhe->awaited = ">";
    }
    return true;
}

static void pass_over(lhe_t *lhe) {
    const char *end = strstr(lhe->rest, lhe->awaited);
    lhe->rest = end ? end + strlen(lhe->awaited) : "";
    if (end)
        lhe->awaited = NULL;
}

/* An event that has all its particles still counts; the next call then fails. */
static read_t end_file(lhe_t *lhe, const record_t *record, const rows_t *rows, problem_t *problem) {
    if (!record->line && !lhe->open)
        return READ_END;
    lhe->open = true;
    if (wants_numbers(lhe, record))
        (void)refuse_event(lhe, record, rows, problem);
    else if (record->line)
        return READ_OK;
    else
        (void)FAIL_ON_LINE(problem, rows->lines,
                           "the file ends before </LesHouchesEvents>; it is cut short, or its run "
                           "has not finished");
    return READ_FAILED;
}

read_t lhe_next(lhe_t *lhe, record_t *record, rows_t *rows, problem_t *problem) {
    for (bool complete = false; !complete;) {
        const read_t status = *lhe->rest ? READ_OK : lines_next(rows->lines, &lhe->rest, problem);
        if (status != READ_OK)
            return status == READ_END ? end_file(lhe, record, rows, problem) : status;
        if (lhe->awaited)
            pass_over(lhe);
        else if (*lhe->rest == '<' ? !take_tag(lhe, record, &complete, rows, problem)
                                   : !take_text(lhe, record, rows, problem))
            return READ_FAILED;
    }
    return READ_OK;
}
