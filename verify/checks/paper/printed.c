#include "verify/checks/paper/printed.h"

#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "verify/report/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A card may use the formulas of section 6; any other file holds formulas itself. */
static bool add_formulas(formulas_t *formulas, const char *file, const char *text,
                         problem_t *problem) {
    static const char section6[] = "data/paper/section6.ant";
    static const char *const helpers[] = {"data/paper/operators.ant", "data/paper/probes.ant"};
    if (text_ends_with(file, ".card"))
        return formulas_add_text(formulas, section6, embedded_text(section6), problem);
    for (size_t i = 0; i < COUNT_OF(helpers); i++)
        if (!text_equal(helpers[i], file) &&
            !formulas_add_text(formulas, helpers[i], embedded_text(helpers[i]), problem))
            return false;
    return formulas_add_text(formulas, file, text, problem);
}

void printed_compare(outcome_t *outcome, const printed_t *item, const char *text,
                     const suite_t *suite, const settings_t *settings) {
    problem_t problem;
    formulas_t *formulas = formulas_new(suite->formulas);
    const transcription_t transcription = {item, text, formulas, suite, settings->seed, &problem};
    if (!add_formulas(formulas, item->file, text, &problem) ||
        !item->compare(outcome, &transcription))
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
    formulas_free(formulas);
}

typedef struct {
    size_t begin, end;
} span_t;

static bool find_span(span_t *span, const printed_t *item, const char *text, problem_t *problem) {
    if (!text)
        return FAIL(problem, "%s is not built in", item->file);
    *span = (span_t){0, strlen(text)};
    if (!item->formula)
        return true;
    const size_t length = strlen(item->formula);
    for (const char *at = text; (at = strstr(at, item->formula)); at++) {
        if ((at != text && at[-1] != '\n') || (at[length] != '(' && at[length] != ' '))
            continue;
        const char *end = at;
        do
            end += 1 + strcspn(end + 1, "\n");
        while (*end && end[1] == ' ');
        *span = (span_t){(size_t)(at - text), (size_t)(end - text)};
        return true;
    }
    return FAIL(problem, "%s does not define %s", item->file, item->formula);
}

/* The file with every edit made, or NULL. */
static char *edited(const printed_t *item, const char *text, span_t span, problem_t *problem) {
    char *part = text_slice(text + span.begin, span.end - span.begin);
    for (const correction_t *edit = item->edits; edit < item->edits + PRINTED_MAX_EDITS; edit++) {
        if (!edit->printed)
            break;
        const char *at = strstr(part, edit->printed);
        if (!at || strstr(at + 1, edit->printed)) {
            problem_set(problem, "'%.200s' must occur once in %s", edit->printed,
                        item->formula ? item->formula : item->file);
            free(part);
            return NULL;
        }
        char *next = text_format("%.*s%s%s", (int)(at - part), part, edit->correct,
                                 at + strlen(edit->printed));
        free(part);
        part = next;
    }
    char *result = text_format("%.*s%s%s", (int)span.begin, text, part, text + span.end);
    free(part);
    return result;
}

/* Appends text as one line. */
static void append_flat(text_t *line, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!isspace((unsigned char)text[i]))
            text_append(line, "%s%c", i > 0 && isspace((unsigned char)text[i - 1]) ? " " : "",
                        text[i]);
}

static json_t *take_string(text_t *text) {
    char *string = text_take(text);
    json_t *result = report_string(string);
    free(string);
    return result;
}

/* The notes of a comparison, or else its summary. */
static const char *details(const outcome_t *outcome) {
    if (outcome->notes.length)
        return outcome->notes.data;
    return outcome->summary.length ? outcome->summary.data : "";
}

