/* A check's notes, by what they say. Every failure that a repair cures carries that repair, so a
 * report for people takes it out of the checks and gives it once. */
#ifndef VERIFY_REPORT_NOTES_H
#define VERIFY_REPORT_NOTES_H

#include "verify/report/escape.h"
#include "verify/report/report.h"

typedef enum {
    NOTES_CAUSE = 1,   /* which structure is not integrable, and at how many points */
    NOTES_DETAILS = 2, /* whatever is of no other kind */
    NOTES_REPAIR = 4,  /* also the news that there is none */
    NOTES_REPLAY = 8,  /* the commands that repeat the check and its worst point */
    NOTES_ALL = 15,
} note_kinds_t;

/* Those of the given kinds, each on a line after `prefix`. */
void notes_append(text_t *out, const json_t *entry, note_kinds_t kinds, const char *prefix,
                  escape_t escape);

/* Whether two checks say the same in their notes of the given kinds. */
bool notes_equal(const json_t *a, const json_t *b, note_kinds_t kinds);

/* Each distinct repair of a report. If there are several, each says which failures it is for. */
void notes_append_repairs(text_t *out, const json_t *report, escape_t escape);

#endif
