#include "limits/numeric/result.h"

#include <stdio.h>
#include <stdlib.h>

void term_list_add(term_list_t *list, int term, double value) {
    list->truncated = list->count == RESULT_TERMS;
    if (list->truncated)
        return;
    list->terms[list->count] = term;
    list->values[list->count++] = value;
}

static int by_number(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

double term_list_find(const term_list_t *list, int term) {
    const int *found = bsearch(&term, list->terms, (size_t)list->count, sizeof term, by_number);
    return found ? list->values[found - list->terms] : 0;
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