/* With no edits that explain the difference, the whole printed text stands for them. */
static void add_difference(outcome_t *outcome, const printed_t *item, const char *unexplained,
                           size_t length, const outcome_t *as_printed) {
    text_t printed = {0}, correct = {0}, difference = {0};
    append_flat(&difference, details(as_printed), strlen(details(as_printed)));
    if (unexplained) {
        append_flat(&printed, unexplained, length);
        text_append(&correct, "the derived form: %s", difference.length ? difference.data : "");
    }
    for (size_t i = 0; !unexplained && i < PRINTED_MAX_EDITS && item->edits[i].printed; i++) {
        text_append(&printed, "%s", i ? " ... " : "");
        text_append(&correct, "%s", i ? " ... " : "");
        append_flat(&printed, item->edits[i].printed, strlen(item->edits[i].printed));
        append_flat(&correct, item->edits[i].correct, strlen(item->edits[i].correct));
    }
    const char *reason = unexplained ? "This difference is not on record." : item->reason;
    outcome_field(outcome, item->convention && !unexplained ? "convention" : "erratum",
                  json_pack("{ss ss ss so so ss so}", "name", item->name, "form", item->form,
                            "place", item->place, "printed", take_string(&printed), "correct",
                            take_string(&correct), "reason", reason ? reason : "", "difference",
                            take_string(&difference)));
}

static void note_details(outcome_t *outcome, const char *label, const outcome_t *comparison) {
    const char *text = details(comparison);
    size_t length = strlen(text);
    length -= length > 0 && text[length - 1] == '\n';
    outcome_note(outcome, "%s: %.*s", label, (int)length, text);
}

/* The printed text differs: is that the difference on record? */
static void check_edits(outcome_t *outcome, const printed_t *item, const char *text, span_t span,
                        const outcome_t *as_printed, const suite_t *suite,
                        const settings_t *settings) {
    problem_t problem;
    outcome_t as_edited = {0};
    char *corrected = edited(item, text, span, &problem);
    if (corrected)
        printed_compare(&as_edited, item, corrected, suite, settings);
    else
        outcome_set(&as_edited, VERDICT_FAIL, EVIDENCE_EXACT, "%s", problem.message);
    const verdict_t verdict = as_edited.verdict;
    const char *kind = item->convention ? "convention" : "misprint";
    const evidence_t evidence =
        as_edited.evidence < as_printed->evidence ? as_edited.evidence : as_printed->evidence;
    if (verdict == VERDICT_PASS)
        outcome_set(outcome, verdict, evidence, "%s: known %s", item->place, kind);
    else if (verdict == VERDICT_FAIL)
        outcome_set(outcome, verdict, evidence, "%s: differs, but not by the %s on record",
                    item->place, kind);
    else
        outcome_set(outcome, verdict, evidence, "%s: differs, and the %s on record is undecided",
                    item->place, kind);
    note_details(outcome, "as printed", as_printed);
    if (verdict != VERDICT_PASS)
        note_details(outcome, "as corrected", &as_edited);
    add_difference(outcome, item, verdict == VERDICT_PASS ? NULL : text + span.begin,
                   span.end - span.begin, as_printed);
    outcome_clear(&as_edited);
    free(corrected);
}

void printed_check(outcome_t *outcome, const printed_t *item, const suite_t *suite,
                   const settings_t *settings) {
    problem_t problem;
    const char *text = embedded_text(item->file);
    span_t span = {0};
    if (!find_span(&span, item, text, &problem)) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, EVIDENCE_EXACT, "%s", problem.message);
        return;
    }
    outcome_t as_printed = {0};
    printed_compare(&as_printed, item, text, suite, settings);
    const bool known = item->edits[0].printed;
    if (as_printed.verdict == VERDICT_INCONCLUSIVE) {
        outcome_set(outcome, VERDICT_INCONCLUSIVE, as_printed.evidence, "%s: could not be compared",
                    item->place);
        note_details(outcome, "as printed", &as_printed);
    } else if (as_printed.verdict == VERDICT_PASS) {
        outcome_set(outcome, known ? VERDICT_FAIL : VERDICT_PASS, as_printed.evidence,
                    known ? "%s: agrees as printed, but a difference is on record"
                          : "%s: right as printed",
                    item->place);
    } else if (known) {
        check_edits(outcome, item, text, span, &as_printed, suite, settings);
    } else {
        outcome_set(outcome, VERDICT_FAIL, as_printed.evidence,
                    "%s: differs, and no difference is on record", item->place);
        note_details(outcome, "as printed", &as_printed);
        add_difference(outcome, item, text + span.begin, span.end - span.begin, &as_printed);
    }
    outcome_clear(&as_printed);
}
