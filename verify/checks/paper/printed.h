/* A formula as the paper prints it, checked against the derived one (docs/errata.md).
 *
 * A known difference is recorded as an edit of the transcription: "for this, read that". Its check
 * passes when the text differs as printed and agrees once edited, so it fails if the difference
 * disappears or changes. The check of a formula with no edits fails if a difference appears.
 *
 * To cover more of the paper, transcribe it into data/paper/, and add a record to one of the files
 * data/paper/section*.txt. `antverify errata` runs every check with "/paper/" in its id; `make
 * errata-doc` then rewrites the doc's tables.
 *
 * A record's fields are those of printed_t, and:
 *   group                 its check is GROUP/paper/NAME
 *   at                    the arguments of `given`, which is the formula if the record has none
 *   printed, correct      an edit; there may be several
 *   misprint, convention  one of them goes with the edits, and gives the reason
 *   card                  for the defaults to use */
#ifndef VERIFY_CHECKS_PAPER_PRINTED_H
#define VERIFY_CHECKS_PAPER_PRINTED_H

#include "verify/report/suite.h"

#define PRINTED_ID_PART "/paper/"

enum { PRINTED_MAX_EDITS = 6 };

/* `printed` must occur exactly once in the part of the file that is edited. */
typedef struct {
    const char *printed, *correct;
} correction_t;

typedef struct printed printed_t;

/* What a comparison works with. */
typedef struct {
    const printed_t *item;
    const char *text;           /* the whole transcribed file, as printed or as edited */
    const formulas_t *formulas; /* all that `text` may use, and its own unless it is a card */
    const suite_t *suite;
    uint64_t seed;
    problem_t *problem;
} transcription_t;

/* Compares the transcription with what is derived. The outcome passes if they agree and fails if
 * they differ, with notes that show how. False, with the problem set, if it cannot compare them. */
typedef bool comparison_t(outcome_t *outcome, const transcription_t *transcription);

struct printed {
    const char *name;    /* an antenna's own name, or a few words */
    const char *place;   /* "eq. (4.22)" */
    const char *form;    /* "unintegrated", "integrated" or "process" */
    const char *file;    /* embedded: formulas or a card */
    const char *formula; /* the edits apply to the definition of this name, which starts a line and
                            goes on over indented lines; with NULL, to the whole file */
    comparison_t *compare;               /* one of comparisons.h */
    const char *given, *derived, *borns; /* for `compare` to read */
    correction_t edits[PRINTED_MAX_EDITS];
    const char *reason; /* with edits: one sentence on what is wrong, or on the convention */
    bool convention;    /* the edits change only a convention or labels: it is no erratum */
};

/* Runs the item's comparison on `text`, in place of its file. */
void printed_compare(outcome_t *outcome, const printed_t *item, const char *text,
                     const suite_t *suite, const settings_t *settings);

/* Adds the field "erratum" or "convention" to the outcome if the printed text differs. */
void printed_check(outcome_t *outcome, const printed_t *item, const suite_t *suite,
                   const settings_t *settings);

#endif
