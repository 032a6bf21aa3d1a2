/* A formula as the paper prints it, checked against the derived one (docs/errata.md).
 *
 * A known difference is recorded as an edit of the transcription: "for this, read that". Its check
 * passes when the text differs as printed and agrees once edited, so it fails if the difference
 * disappears or changes. The check of a formula with no edits fails if a difference appears.
 *
 * To cover more of the paper, transcribe it into data/paper/, and add a group like
 * verify/checks/paper/section4.c, whose checks call printed_check. `antverify errata` runs
 * every check with "/paper/" in its id; `make errata-doc` then rewrites the doc's tables. */
#ifndef VERIFY_CHECKS_PAPER_PRINTED_H
#define VERIFY_CHECKS_PAPER_PRINTED_H

#include "verify/report/suite.h"

#define PRINTED_ID_PART "/paper/"

enum { PRINTED_MAX_EDITS = 6 };

typedef enum { FORM_UNINTEGRATED, FORM_INTEGRATED, FORM_PROCESS } form_t;

/* `printed` must occur exactly once in the part of the file that is edited. */
typedef struct {
    const char *printed, *correct;
} correction_t;

typedef struct printed printed_t;

/* Compares `text`, the whole transcribed file as printed or as edited, with what is derived. It
 * passes if they agree and fails if they differ; the notes of a failure show the difference. */
typedef void (*comparison_t)(outcome_t *outcome, const printed_t *item, const char *text,
                             const suite_t *suite, const settings_t *settings);

struct printed {
    const char *name;    /* an antenna's own name, or a few words */
    const char *place;   /* "eq. (4.22)" */
    const char *file;    /* embedded: formulas, a card, or any other text */
    const char *formula; /* the edits apply to the definition of this name, which starts a line and
                            goes on over indented lines; with NULL, to the whole file */
    comparison_t compare;
    const char *given, *derived; /* for `compare` to read */
    correction_t edits[PRINTED_MAX_EDITS];
    const char *reason; /* with edits: one sentence on what is wrong, or on the convention */
    form_t form;
    bool convention; /* the edits change only a convention or labels: it is no erratum */
};

typedef struct {
    const char *group; /* "antennae", "poles", ... */
    const printed_t *items;
    size_t count;
} printed_table_t;

/* Adds `check` once for each item, as GROUP/paper/NAME with '-' for a space. Its `variant` is the
 * table and its `index` the item. */
void printed_add(suite_t *suite, check_t check, const printed_table_t *tables, size_t count);

/* Adds the field "erratum" or "convention" to the outcome if the printed text differs. */
void printed_check(outcome_t *outcome, const printed_t *item, const suite_t *suite,
                   const settings_t *settings);

#endif
