#include "verify/report/check.h"

#include <stdlib.h>

void outcome_set(outcome_t *outcome, verdict_t verdict, evidence_t evidence, const char *format,
                 ...) {
    outcome->verdict = verdict;
    outcome->evidence = evidence;
    outcome->skipped = false;
    outcome->summary.length = 0;
    va_list args;
    va_start(args, format);
    text_append_list(&outcome->summary, format, args);
    va_end(args);
}

void outcome_skip(outcome_t *outcome, const char *format, ...) {
    outcome->verdict = VERDICT_INCONCLUSIVE;
    outcome->skipped = true;
    outcome->summary.length = 0;
    va_list args;
    va_start(args, format);
    text_append_list(&outcome->summary, format, args);
    va_end(args);
}

void outcome_note(outcome_t *outcome, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_append_list(&outcome->notes, format, args);
    va_end(args);
    text_append(&outcome->notes, "\n");
}

void outcome_field(outcome_t *outcome, const char *name, json_t *value) {
    if (!outcome->fields)
        outcome->fields = json_object();
    json_object_set_new(outcome->fields, name, value);
}

void outcome_clear(outcome_t *outcome) {
    free(outcome->summary.data);
    free(outcome->notes.data);
    json_decref(outcome->fields);
    *outcome = (outcome_t){0};
}

void outcome_note_momenta(outcome_t *outcome, const process_t *process, const double *p) {
    for (int i = 0; i < process->count; i++, p += 4)
        outcome_note(outcome, "%s p%d = % .16e % .16e % .16e % .16e", i ? "  " : "at", i + 1,
                     p[0] + 0.0, p[1] + 0.0, p[2] + 0.0, p[3] + 0.0);
}
