#include "limits/numeric/result.h"

#include <math.h>
#include <stdio.h>

void term_list_add(term_list_t *list, int term, double value) {
    int place = list->count;
    if (place == RESULT_TERMS) {
        list->truncated = true;
        place = 0;
        for (int i = 1; i < RESULT_TERMS; i++)
            place = fabs(list->values[i]) < fabs(list->values[place]) ? i : place;
        if (fabs(value) < fabs(list->values[place]))
            return;
    }
    list->count += !list->truncated;
    list->terms[place] = term;
    list->values[place] = value;
}

double term_list_find(const term_list_t *list, int term) {
    for (int i = 0; i < list->count; i++)
        if (list->terms[i] == term)
            return list->values[i];
    return 0;
}

void result_set(code_result_t *result, verdict_t verdict, const char *format, ...) {
    va_list args;
    va_start(args, format);
    result->verdict = verdict;
    vsnprintf(result->wording.summary, sizeof result->wording.summary, format, args);
    va_end(args);
}

void result_skip(code_result_t *result, const char *reason) {
    result_set(result, VERDICT_INCONCLUSIVE, "%s", reason);
    result->wording.skipped = true;
}

void result_note(code_result_t *result, const char *note) {
    snprintf(result->wording.note, sizeof result->wording.note, "%s", note);
}
