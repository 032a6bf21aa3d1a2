#include "limits/repair/code_suspects.h"

#include "core/base/memory.h"

#include <math.h>

/* Shares that differ by less than the first are equal, and by more than the second are not. */
static const double EQUAL = 1e-5, UNEQUAL = 1e-3;

static bool is_limit_with(const code_result_t *result, verdict_t verdict) {
    return result->verdict == verdict && result->term_count > 1;
}

/* Adds 1 for each term that has a share of the limit's singularity. */
static void count_singular(int *counts, const code_result_t *result) {
    const term_list_t *list =
        result->verdict == VERDICT_FAIL ? &result->shares : &result->rows->terms;
    for (int i = 0; i < list->count; i++)
        counts[list->terms[i]] += result->verdict == VERDICT_FAIL || fabs(list->values[i]) > 1e-4;
}

static void rank(code_suspects_t *suspects, const int *passing, int term) {
    int place = suspects->count;
    for (; place > 0 && passing[term] < passing[suspects->terms[place - 1]]; place--)
        if (place < CODE_SUSPECTS)
            suspects->terms[place] = suspects->terms[place - 1];
    if (place < CODE_SUSPECTS)
        suspects->terms[place] = term;
    suspects->count += suspects->count < CODE_SUSPECTS;
}

/* In a collinear limit each dipole is a colour factor times the real emission. */
static bool is_misshapen(code_suspects_t *suspects, const code_result_t *result, int term) {
    double least = INFINITY, most = -INFINITY, low = INFINITY, high = -INFINITY;
    for (const row_of_terms_t *row = result->rows; row < result->rows + result->row_count; row++) {
        const double share = term_list_find(&row->terms, term) / row->real;
        least = fmin(least, share);
        most = fmax(most, share);
        low = fmin(low, share + row->left / row->real);
        high = fmax(high, share + row->left / row->real);
    }
    if (result->row_count < 3 ||
        !(high - low < EQUAL && most - least > UNEQUAL && fabs(low) > UNEQUAL))
        return false;
    suspects->wanted = low;
    suspects->least = least;
    suspects->most = most;
    return true;
}

code_suspects_t code_suspects_find(const code_result_t *results, size_t count) {
    code_suspects_t suspects = {.misshapen = -1};
    int *failing = NEW(int, 2 * (size_t)CODE_MAX_TERMS), *passing = failing + CODE_MAX_TERMS,
        failures = 0;
    for (size_t i = 0; i < count; i++) {
        failures += is_limit_with(results + i, VERDICT_FAIL);
        if (is_limit_with(results + i, VERDICT_FAIL) || is_limit_with(results + i, VERDICT_PASS))
            count_singular(results[i].verdict == VERDICT_FAIL ? failing : passing, results + i);
    }
    for (int t = 0; failures && t < CODE_MAX_TERMS; t++) {
        if (failing[t] < failures)
            continue;
        rank(&suspects, passing, t);
        for (size_t i = 0; i < count && suspects.misshapen < 0; i++) {
            if (is_limit_with(results + i, VERDICT_FAIL) &&
                is_misshapen(&suspects, results + i, t)) {
                suspects.misshapen = t;
                suspects.where = i;
            }
        }
    }
    free(failing);
    return suspects;
}
