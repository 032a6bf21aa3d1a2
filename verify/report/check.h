/* One check: an id, and a function that reaches a verdict. Checks run in parallel, in any order. */
#ifndef VERIFY_REPORT_CHECK_H
#define VERIFY_REPORT_CHECK_H

#include "core/base/verdict.h"
#include "core/physics/card/channel.h"
#include "limits/kinematics/settings.h"

#include <jansson.h>

/* Start from {0}, which is inconclusive. */
typedef struct {
    verdict_t verdict;
    evidence_t evidence;
    bool skipped;   /* it could not be run: the summary is the reason, and there is no verdict */
    text_t summary; /* one short line */
    text_t notes;   /* lines for a reader who must act: what is left, why it is undecided */
    json_t *fields; /* further fields of the check in the JSON report, or NULL */
} outcome_t;

/* Sets the verdict, the evidence and the summary. */
void outcome_set(outcome_t *outcome, verdict_t verdict, evidence_t evidence, const char *format,
                 ...) __attribute__((format(printf, 4, 5)));

/* For a check that does not apply to this input, or is beyond the program. The reason says what is
 * thus not covered. One that ran and could not decide is inconclusive instead. */
void outcome_skip(outcome_t *outcome, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Adds one line of notes. */
void outcome_note(outcome_t *outcome, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Adds one for each particle. `p` is E, px, py, pz of each in turn. */
void outcome_note_momenta(outcome_t *outcome, const process_t *process, const double *p);

/* Adds a field to the report, and takes over `value`. */
void outcome_field(outcome_t *outcome, const char *name, json_t *value);
void outcome_clear(outcome_t *outcome);

typedef struct check check_t;
typedef struct suite suite_t;

struct check {
    char *id;
    void (*run)(outcome_t *outcome, const check_t *check, const settings_t *settings);
    const suite_t *suite;
    const channel_t *channel; /* what it is about, or NULL */
    bool on_request;       /* too slow for a run with no selector, unless it is of a user's card */
    size_t index, variant; /* for `run` to read: rows of its own tables */
};

#endif
